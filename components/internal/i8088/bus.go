package i8088

import "wirewrap/runtime/sim"

// The bus unit's timing, in clocks.
const (
	busCycle = 4 // T1 to T4
	// startDelay passes between the wish for a cycle, the execution unit's or the
	// queue's, and its T1.
	startDelay = 2
	// decisionClocks is how far into a fetch the bus unit has chosen its next cycle.
	decisionClocks = 3
	// refillDelay is the least gap after a fetch that filled the queue, while there is room for
	// only one more.
	refillDelay = 3

	never = 1 << 62
)

// The lengths of the queues.
const (
	capacity8088 = 4
	capacity8086 = 6
)

const addressMask = 1<<20 - 1

// busUnit is the prefetch queue and the bus's timetable. Times are ticks of the clock.
type busUnit struct {
	Queue   uint64    `json:"queue"`    // the next byte is the lowest
	Queued  uint32    `json:"queued"`   // counting bytes whose fetch has only begun
	FetchAt sim.Ticks `json:"fetch_at"` // T1 of the next prefetch, or never
	// FetchBegan is T1 of the last prefetch, for as long as that is under way.
	FetchBegan sim.Ticks `json:"fetch_began"`
	Fetched    sim.Ticks `json:"fetched"`  // the end of the last prefetch
	BusFree    sim.Ticks `json:"bus_free"` // the end of the last cycle of any kind
	// WaitedTo is the end of a fetch for which the wait has been counted already.
	WaitedTo sim.Ticks `json:"waited_to"`
	Left     sim.Ticks `json:"left"` // Core.Cycle on the last return to the kernel
}

// bound keeps a damaged state from making the next bus cycle wait for days.
func (b *busUnit) bound(cycle sim.Ticks) {
	const longestCycle = 1 << 24
	b.Fetched, b.BusFree = min(b.Fetched, cycle+longestCycle), min(b.BusFree, cycle+longestCycle)
	b.Left = min(max(b.Left, 0), cycle)
	if b.FetchAt != never {
		b.FetchAt = min(b.FetchAt, cycle+longestCycle)
	}
}

// pageTable points at the memory bus's entry for each page of the processor's addresses.
type pageTable [(addressMask + 1) >> sim.PageBits]*sim.Page

func (c *cpu) findPages() {
	for n := range uint32(len(c.readPages)) {
		c.readPages[n] = c.memory.ReadPage(n << sim.PageBits)
		c.writePages[n] = c.memory.WritePage(n << sim.PageBits)
	}
}

// charge counts a cycle in plain memory, and returns its wait states.
func charge(page *sim.Page, start sim.Ticks) sim.Ticks { return sim.Ticks(page.Charge(int64(start))) }

func (c *cpu) linear(segment byte, offset uint16) uint32 {
	return (uint32(c.Segments[segment&3])<<4 + uint32(offset)) & addressMask
}

// code is linear for an offset in CS.
func (c *cpu) code(offset uint32) uint32 { return (uint32(c.Segments[cs])<<4 + offset) & addressMask }

// skipPause moves the timetable on by the time spent paused, in which nothing was fetched.
func (c *cpu) skipPause() {
	lost := c.now() - c.Left
	if c.FetchAt != never {
		c.FetchAt += lost
	}
	c.FetchBegan += lost
	c.Fetched += lost
	c.BusFree += lost
	c.Left += lost
}

// claim returns T1 of a cycle that the execution unit asks for now. The request displaces any
// fetch that has not begun. But the bus unit settles on its next cycle in the third clock of a
// fetch, however many wait states follow, and to cancel that choice leaves the bus idle.
func (c *cpu) claim() sim.Ticks {
	c.finishFetches()
	now := c.now()
	start := now + startDelay
	if now < c.Fetched {
		c.waitForFetch(start)
		if now >= c.FetchBegan+decisionClocks && c.FetchAt != never {
			return c.Fetched + startDelay
		}
	}
	if c.BusFree == start-1 || c.FetchAt == start-1 {
		start++
	}
	return max(start, c.BusFree)
}

// waitForFetch counts the time from a tick to the end of the last prefetch as spent waiting for it.
func (c *cpu) waitForFetch(from sim.Ticks) {
	c.core.Starved(max(c.Fetched-max(from, c.WaitedTo), 0))
}

// release gives the bus back to the queue.
func (c *cpu) release(end sim.Ticks) {
	c.BusFree = end
	if c.FetchAt != never {
		c.FetchAt = end
	}
}

