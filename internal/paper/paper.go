package paper

// Length is a distance on the paper. The unit divides every step that the printers make.
type Length int32

// Lengths.
const (
	Inch Length = 15120
	// MaxSheet is the longest sheet.
	MaxSheet = 22 * Inch
)

// Ink is a set of ribbon colours.
type Ink uint8

// The colours.
const (
	Black Ink = 1 << iota
	Cyan
	Magenta
	Yellow
)

// Dot is the mark of one wire, centred at a distance from the sheet's top left corner.
// It may lie a little beyond the end of the sheet, and so on the next.
type Dot struct {
	X, Y, Diameter Length
	Ink            Ink
}

// Character says what some dots spell. X and Y are the top left corner of its cell.
type Character struct {
	X, Y, Width Length
	Rune        rune
}

// Size is the size of a sheet.
type Size struct{ Width, Length Length }

// Paper takes what a printer prints.
type Paper interface {
	Dot(Dot)
	Character(Character)
	// Eject ends the sheet.
	Eject(Size)
}

// Printer is exposed by a part that prints. Printed paper is not part of the machine's
// state, and the guest cannot tell whether any is loaded.
type Printer interface {
	// Load adds paper, like a carbon copy, for all that is printed from now on.
	Load(Paper)
	// Size returns the size of the sheet in the printer.
	Size() Size
	// Proof prints on p the line that is waiting in the buffer, and leaves it there.
	Proof(p Paper)
}
