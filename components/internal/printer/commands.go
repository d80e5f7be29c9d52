package printer

import "wirewrap/internal/paper"

// The functions in this file make the commands that the tables in models.go list.

// plain makes a command that takes no arguments.
func plain(run func(*engine)) command {
	return command{noArguments, func(e *engine, _ []int) { run(e) }}
}

// flag picks out one of the modes that are on or off.
type flag func(*engine) *bool

func emphasized(e *engine) *bool     { return &e.Style.Emphasized }
func doubleStrike(e *engine) *bool   { return &e.Style.DoubleStrike }
func underline(e *engine) *bool      { return &e.Style.Underline }
func proportional(e *engine) *bool   { return &e.Style.Proportional }
func compressed(e *engine) *bool     { return &e.Compressed }
func wide(e *engine) *bool           { return &e.Wide }
func wideLine(e *engine) *bool       { return &e.WideLine }
func set2(e *engine) *bool           { return &e.Set2 }
func autoLineFeed(e *engine) *bool   { return &e.AutoLineFeed }
func unidirectional(e *engine) *bool { return &e.Unidirectional }
func ignorePaperEnd(e *engine) *bool { return &e.IgnorePaperEnd }
func deselected(e *engine) *bool     { return &e.Deselected }
func justify(e *engine) *bool        { return &e.Justify }
func square(e *engine) *bool         { return &e.Square }
func shiftBand(e *engine) *bool      { return &e.ShiftBand }
func decimal(e *engine) *bool        { return &e.DecimalArguments }
func initClears(e *engine) *bool     { return &e.InitClears }

func (f flag) on(e *engine)  { *f(e) = true }
func (f flag) off(e *engine) { *f(e) = false }

func on(f flag) command  { return plain(f.on) }
func off(f flag) command { return plain(f.off) }

// switched makes a command whose argument turns a mode on or off.
func switched(f flag) command {
	return command{oneSwitch, func(e *engine, a []int) { *f(e) = a[0]&1 != 0 }}
}

// ranged makes a command that takes one number, and does nothing if it is out of range.
func ranged(low, high int, run func(e *engine, n paper.Length)) command {
	return command{oneNumber, func(e *engine, a []int) {
		if a[0] >= low && a[0] <= high {
			run(e, paper.Length(a[0]))
		}
	}}
}

func spacing(d paper.Length) command { return plain(func(e *engine) { e.Spacing = d }) }

func setSpacing(unit paper.Length) command {
	return ranged(1, 255, func(e *engine, n paper.Length) { e.Spacing = n * unit })
}

func storeSpacing(unit paper.Length) command {
	return ranged(1, 85, func(e *engine, n paper.Length) { e.StoredSpacing = n * unit })
}

func feedOnce(unit paper.Length) command {
	return ranged(1, 255, func(e *engine, n paper.Length) {
		e.printLine()
		e.advance(n * unit)
	})
}

func skipLines(low, high int) command {
	return ranged(low, high, func(e *engine, n paper.Length) {
		if n*e.Spacing < e.PageLength {
			e.Skip = n * e.Spacing
		}
	})
}

func pitch(d paper.Length) func(*engine) {
	return func(e *engine) { e.Pitch, e.Compressed = d, false }
}

func band(n int) command { return plain(func(e *engine) { e.Style.Band, e.ShiftBand = n, false }) }

// density describes a bit-image mode.
type density struct {
	Step       paper.Length // between columns
	SquareStep paper.Length // at the 1:1 aspect ratio
	Rest       int          // columns that a wire sits out after firing
	Slow       bool         // at half speed
}

func image(d density) command {
	return command{wordCount, func(e *engine, a []int) {
		e.Parser.Density = d
		e.expect(inImage, a[0])
	}}
}

// move makes a command that moves the head in 120ths of an inch: right if sign is 1, else left.
func move(sign paper.Length) command {
	return command{wordCount, func(e *engine, a []int) {
		e.X += sign * paper.Length(a[0]) * (inch / 120)
		if e.X < 0 || e.X > e.carriage() {
			e.X = 0
		}
	}}
}

// horizontalTabs makes a command that sets at most limit stops. Columns count from first.
func horizontalTabs(limit, first int) command {
	return command{byteList, func(e *engine, a []int) {
		setStops(e.HorizontalTabs[:limit], a, first, e.columnWidth())
		clear(e.HorizontalTabs[limit:])
	}}
}

// setStops replaces the tab stops. It ignores positions that are out of order.
func setStops(stops []paper.Length, positions []int, first int, unit paper.Length) {
	clear(stops)
	n, last := 0, first
	for _, position := range positions {
		if position > last && position <= 255 && n < len(stops) {
			stops[n] = paper.Length(position-first) * unit
			last = position
			n++
		}
	}
}

var (
	verticalTabs = command{byteList, func(e *engine, a []int) {
		setStops(e.VerticalTabs[:], a, 0, e.Spacing)
	}}
	startSpacing = plain(func(e *engine) { e.Spacing = e.StoredSpacing })
	cancelSkip   = plain(func(e *engine) { e.Skip = 0 })
	startScript  = command{oneSwitch, func(e *engine, a []int) {
		e.Style.Script = superscript + script(a[0]&1)
	}}
	endScript   = plain(func(e *engine) { e.Style.Script = fullSize })
	setQuality  = ranged(1, 3, func(e *engine, n paper.Length) { e.Style.Quality = quality(n) })
	printAll    = command{wordCount, func(e *engine, a []int) { e.expect(inLiteral, a[0]) }}
	printAny    = plain(func(e *engine) { e.expect(inLiteral, 1) })
	deselectOne = ranged(2, 2, func(e *engine, _ paper.Length) { e.Deselected = true })
	pageLength  = command{formLength, setPageLength}
	margins     = command{twoNumbers, setMargins}
)

func setPageLength(e *engine, a []int) {
	length := paper.Length(min(a[0], 128)) * e.Spacing
	if a[0] == 0 {
		length = paper.Length(a[1]) * inch
	}
	if a[0] <= 127 && length > 0 && length <= paper.MaxSheet {
		e.topOfForm()
		e.PageLength, e.Skip = length, 0
	}
}

func setMargins(e *engine, a []int) {
	left := paper.Length(max(a[0]-1, 0)) * e.columnWidth()
	right := min(paper.Length(a[1])*e.columnWidth(), e.carriage())
	if right-left < inch/2 {
		return
	}
	if len(e.Line) == 0 {
		e.X = left
	}
	e.Left, e.Right = left, right
}

func (e *engine) defaultTabs() {
	for i := range e.HorizontalTabs {
		e.HorizontalTabs[i] = paper.Length(i+1) * 8 * e.columnWidth()
	}
	clear(e.VerticalTabs[:])
}

func (e *engine) ring() { e.rang = true }

func (e *engine) cancel() {
	if e.switches.ignoreCancel {
		return
	}
	e.WideLine = false
	e.clearLine()
}

func (e *engine) cancelAndReset() {
	e.resetModes()
	e.clearLine()
}

// cancelAsChosen is the Color Printer's CAN. ESC ? chooses whether it also resets the modes.
func (e *engine) cancelAsChosen() {
	if e.InitClears {
		e.cancel()
	} else {
		e.cancelAndReset()
	}
}