// run runs one bus cycle, and returns its data and the tick at which it ends. The cycle is
// unfinished if it is still waiting at the tick limit, which only an exact step can find.
func (c *cpu) run(bus *sim.Master, cycle sim.Cycle, limit sim.Ticks) (data uint16, end sim.Ticks,
	finished bool) {
	cycle.Length = busCycle
	result, finished := bus.Run(cycle, limit)
	return result.Data, cycle.Start + busCycle + result.Wait, finished
}

// oneCycle reports whether an operand is a word that the bus can carry whole.
func (c *cpu) oneCycle(w size, low uint32) bool { return w == word && c.width == 2 && low&1 == 0 }

// input reads a byte from low, or a word from low and high, starting at a claimed tick.
func (c *cpu) input(bus *sim.Master, at sim.Ticks, w size, low, high uint32) uint16 {
	if c.shortCuts && w == byteSize && bus == c.io {
		c.learnUpTo(at)
		value, wait := bus.Read(low, int64(at))
		c.release(at + busCycle + sim.Ticks(wait))
		c.moveTo(c.BusFree)
		return uint16(value)
	}
	cycle := sim.Cycle{Access: sim.Read, Address: low, Word: c.oneCycle(w, low), Locked: c.Locked, Start: at}
	value, end, _ := c.run(bus, cycle, sim.NoLimit)
	if w == word && !cycle.Word {
		cycle.Address, cycle.Start = high, end
		var upper uint16
		upper, end, _ = c.run(bus, cycle, sim.NoLimit)
		value |= upper << 8
	}
	c.release(end)
	c.moveTo(end)
	return value
}

// output is input for writes. The execution unit goes on during the last T4.
func (c *cpu) output(bus *sim.Master, at sim.Ticks, w size, low, high uint32, value uint16) {
	if c.shortCuts && w == byteSize && bus == c.io {
		c.learnUpTo(at)
		c.release(c.outputByte(low, byte(value), at))
		c.moveTo(c.BusFree - 1)
		return
	}
	cycle := sim.Cycle{Access: sim.Write, Address: low, Data: value, Word: c.oneCycle(w, low),
		Locked: c.Locked, Start: at}
	_, end, _ := c.run(bus, cycle, sim.NoLimit)
	if w == word && !cycle.Word {
		cycle.Address, cycle.Data, cycle.Start = high, value>>8, end
		_, end, _ = c.run(bus, cycle, sim.NoLimit)
	}
	c.release(end)
	c.moveTo(end - 1)
	if c.Pending&(intrHigh|nmiLatched) != 0 && bus == c.io {
		c.core.DoOnce(func() { c.deferRequests(max(cycle.Start, c.tickNow()), end) })
	}
}

// contiguous reports whether n bytes from an address stay within its page and its segment.
func contiguous(addr, offset, n uint32) bool {
	return addr&sim.PageMask <= sim.PageSize-n && offset <= ipMask+1-n
}

// read reads memory. A word at offset FFFFh wraps within its segment.
func (c *cpu) read(w size, segment byte, offset uint16) uint16 {
	at, addr := c.claim(), c.linear(segment, offset)
	page := c.readPages[addr>>sim.PageBits]
	if !c.shortCuts || page.Data == nil || !contiguous(addr, uint32(offset), 2) {
		return c.input(c.memory, at, w, addr, c.linear(segment, offset+1))
	}
	value := uint16(page.Data[addr&sim.PageMask])
	at += busCycle + charge(page, at)
	if w == word {
		value |= uint16(page.Data[(addr+1)&sim.PageMask]) << 8
		at += busCycle + charge(page, at)
	}
	c.release(at)
	c.moveTo(at)
	return value
}

func (c *cpu) write(w size, segment byte, offset, value uint16) {
	at, addr := c.claim(), c.linear(segment, offset)
	page := c.writePages[addr>>sim.PageBits]
	if !c.shortCuts || page.Data == nil || !contiguous(addr, uint32(offset), 2) {
		c.output(c.memory, at, w, addr, c.linear(segment, offset+1), value)
		return
	}
	page.Data[addr&sim.PageMask] = byte(value)
	at += busCycle + charge(page, at)
	if w == word {
		page.Data[(addr+1)&sim.PageMask] = byte(value >> 8)
		at += busCycle + charge(page, at)
	}
	c.release(at)
	c.moveTo(at - 1)
}

func (c *cpu) push(w size, value uint16) {
	c.Regs[sp] -= 2
	c.write(w, ss, c.Regs[sp], value)
}

func (c *cpu) pop() uint16 {
	c.Regs[sp] += 2
	return c.read(word, ss, c.Regs[sp]-2)
}
