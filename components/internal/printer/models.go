package printer

import (
	"maps"

	"wirewrap/internal/paper"
	"wirewrap/runtime/sim"
)

// model is one printer's dimensions, speeds and control codes.
type model struct {
	compressedPitch, compressedLine paper.Length // the line is zero where the margins alone limit it
	wideLine                        paper.Length // zero if there is only the 8-inch one
	wirePitch, imagePitch           paper.Length // between rows of dots in text and in bit images
	dot                             paper.Length

	speeds    [3]int64 // characters a second at 10 to the inch, by quality
	feedSpeed int64    // inches a second
	buffer    int64    // characters taken ahead of the head
	oneWay    bool     // prints only from left to right

	symbols        uint32 // the codes below 32 that print in character set 2, a bit each
	fixedSet       bool   // has only character set 2
	skips          bool   // skips the perforation by default
	combines       bool   // can emphasize compressed print
	wraps          bool   // carries words, tabs and images over to the next line
	wholeLineWide  bool   // double width takes in the whole line
	plainBoxes     bool   // does not underline the characters that draw boxes
	secondStrikeAt paper.Length

	controls controls
	escapes  escapes
}

type (
	controls map[byte]func(*engine)
	escapes  map[byte]command
)

// with returns a copy of a table with more entries, which replace any of the same code.
func with[M ~map[byte]V, V func(*engine) | command](base, more M) M {
	all := maps.Clone(base)
	maps.Copy(all, more)
	return all
}

const suitsAndSection = 1<<3 | 1<<4 | 1<<5 | 1<<6 | 1<<21

var commonControls = controls{
	ht:  (*engine).tab,
	lf:  (*engine).lineFeed,
	vt:  (*engine).verticalTab,
	ff:  (*engine).formFeed,
	cr:  (*engine).carriageReturn,
	can: (*engine).cancel,
	so:  flag(wideLine).on,
	dc4: flag(wideLine).off,
	si:  flag(compressed).on,
	dc2: flag(compressed).off,
}

var commonEscapes = escapes{
	'-': switched(underline),
	'W': switched(wide),
	'2': startSpacing,
	'C': pageLength,
	'N': skipLines(1, 127),
	'O': cancelSkip,
}

// styleEscapes are those of every model but the Compact Printer.
var styleEscapes = with(commonEscapes, escapes{
	'0': spacing(inch / 8),
	'E': on(emphasized),
	'F': off(emphasized),
	'S': startScript,
	'T': endScript,
})

// graphicsPrinter is the IBM Graphics Printer (5152).
var graphicsPrinter = &model{
	compressedPitch: 8 * inch / 132,
	wirePitch:       inch / 72,
	imagePitch:      inch / 72,
	dot:             inch / 68,
	speeds:          [3]int64{80},
	feedSpeed:       2,
	symbols:         suitsAndSection,
	secondStrikeAt:  inch / 216,
	controls:        with(commonControls, controls{bel: (*engine).ring}),
	escapes: with(styleEscapes, escapes{
		'1': spacing(7 * inch / 72),
		'3': setSpacing(inch / 216),
		'A': storeSpacing(inch / 72),
		'J': feedOnce(inch / 216),
		'6': on(set2),
		'7': off(set2),
		'8': on(ignorePaperEnd),
		'9': off(ignorePaperEnd),
		'<': plain((*engine).home),
		'U': switched(unidirectional),
		'D': horizontalTabs(28, 1),
		'G': on(doubleStrike),
		'H': off(doubleStrike),
		'K': image(density{Step: inch / 60}),
		'L': image(density{Step: inch / 120, Slow: true}),
		'Y': image(density{Step: inch / 120, Rest: 1}),
		'Z': image(density{Step: inch / 240, Rest: 2, Slow: true}),
	}),
}

// compactPrinter is the IBM PC Compact Printer (5181).
var compactPrinter = &model{
	compressedPitch: 2 * inch / 35,
	compressedLine:  136 * 2 * inch / 35,
	wirePitch:       inch / 72,
	imagePitch:      2 * inch / 165,
	dot:             inch / 68,
	speeds:          [3]int64{56},
	feedSpeed:       2,
	buffer:          256,
	oneWay:          true,
	symbols:         ^uint32(1),
	fixedSet:        true,
	skips:           true,
	wholeLineWide:   true,
	controls:        with(commonControls, controls{can: (*engine).cancelAndReset}),
	escapes: with(commonEscapes, escapes{
		'0': spacing(inch / 9),
		'1': spacing(inch / 9),
		'5': switched(autoLineFeed),
		'<': plain((*engine).home),
		'B': verticalTabs,
		'D': horizontalTabs(112, 1),
		'R': plain((*engine).defaultTabs),
		'K': image(density{Step: 2 * inch / 165}),
	}),
}

