package i8088

import "wirewrap/runtime/sim"

// timetable is the bus unit between two instructions, packed into a word, with its times counted
// from the present. It leaves out the queue's bytes, which must be those that are in memory.
type timetable uint64

// The places of the fields, after the number of bytes in the queue.
const (
	queuedBits = 4
	fieldBits  = 10

	fetchAtField    = queuedBits
	fetchBeganField = fetchAtField + fieldBits
	fetchedField    = fetchBeganField + fieldBits
	busFreeField    = fetchedField + fieldBits
	owedField       = busFreeField + fieldBits

	exactPlace = owedField + fieldBits // exact steps have timings of their own
	holdPlace  = exactPlace + 1        // and so has each distance to a hold; see holds.go

	fieldMask = 1<<fieldBits - 1
	// fieldBias is added to each field, so that it holds times before the present too.
	fieldBias = 1 << (fieldBits - 1)
	// noFetch stands for a FetchAt of never.
	noFetch = -fieldBias
)

// packTimetable reports false if the bus unit is in a state that a timetable cannot hold.
func (c *cpu) packTimetable(code *sim.Page) (t timetable, ok bool) {
	owed, ok := c.core.Owed(code)
	// A fetch that was due before the present has been run, unless it waits for a hold.
	if !ok || c.FetchAt < c.now() && !c.core.SkippedHolds().Active() {
		return 0, false
	}
	return c.packBusUnit(owed)
}

func (c *cpu) packBusUnit(owed sim.Ticks) (t timetable, ok bool) {
	now := c.now()
	if c.FetchAt-now <= noFetch || c.WaitedTo > now {
		return 0, false
	}
	fetchAt, began := c.FetchAt-now, c.FetchBegan-now
	if c.FetchAt == never {
		fetchAt = noFetch
	}
	if c.Fetched <= now {
		began = 0
	}
	var all timetable
	field := func(v sim.Ticks, place int) timetable {
		all |= timetable(v + fieldBias)
		return timetable(v+fieldBias) << place
	}
	t = timetable(c.Queued) | field(fetchAt, fetchAtField) | field(began, fetchBeganField) |
		field(c.Fetched-now, fetchedField) | field(c.BusFree-now, busFreeField) | field(owed, owedField)
	t |= timetable(bit(c.exact)) << exactPlace
	return t, all <= fieldMask
}

func (t timetable) field(place int) sim.Ticks { return sim.Ticks(t>>place&fieldMask) - fieldBias }

// nearHold returns the timetable with the distance to a request for the bus, if that fits.
func (t timetable) nearHold(distance sim.Ticks) (near timetable, ok bool) {
	const bias = 1 << (64 - holdPlace - 1)
	return t | timetable(distance+bias)<<holdPlace, -bias < distance && distance < bias
}

// queueMask covers the bytes that are in the queue.
func (c *cpu) queueMask() uint64 { return 1<<(8*uint64(c.Queued)) - 1 }

// afterCycle returns the timetable for some clocks later, when a bus cycle of the execution unit has
// only some clocks left. It reports false if a field would overflow.
func (t timetable) afterCycle(clocks, left sim.Ticks) (after timetable, ok bool) {
	fetched := t.field(fetchedField) - clocks
	after = t.with(fetchBeganField, 0).with(fetchedField, fetched).with(busFreeField, left)
	if t.field(fetchAtField) != noFetch {
		after = after.with(fetchAtField, left)
	}
	return after, fetched >= -fieldBias
}

func (t timetable) with(place int, v sim.Ticks) timetable {
	return t&^(fieldMask<<place) | timetable(v+fieldBias)&fieldMask<<place
}

// stopRecalling puts the bus unit back as the timetable has it. code is the eight bytes from IP on.
func (c *cpu) stopRecalling(code uint64) {
	t, now := c.timetable, c.now()
	c.Queued = uint32(t & (1<<queuedBits - 1))
	c.Queue = code & c.queueMask()
	c.FetchAt, c.FetchBegan = now+t.field(fetchAtField), now+t.field(fetchBeganField)
	c.Fetched, c.BusFree = now+t.field(fetchedField), now+t.field(busFreeField)
	if t.field(fetchAtField) == noFetch {
		c.FetchAt = never
	}
	c.timetable, c.window.bytes = 0, nil
}

// unpackTimetable stops recalling between two instructions, and refills the queue from memory.
func (c *cpu) unpackTimetable() {
	addr := c.code(c.IP)
	page := c.readPages[addr>>sim.PageBits]
	c.core.Owe(page, c.timetable.field(owedField))
	var code uint64
	// After a jump the queue is empty, and IP may be anywhere.
	if c.timetable&(1<<queuedBits-1) != 0 {
		code = wordOrder.Uint64(page.Memory()[addr&sim.PageMask:])
	}
	c.stopRecalling(code)
	if c.exact {
		c.core.UseBus(c.BusFree)
	}
}
