package i8237

import (
	"slices"
	"strconv"
	"strings"

	"wirewrap/runtime/sim"
)

// Kind is the 8237A.
var Kind = &sim.Kind{
	Name:    "i8237",
	Summary: "Intel 8237A DMA controller",
	Doc: "It has four channels, with single, block and demand transfers, cascading, automatic " +
		"initialisation, fixed or rotating priority, compressed timing, and memory-to-memory " +
		"transfers.\n\n" +
		"A device takes part by having a decode on the `devices` bus, with its channel's " +
		"number as the address. A channel in cascade mode lends the bus to another master: " +
		"wire that one's `hrq` to `dreq`, and its `hlda` to `dack`.\n\n" +
		"A transfer takes four clocks, plus the wait states of both buses. It takes one less " +
		"while the high address byte stays the same in a burst, and another less with " +
		"compressed timing. `hrq` rises a clock after a request, S1 begins a clock after " +
		"`hlda`, and `dack` rises with S2.\n\n" +
		"With `reduced`, there is no channel 0, no cascading, no automatic initialisation and " +
		"no shorter transfers in a burst. The command register has only its disable bit. Port " +
		"0 selects a register for port 1 to read back: 3 is the masks, 7 the command, 8 to 10 " +
		"the modes, and 11 the requests.",
	Omits: []string{
		"Extended write changes nothing, since it only widens a strobe within the same clocks.",
		"The faults that the data sheet warns of but does not describe, as when channel 0 " +
			"transfers while another is cascaded. A software request works outside block mode too.",
	},
	Attributes: []sim.Attribute{
		{Name: "clock", Type: sim.ClockType, Required: true, Doc: "Times the transfers."},
		{Name: "memory", Type: sim.BusType, Default: sim.Value{Text: "mem"},
			Doc: "The bus that the channels address."},
		{Name: "devices", Type: sim.BusType,
			Doc: "The other side of a transfer: a bus whose address is the channel's number. " +
				"Without one, memory is written with FFh."},
		sim.PriorityAttribute,
		{Name: "refresh", Type: sim.BoolType,
			Doc: "Channel 0 refreshes the memory, so the time that it costs a processor is " +
				"reported as refresh."},
		{Name: "dack_sense", Type: sim.BoolType,
			Doc: "The board takes DACK as active low, as it is after a reset, so bit 7 of the " +
				"command register inverts the `dack` pins. Otherwise that bit is ignored."},
		{Name: "reduced", Type: sim.BoolType,
			Doc: "Makes it the cut-down copy that some gate arrays have. The part's " +
				"description lists the differences."},
	},
	Pins: slices.Concat([]sim.Pin{
		{Name: "reset", Type: sim.In, Doc: "As master clear: ends any transfer and masks every channel."},
		{Name: "hlda", Type: sim.In, Grant: true, Doc: "The processor has given up the bus."},
		{Name: "eop", Type: sim.In,
			Doc: "Ends the service of the active channel after the present transfer."},
		{Name: "hrq", Type: sim.Out, Doc: "Asks for the bus."},
		{Name: "tc", Type: sim.Out, Doc: "High through a channel's last transfer."},
	}, pins("0"), pins("1"), pins("2"), pins("3")),
	Regions: []sim.Region{{Name: "registers", Size: 16,
		Doc: "Address and count of each channel, then the control registers."}},
	Reshape: func(v sim.Values, shape *sim.Shape) error {
		if v["memory"].Text == "" {
			return sim.Blame("memory", "the controller needs a bus here")
		}
		if v["reduced"].Bool {
			shape.Pins = slices.DeleteFunc(shape.Pins, func(p sim.Pin) bool {
				return strings.HasSuffix(p.Name, "0")
			})
		}
		return nil
	},
	Build: build,
}

func pins(n string) []sim.Pin {
	return []sim.Pin{
		{Name: "dreq" + n, Type: sim.In, Doc: "Channel " + n + " is asked for a transfer."},
		{Name: "page" + n, Type: sim.In, Width: 8,
			Doc: "Address bits 16 and up for channel " + n + ", from the board's page register."},
		{Name: "dack" + n, Type: sim.Out, Doc: "High while channel " + n + " is served."},
	}
}

