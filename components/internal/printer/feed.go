package printer

import (
	"wirewrap/internal/paper"
	"wirewrap/runtime/sim"
)

const ribbonBands = 4

func (e *engine) endLine() {
	e.home()
	e.WideLine = false
}

func (e *engine) carriageReturn() {
	e.endLine()
	if e.AutoLineFeed || e.autoFeed {
		e.advance(e.Spacing)
	}
}

func (e *engine) lineFeed() {
	e.endLine()
	e.advance(e.Spacing)
}

// reverseLineFeed stops at the top of the sheet, as the one before has left the printer.
func (e *engine) reverseLineFeed() {
	e.printLine()
	e.feed(-min(e.Spacing, e.Y))
}

func (e *engine) formFeed() {
	e.endLine()
	e.feed(max(e.PageLength-e.Y, 0))
}

func (e *engine) verticalTab() {
	if e.VerticalTabs[0] == 0 {
		e.lineFeed()
		return
	}
	for _, stop := range e.VerticalTabs {
		if stop > e.Y && stop < e.PageLength {
			e.endLine()
			e.advance(stop - e.Y)
			return
		}
	}
	e.formFeed()
}

// advance feeds the paper by d, and on over the perforation if that is to be skipped.
func (e *engine) advance(d paper.Length) {
	if e.Skip > 0 && e.Y+d >= e.PageLength-e.Skip {
		d = max(d, e.PageLength-e.Y)
	}
	e.feed(d)
}

func (e *engine) feed(d paper.Length) {
	e.work += sim.Second / sim.Time(e.model.feedSpeed) / sim.Time(inch) * sim.Time(max(d, -d))
	for e.Y += d; e.Y >= e.PageLength && e.PageLength > 0; e.Y -= e.PageLength {
		e.eject()
	}
}

// topOfForm starts a new sheet at the present line.
func (e *engine) topOfForm() {
	if e.Y > 0 {
		e.eject()
		e.Y = 0
	}
}

func (e *engine) eject() {
	*e.sheets++
	for _, p := range e.papers {
		p.Eject(e.Size())
	}
	if e.ShiftBand {
		e.Style.Band = (e.Style.Band + 1) % ribbonBands
	}
}