// portablePrinter is the IBM PC Convertible Portable Printer.
var portablePrinter = &model{
	compressedPitch: 11 * inch / 180,
	compressedLine:  132 * 11 * inch / 180,
	wirePitch:       inch / 66,
	imagePitch:      inch / 60,
	dot:             inch / 54,
	speeds:          [3]int64{40},
	feedSpeed:       2,
	buffer:          2000,
	oneWay:          true,
	symbols:         suitsAndSection,
	fixedSet:        true,
	plainBoxes:      true,
	controls:        with(commonControls, controls{can: (*engine).clearLine}),
	escapes: with(styleEscapes, escapes{
		'1': spacing(7 * inch / 60),
		'3': setSpacing(inch / 180),
		'A': storeSpacing(inch / 60),
		'4': plain((*engine).topOfForm),
		'5': switched(autoLineFeed),
		'8': on(ignorePaperEnd),
		'9': off(ignorePaperEnd),
		'B': verticalTabs,
		'D': horizontalTabs(28, 0),
		'R': plain((*engine).defaultTabs),
		'N': skipLines(2, 126),
		'K': image(density{Step: inch / 60}),
		'L': image(density{Step: inch / 120}),
		'Y': image(density{Step: inch / 120}),
		'Z': image(density{Step: inch / 240}),
	}),
}

// colorPrinter is the IBM Personal Computer Color Printer (5182).
var colorPrinter = &model{
	compressedPitch: 7 * inch / 120,
	wideLine:        132 * inch / 10,
	wirePitch:       inch / 84,
	imagePitch:      inch / 84,
	dot:             14 * inch / 1000,
	speeds:          [3]int64{200, 130, 35},
	feedSpeed:       5,
	symbols:         suitsAndSection,
	combines:        true,
	wraps:           true,
	controls: with(commonControls, controls{
		bel: (*engine).ring,
		bs:  (*engine).backspace,
		can: (*engine).cancelAsChosen,
		dc1: flag(deselected).off,
		dc3: flag(deselected).on,
		dc2: pitch(inch / 10),
	}),
	escapes: with(styleEscapes, escapes{
		si:   on(compressed),
		so:   on(wideLine),
		':':  plain(pitch(inch / 12)),
		'P':  switched(proportional),
		'1':  spacing(6 * inch / 72),
		'3':  setSpacing(inch / 144),
		'A':  storeSpacing(inch / 72),
		'J':  feedOnce(inch / 144),
		'4':  plain((*engine).topOfForm),
		'5':  switched(autoLineFeed),
		']':  plain((*engine).reverseLineFeed),
		'6':  on(set2),
		'7':  off(set2),
		'\\': printAll,
		'^':  printAny,
		'<':  plain((*engine).home),
		'U':  switched(unidirectional),
		'Q':  deselectOne,
		'?':  switched(initClears),
		'@':  switched(decimal),
		'B':  verticalTabs,
		'D':  horizontalTabs(28, 1),
		'R':  plain((*engine).defaultTabs),
		'X':  margins,
		'M':  switched(justify),
		'd':  move(1),
		'e':  move(-1),
		'G':  on(doubleStrike),
		'H':  off(doubleStrike),
		'I':  setQuality,
		'a':  on(shiftBand),
		'b':  band(0),
		'c':  band(1),
		'm':  band(2),
		'y':  band(3),
		'n':  switched(square),
		'K':  image(density{Step: inch / 70, SquareStep: inch / 84}),
		'L':  image(density{Step: inch / 140, SquareStep: inch / 168, Slow: true}),
		'Y':  image(density{Step: inch / 140, SquareStep: inch / 168, Rest: 1}),
		'Z':  image(density{Step: inch / 280, SquareStep: inch / 336, Rest: 2, Slow: true}),
	}),
}

var models = map[string]*model{
	"graphics": graphicsPrinter,
	"compact":  compactPrinter,
	"portable": portablePrinter,
	"color":    colorPrinter,
}

// travel returns how long the head takes to print over a distance.
func (m *model) travel(d paper.Length, q quality) sim.Time {
	return sim.Second / sim.Time(m.speeds[q-dataQuality]) / sim.Time(inch/10) * sim.Time(d)
}
