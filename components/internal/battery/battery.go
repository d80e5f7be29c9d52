package battery

import "wirewrap/runtime/sim"

// Kind is the battery.
var Kind = &sim.Kind{
	Name:    "battery",
	Summary: "A rechargeable battery, which drains by the current that the board draws",
	Doc: "It starts full. Its counter `microamp_hours` is the charge that the load has taken " +
		"from it, less any that the charger supplied at the same time.",
	Omits: []string{
		"Voltage, temperature, ageing, self-discharge, and the capacity lost to a heavy load.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "capacity", Type: sim.IntType, Required: true, Min: 1, Max: 100_000,
			Doc: "The charge when full, in milliampere-hours.",
		},
		{
			Name: "low_percent", Type: sim.IntType, Default: sim.Value{Int: 5}, Max: 100,
			Doc: "The share of the capacity at which `low` rises.",
		},
		{
			Name: "control", Type: sim.StringType,
			Doc: "The name under which the host can read and set the charge, in per cent.",
		},
	},
	Pins: []sim.Pin{
		{Name: "load", Type: sim.In, Width: 24, Doc: "The current drawn, in microamperes."},
		{Name: "charger", Type: sim.In, Width: 24, Doc: "The current supplied, in microamperes."},
		{Name: "low", Type: sim.Out, Doc: "No more than `low_percent` is left."},
		{Name: "empty", Type: sim.Out, Doc: "Nothing is left."},
	},
	Build: build,
}

// A charge is in picocoulombs: microamperes times microseconds.
type charge int64

const (
	microampHour charge = 3600 * 1_000_000
	milliampHour        = 1000 * microampHour
)

type state struct {
	Missing charge   `json:"missing"` // from a full battery
	Drawn   charge   `json:"drawn"`   // what is not yet in the counter
	Drain   int64    `json:"drain"`   // in microamperes; negative while it charges
	Since   sim.Time `json:"since"`   // a whole number of microseconds
}

type battery struct {
	state
	ctx              *sim.Context
	capacity, lowAt  charge // both are values of Missing
	load, charger    *sim.Input
	low, empty       *sim.Output
	crossing         *sim.Timer
	microampHoursOut *int64
}

func build(ctx *sim.Context) error {
	v := ctx.Values()
	b := &battery{
		ctx:              ctx,
		capacity:         charge(v["capacity"].Int) * milliampHour,
		low:              ctx.Output("low"),
		empty:            ctx.Output("empty"),
		microampHoursOut: ctx.Counter("microamp_hours"),
	}
	b.lowAt = b.capacity / 100 * charge(100-v["low_percent"].Int)
	b.load = ctx.Watch("load", b.update)
	b.charger = ctx.Watch("charger", b.update)
	b.crossing = ctx.Timer("crossing", b.update)
	ctx.State(&b.state)
	ctx.OnStart(b.update)
	ctx.OnSave(b.catchUp)
	ctx.OnRestore(b.restored)
	if name := v["control"].Text; name != "" {
		ctx.Expose(name, sim.Control(b))
	}
	return nil
}

// restored takes up the currents that now flow. A state saved before the board had a battery has
// no time for it, and must not be charged for all that went before.
func (b *battery) restored() {
	b.Missing = min(max(b.Missing, 0), b.capacity)
	b.Drain = 0
	b.update()
}

// timeToMove returns how many microseconds the drain takes to move at least some charge.
func (b *battery) timeToMove(amount charge) int64 {
	current := max(b.Drain, -b.Drain)
	return (int64(amount) + current - 1) / current
}

func (b *battery) catchUp() {
	now := b.ctx.Now() / sim.Microsecond * sim.Microsecond
	elapsed := int64((now - b.Since) / sim.Microsecond)
	b.Since = now
	if b.Drain == 0 {
		return
	}
	elapsed = min(elapsed, b.timeToMove(b.capacity)) // so that the product cannot overflow
	before := b.Missing
	b.Missing = min(max(before+charge(b.Drain*elapsed), 0), b.capacity)
	b.Drawn += max(b.Missing-before, 0)
	*b.microampHoursOut += int64(b.Drawn / microampHour)
	b.Drawn %= microampHour
}

func (b *battery) update() {
	b.catchUp()
	b.Drain = int64(b.load.Get()) - int64(b.charger.Get())
	isLow, isEmpty := b.Missing >= b.lowAt, b.Missing == b.capacity
	b.low.SetBool(isLow)
	b.empty.SetBool(isEmpty)
	switch {
	case b.Drain > 0 && !isLow:
		b.wakeAfter(b.lowAt - b.Missing)
	case b.Drain > 0 && !isEmpty:
		b.wakeAfter(b.capacity - b.Missing)
	case b.Drain < 0 && isEmpty:
		b.wakeAfter(1)
	case b.Drain < 0 && isLow && b.lowAt > 0:
		b.wakeAfter(b.Missing - b.lowAt + 1)
	default:
		b.crossing.Stop()
	}
}

// wakeAfter sets the timer for when some charge will have moved, unless no run lasts that long.
func (b *battery) wakeAfter(amount charge) {
	wait := b.timeToMove(amount)
	if wait > int64((sim.MaxTime-b.Since)/sim.Microsecond) {
		b.crossing.Stop()
		return
	}
	b.crossing.At(b.Since + sim.Time(wait)*sim.Microsecond)
}

// Range implements sim.Control.
func (b *battery) Range() (low, high, rest int64) { return 0, 100, 100 }

// Position implements sim.Control. It rounds up, so that only an empty battery shows 0.
func (b *battery) Position() int64 {
	b.catchUp()
	return 100 - int64(b.Missing/(b.capacity/100))
}

// Move implements sim.Control.
func (b *battery) Move(percent int64) {
	b.catchUp()
	b.Missing = b.capacity / 100 * charge(100-percent)
	b.update()
}
