package printer

import (
	"wirewrap/internal/paper"
	"wirewrap/runtime/sim"
)

const inch = paper.Inch

// switches holds the settings of the DIP switches, and the ribbon.
type switches struct {
	autoLineFeed, set2, skipPerforation, wide, blackRibbon bool
	overprintWhenFull, ignoreCancel, shiftBand             bool
	quality                                                quality // 0 stands for dataQuality
	pageLength, spacing                                    paper.Length
}

// script is the place of a character on its line.
type script uint8

const (
	fullSize script = iota
	superscript
	subscript
)

// quality is how closely a character's dots are set. The values are those of ESC I.
type quality uint8

const (
	dataQuality quality = iota + 1
	textQuality
	letterQuality
)

// style holds the modes that each character keeps while it is in the line buffer.
type style struct {
	Emphasized, DoubleStrike, Underline, Proportional bool
	Script                                            script
	Quality                                           quality
	Band                                              int // of the ribbon, from 0
}

// modes is everything that a reset restores.
type modes struct {
	Style                              style
	Pitch                              paper.Length
	Compressed, Wide, WideLine         bool
	Set2, AutoLineFeed, Unidirectional bool
	IgnorePaperEnd, Deselected         bool
	Justify, Square, ShiftBand         bool
	DecimalArguments, InitClears       bool
	Spacing, StoredSpacing             paper.Length
	PageLength, Skip                   paper.Length
	Left, Right                        paper.Length
	HorizontalTabs                     [maxTabs]paper.Length // ascending; unused ones are zero
	VerticalTabs                       [maxVerticalTabs]paper.Length
}

const (
	maxTabs         = 112
	maxVerticalTabs = 64
)

type engineState struct {
	modes
	Parser    parser
	X, Y      paper.Length // of the next character, from the first column and the top of the form
	Line      []item
	WholeWide bool // double width has spread to the whole of this line
	Ragged    bool // a backspace has exempted this line from justification
}

// engine is a printer without its interface.
type engine struct {
	*engineState
	model    *model
	switches switches
	font     []byte
	papers   copies

	autoFeed bool     // the interface asks for a line feed at each carriage return
	work     sim.Time // the printing time that the interface has not yet collected
	rang     bool     // BEL has come, and the interface has not yet sounded it
	sheets   *int64
}

func newEngine(state *engineState, m *model, s switches, font []byte, sheets *int64) *engine {
	e := &engine{engineState: state, model: m, switches: s, font: font, sheets: sheets}
	e.Line = make([]item, 0, maxItems)
	e.reset()
	return e
}

func (e *engine) reset() {
	e.Parser = parser{}
	e.resetModes()
	e.clearLine()
}

func (e *engine) resetModes() {
	s := e.switches
	e.modes = modes{
		Style:         style{Quality: max(s.quality, dataQuality)},
		ShiftBand:     s.shiftBand,
		Pitch:         inch / 10,
		Set2:          s.set2 || e.model.fixedSet,
		AutoLineFeed:  s.autoLineFeed,
		Spacing:       s.spacing,
		StoredSpacing: inch / 6,
		PageLength:    s.pageLength,
		Right:         e.carriage(),
	}
	if s.skipPerforation || e.model.skips {
		e.Skip = inch
	}
	e.defaultTabs()
}

// carriage returns how far the head can go.
func (e *engine) carriage() paper.Length {
	if e.switches.wide {
		return e.model.wideLine
	}
	return 8 * inch
}

// Load implements paper.Printer.
func (e *engine) Load(p paper.Paper) { e.papers = append(e.papers, p) }

// Size implements paper.Printer.
func (e *engine) Size() paper.Size {
	return paper.Size{Width: e.carriage() + 2*paper.Margin, Length: e.PageLength}
}

// Proof implements paper.Printer.
func (e *engine) Proof(p paper.Paper) { e.strike(copies{p}, e.Line) }

// copies is several papers printed at once.
type copies []paper.Paper
