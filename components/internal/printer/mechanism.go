package printer

import (
	"cmp"

	"wirewrap/internal/paper"
	"wirewrap/runtime/sim"
)

// maxBacklog bounds the work that a host which ignores the handshake can pile up.
const maxBacklog = 600 * sim.Second

var omits = []string{
	"The letters have the shapes of `font`, not those of the printer's own ROM.",
	"A line is on the paper as soon as it ends; the time that it takes shows only in the handshake.",
	"Times come from the rated characters a second. The head does not accelerate or seek.",
}

func attributes(choices ...string) []sim.Attribute {
	return []sim.Attribute{
		{Name: "name", Type: sim.StringType,
			Doc: "What the command line and scenarios call it. The part's own name by default."},
		{Name: "model", Type: sim.StringType, Required: true, Choices: choices,
			Doc: "Which printer's dimensions and control codes it has."},
		{Name: "font", Type: sim.FileType, Required: true,
			Doc: "256 glyphs of 8 by 8 dots, in the order of code page 437."},
		{Name: "auto_line_feed", Type: sim.BoolType,
			Doc: "Feed a line at each carriage return, until told otherwise."},
		{Name: "page_length", Type: sim.IntType, Default: sim.Value{Int: 11}, Min: 2, Max: 22,
			Doc: "In inches, until told otherwise."},
	}
}

func pins(own ...sim.Pin) []sim.Pin {
	return append(own,
		sim.Pin{Name: "online", Type: sim.In, Rest: 1, Doc: "The operator has the printer on line."},
		sim.Pin{Name: "paper_out", Type: sim.In, Doc: "The paper-end switch."})
}

func check(values sim.Values, _ *sim.Shape) error {
	if font := values["font"]; len(font.Data) != fontSize {
		const format = "%q has %d bytes, but 256 glyphs of 8 rows take %d"
		return sim.Blame("font", format, font.Text, len(font.Data), fontSize)
	}
	name := values["model"].Text
	if models[name] == nil {
		return sim.Blame("model", "there is no printer called %q", name)
	}
	if values["wide"].Bool && models[name].wideLine == 0 {
		return sim.Blame("wide", "the %s printer has only an 8-inch line", name)
	}
	if quality(values["quality"].Int) > dataQuality && models[name].speeds[1] == 0 {
		return sim.Blame("quality", "the %s printer has only one quality", name)
	}
	if n := values["lines_per_inch"].Int; n == 7 {
		return sim.Blame("lines_per_inch", "the switch chooses 6 or 8, not %d", n)
	}
	return nil
}

type mechanismState struct {
	engineState
	Done sim.Time // when the mechanism will have caught up
}

// mechanism is the part of a printer that the serial and parallel interfaces share. It adds
// timing and the operator's panel to the engine.
type mechanism struct {
	*engine
	ctx              *sim.Context
	done             *sim.Time
	online, paperOut *sim.Input
	taken            *int64
}

// commonSwitches returns the settings that every printer has.
func commonSwitches(v sim.Values) switches {
	return switches{
		autoLineFeed: v["auto_line_feed"].Bool,
		pageLength:   paper.Length(v["page_length"].Int) * inch,
		spacing:      inch / 6,
	}
}

// newMechanism builds a mechanism. It calls changed at power-on and when the panel changes.
func newMechanism(ctx *sim.Context, state *mechanismState, s switches, changed func()) mechanism {
	v := ctx.Values()
	e := newEngine(&state.engineState, models[v["model"].Text], s, v["font"].Data, ctx.Counter("pages"))
	ctx.Expose(cmp.Or(ctx.Values()["name"].Text, ctx.Name()), e)
	ctx.OnStart(changed)
	return mechanism{
		engine:   e,
		ctx:      ctx,
		done:     &state.Done,
		online:   ctx.Watch("online", changed),
		paperOut: ctx.Watch("paper_out", changed),
		taken:    ctx.Counter("bytes_taken"),
	}
}

func (m *mechanism) accept(b byte) {
	*m.taken++
	m.take(b)
	now := m.ctx.Now()
	*m.done = min(max(*m.done, now)+m.work, now+maxBacklog)
	m.work = 0
}

// readyAt returns when the buffer will have room.
func (m *mechanism) readyAt() sim.Time {
	return *m.done - sim.Time(m.model.buffer)*m.model.travel(inch/10, dataQuality)
}

// stopped reports whether the printer needs its operator.
func (m *mechanism) stopped() bool {
	return !m.online.High() || m.paperOut.High() && !m.IgnorePaperEnd
}
