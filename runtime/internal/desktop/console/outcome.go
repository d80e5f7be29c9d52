package console

import (
	"image"
	"slices"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/report"
)

// noteOutcome takes each compared machine's measures when its steps end, and the headline when
// all have ended. They stay as they were then, though the machines may run on.
func (c *Console) noteOutcome() {
	asked := func(step scenario.Step) bool { return !step.Implied }
	if len(c.machines) == 1 || !slices.ContainsFunc(c.machines[0].Player.Scenario.Steps, asked) {
		return
	}
	for _, m := range c.machines {
		if m.ended || !m.Player.Done() {
			continue
		}
		m.ended = true
		for _, text := range report.Measures(m.Player.Result()) {
			m.measures = append(m.measures, line{text, bright})
		}
	}
	if c.headline != nil || !c.Group.Done() {
		return
	}
	for _, paragraph := range report.Summarize(c.Group).Headline() {
		c.headline = append(c.headline, line{paragraph[0], bright})
		for _, sentence := range paragraph[1:] {
			c.headline = append(c.headline, line{sentence, plain})
		}
	}
}

// measureLines returns how many lines each caption needs for measures. However many there are,
// they leave most of the window to the screens.
func (c *Console) measureLines() (lines int) {
	for _, m := range c.machines {
		lines = max(lines, len(m.measures))
	}
	_, rows := capacity(c.view.size.Div(c.view.zoom()))
	return min(lines, rows/len(c.machines)/2)
}

// drawHeadline returns the headline as a band for the top of the window, or nil.
func (c *Console) drawHeadline() *image.RGBA {
	room := c.view.size.Div(c.view.zoom())
	room.Y /= 3
	if c.headline == nil || room.Y < boxHeight(1) || room.X == 0 {
		return nil
	}
	lines := wrap(c.headline, room)
	// If not all of it fits, the first sentence about each machine matters most.
	if _, rows := capacity(room); len(lines) == rows {
		isDetail := func(l line) bool { return l.tone == plain }
		lines = wrap(slices.DeleteFunc(slices.Clone(c.headline), isDetail), room)
	}
	return c.view.headline.draw(lines, room.X)
}
