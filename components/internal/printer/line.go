package printer

import "wirewrap/internal/paper"

// maxItems holds the densest line of graphics. Overprinting beyond it prints early.
const maxItems = 4608

// item is a character or a bit-image column in the line buffer.
type item struct {
	X, Width paper.Length
	Code     byte
	Image    bool
	Slow     bool
	Style    style
}

func (i item) isSpace() bool { return !i.Image && i.Code == ' ' }

func (e *engine) isCompressed() bool {
	return e.Compressed && (e.model.combines || !e.Style.Emphasized)
}

// columnWidth is the pitch that tabs and margins are counted in.
func (e *engine) columnWidth() paper.Length {
	if e.isCompressed() {
		return e.model.compressedPitch
	}
	return e.Pitch
}

func (e *engine) width(code byte) paper.Length {
	width := e.columnWidth()
	if e.Style.Proportional {
		_, columns := e.inkedColumns(code)
		width = width * paper.Length(columns) / glyphSize
		if code == ' ' {
			width = 10 * inch / 120
		}
	}
	if e.Wide || e.WideLine || e.WholeWide {
		width *= 2
	}
	return width
}

func (e *engine) rightEdge() paper.Length {
	if e.isCompressed() && e.model.compressedLine != 0 {
		return e.model.compressedLine
	}
	return e.Right
}

func (e *engine) addCharacter(code byte) {
	if e.model.wholeLineWide && (e.Wide || e.WideLine) && !e.WholeWide {
		e.widenLine()
	}
	if e.X+e.width(code) > e.rightEdge() {
		if e.model.wraps && code == ' ' {
			e.lineFeed()
			return
		}
		e.wrap()
	}
	e.add(item{Width: e.width(code), Code: code, Slow: e.Style.Emphasized, Style: e.Style})
}

// widenLine doubles what is already on the line, if there is room for that.
func (e *engine) widenLine() {
	e.WholeWide = true
	if 2*e.X > e.rightEdge() {
		return
	}
	e.X *= 2
	for i := range e.Line {
		e.Line[i].X *= 2
		e.Line[i].Width *= 2
	}
}

// wrap starts a new line because this one is full.
func (e *engine) wrap() {
	line, word := e.Line, len(e.Line)
	if e.model.wraps {
		for word > 0 && e.continuesWord(word-1) {
			word--
		}
		if word == 0 || e.X-e.startOf(word) > e.Right-e.Left-inch/4 {
			word = len(line) // the word fills a line by itself
		}
	}
	e.Line = line[:word]
	e.endLine()
	if !e.switches.overprintWhenFull {
		e.advance(e.Spacing)
	}
	for _, carried := range line[word:] {
		e.add(carried)
	}
}

// continuesWord reports whether item i of the line is a letter that touches what follows it.
func (e *engine) continuesWord(i int) bool {
	it := e.Line[i]
	return !it.isSpace() && !it.Image && it.X+it.Width == e.startOf(i+1)
}

// startOf returns where item i of the line begins, or the next one will.
func (e *engine) startOf(i int) paper.Length {
	if i == len(e.Line) {
		return e.X
	}
	return e.Line[i].X
}

func (e *engine) addColumn(wires byte) {
	p := &e.Parser
	step := p.Density.Step
	if e.Square {
		step = p.Density.SquareStep
	}
	if e.X+step > e.Right {
		if !e.model.wraps {
			return
		}
		e.lineFeed()
	}
	// In the faster modes a wire cannot fire again until it has rested.
	for _, fired := range p.Recent[:p.Density.Rest] {
		wires &^= fired
	}
	p.Recent = [2]byte{wires, p.Recent[0]}
	e.add(item{Width: step, Code: wires, Image: true, Slow: p.Density.Slow, Style: e.Style})
}

func (e *engine) add(i item) {
	if len(e.Line) >= maxItems {
		e.printLine()
	}
	i.X, e.Ragged = e.X, false
	e.Line = append(e.Line, i)
	e.X += i.Width
}

func (e *engine) tab() {
	for _, stop := range e.HorizontalTabs {
		if stop > e.X && stop < e.rightEdge() {
			e.X = stop
			return
		}
	}
	if e.model.wraps && e.HorizontalTabs[0] != 0 {
		e.lineFeed()
	}
}

func (e *engine) backspace() {
	width := e.width(' ')
	if n := len(e.Line); n > 0 && e.Style.Proportional && !e.Line[n-1].Image {
		width = e.Line[n-1].Width
	}
	e.X = max(e.X-width, min(e.X, e.Left))
	e.Ragged = true
}

// justifyLine widens the spaces between words until the line reaches the right margin.
func (e *engine) justifyLine() {
	line := e.Line
	for len(line) > 0 && line[0].isSpace() {
		line = line[1:]
	}
	for len(line) > 0 && line[len(line)-1].isSpace() {
		line = line[:len(line)-1]
		e.Line = e.Line[:len(e.Line)-1]
	}
	var gaps, end, shift paper.Length
	for _, i := range line {
		end = max(end, i.X+i.Width)
		if i.isSpace() {
			gaps++
		}
	}
	slack := e.Right - end
	if slack < 0 || slack > (e.Right-e.Left)/4 {
		return
	}
	for n := range line {
		line[n].X += shift
		if line[n].isSpace() {
			share := (slack - shift) / gaps
			line[n].Width += share
			shift += share
			gaps--
		}
	}
}

// printLine empties the buffer on to the paper. The next character follows on.
func (e *engine) printLine() {
	if e.Justify && !e.Ragged {
		e.justifyLine()
	}
	for _, i := range e.Line {
		passes := 1
		if i.Slow {
			passes *= 2
		}
		if i.Style.DoubleStrike && !i.Image {
			passes *= 2
		}
		if e.Unidirectional && !e.model.oneWay {
			passes *= 2
		}
		e.work += e.model.travel(i.Width*paper.Length(passes), i.Style.Quality)
	}
	e.strike(e.papers, e.Line)
	e.Line = e.Line[:0]
}

func (e *engine) clearLine() {
	e.Line = e.Line[:0]
	e.X = e.Left
	e.WholeWide = false
}

func (e *engine) home() {
	e.printLine()
	e.clearLine()
}