const channels = 4

type channel struct {
	BaseAddress uint16 `json:"base_address"`
	BaseCount   uint16 `json:"base_count"`
	Address     uint16 `json:"address"`
	Count       uint16 `json:"count"`
	Mode        byte   `json:"mode"`
}

type state struct {
	Channels  [channels]channel `json:"channels"`
	Command   byte              `json:"command"`
	Reached   byte              `json:"terminal_counts"` // this and the next two have a bit for each channel
	Requests  byte              `json:"requests"`
	Masks     byte              `json:"masks"`
	Temporary byte              `json:"temporary"`
	HighByte  bool              `json:"high_byte"` // the first/last flip-flop
	Checkout  byte              `json:"checkout"`

	Phase  phase     `json:"phase"`
	Active uint8     `json:"active"`
	First  uint8     `json:"first"`  // the channel of highest priority, when it rotates
	Ending bool      `json:"ending"` // the present transfer is the service's last
	Cycle  sim.Ticks `json:"cycle"`  // the tick at which the phase ends
	Wait   sim.Ticks `json:"wait"`   // the wait states of the transfer so far

	// Answered is set from when hlda answers hrq until it falls. The chip cannot ask again meanwhile.
	Answered bool `json:"answered,omitempty"`
}

type controller struct {
	state
	ctx                *sim.Context
	clock              sim.Clock
	reduced, refreshes bool
	dackSense          bool
	memory, devices    *sim.Master
	timer              *sim.Timer
	transfers          *int64

	// These are for skipping holds.
	changes      uint64 // counts writes to its ports, ends of services, and transfers unlike the one before
	lastPage     uint32 // the high address bits of the last access to memory
	lastTransfer transfer

	levels           byte // of the dreq pins
	reset, hlda, eop *sim.Input
	hrq, tc          *sim.Output
	dreq, page       [channels]*sim.Input
	dack             [channels]*sim.Output
}

func build(ctx *sim.Context) error {
	v := ctx.Values()
	c := &controller{ctx: ctx, clock: v["clock"].Clock, reduced: v["reduced"].Bool}
	c.refreshes = v["refresh"].Bool
	c.dackSense = v["dack_sense"].Bool
	c.Masks = allChannels
	c.memory, c.devices = ctx.Master("memory", c.clock), ctx.Master("devices", c.clock)
	if c.memory == nil {
		return sim.Blame("memory", "there is no bus %q", v["memory"].Text)
	}
	c.reset, c.hlda = ctx.Watch("reset", c.masterClear), ctx.Watch("hlda", c.hldaChanged)
	c.eop = ctx.Watch("eop", func() { c.Ending = c.Ending || c.Phase == moving && c.eop.High() })
	c.hrq, c.tc = ctx.Output("hrq"), ctx.Output("tc")
	for i := range channels {
		if n := strconv.Itoa(i); ctx.Shape().Pin("dreq"+n) != nil {
			c.dreq[i] = ctx.Watch("dreq"+n, func() {
				c.sample(i)
				c.arbitrate()
			})
			c.page[i], c.dack[i] = ctx.Input("page"+n), ctx.Output("dack"+n)
		}
	}
	c.timer, c.transfers = ctx.Timer("cycle", c.advance), ctx.Counter("transfers")
	ctx.OnCycle(c.accessedLate)
	ctx.Recurs(sim.Recurring{Clock: c.clock, Standing: c.standing, Actions: c.transfers, Skip: c.skip})
	ctx.State(&c.state)
	ctx.OnRestore(func() {
		for i := range channels {
			c.sample(i)
		}
	})
	ctx.Serve("registers", sim.Handler{Read: c.read, Write: c.write, Peek: c.peek})
	return nil
}

func (c *controller) sample(n int) {
	c.levels &^= 1 << n
	if c.dreq[n] != nil && c.dreq[n].High() {
		c.levels |= 1 << n
	}
}
