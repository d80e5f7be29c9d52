package i8088

import (
	"math"

	"wirewrap/runtime/sim"
)

// In a race (see sim.Racer) an instruction's timing depends on the wait that each of its cycles meets.
// So each case is a tree, with a node for each cycle and a branch for each wait. A branch is learnt
// by rehearsing the instruction. The direct routine works on a copy of the operand, whose bytes come
// and go when their cycles are served.

// racer is the processor as the kernel sees it in a race.
type racer struct {
	*cpu
	lane *sim.Lane
	tree tree

	code, data racePage

	// These are of the present instruction.
	from    timetable
	node    nodeIndex
	in      *instruction // nil for the prefetches that were under way when the race began
	offset  uint16       // of its operand
	operand []byte
	held    [2]byte // the copy
	moved   int     // how much of it has been read, or written
	hasRun  bool
}

// racePage remembers a page for the length of a race.
type racePage struct {
	number uint32
	memory *[sim.PageSize]byte
}

// reach returns the bytes at an address, or nil if they are not in one piece of the race's memory.
func (r *racer) reach(known *racePage, addr, offset, length uint32) []byte {
	if known.memory == nil || known.number != addr>>sim.PageBits {
		*known = racePage{addr >> sim.PageBits, r.lane.Page(addr)}
	}
	if known.memory == nil || !contiguous(addr, offset, length) {
		return nil
	}
	at := addr & sim.PageMask
	return known.memory[at : at+length : at+length]
}

func (r *racer) reachCode() []byte { return r.reach(&r.code, r.cpu.code(r.IP), r.IP, codeSpan) }

func (r *racer) CanRace(owed sim.Ticks) bool {
	r.code, r.data = racePage{}, racePage{}
	if !r.exact || r.mode != (mode{}) || !r.expectsInstruction() || r.Pending&shadows != 0 ||
		r.Left != r.now() {
		return false
	}
	var fits bool
	r.from, fits = r.packBusUnit(owed)
	code := r.reachCode()
	return fits && code != nil && (wordOrder.Uint64(code)^r.Queue)&r.queueMask() == 0
}

func (r *racer) Begin() bool {
	r.tree.prepare(r.cpu, r.lane.LongestWait())
	// A waiting loop cannot be counted, as each turn takes the memory from the others.
	r.spin.wait = math.MaxInt
	r.FetchesDue, r.hasRun = false, false
	return r.follow(r.root())
}

func (r *racer) Served(wait sim.Ticks) bool {
	var data uint16
	switch node := &r.tree.nodes[r.node]; node.does {
	case idles:
		return r.follow(r.branchFor(0))
	case reads:
		for i := range int(node.bytes) {
			r.held[r.moved%2] = r.operand[r.moved]
			data |= uint16(r.operand[r.moved]) << (8 * i)
			r.moved++
		}
	case writes:
		for range node.bytes {
			r.operand[r.moved] = r.held[r.moved%2]
			r.moved++
		}
	}
	r.lane.Answers = append(r.lane.Answers, sim.Result{Data: data, Wait: wait})
	return r.follow(r.branchFor(wait))
}

func (r *racer) branchFor(wait sim.Ticks) nodeIndex {
	branch := r.tree.branch(r.node, wait)
	if branch == nil {
		return noNode
	}
	if *branch == noNode {
		*branch = r.learnNode(false)
	}
	return *branch
}

// follow goes on from a node to the next cycle, through the ends of instructions.
func (r *racer) follow(index nodeIndex) bool {
	for ; index != noNode; index = r.root() {
		node := &r.tree.nodes[index]
		if node.does >= writes && !r.hasRun && r.in != nil {
			r.runDirectly()
		}
		if node.does != ends {
			r.node, r.lane.Start, r.lane.Written = index, r.now()+sim.Ticks(node.at), nil
			r.lane.Idle = node.does == idles
			if node.does == writes {
				r.lane.Written = r.operand
			}
			return true
		}
		r.idle(sim.Ticks(node.at))
		r.lane.Lost += sim.Ticks(node.lost)
		r.lane.Starved += sim.Ticks(node.starved)
		r.from, r.hasRun, r.lane.Answers = node.to, false, r.lane.Answers[:0]
	}
	return false
}

// runDirectly does the instruction's work, once it has read all that it will.
func (r *racer) runDirectly() {
	in, t := r.in, &r.turn
	if in.operand.written {
		t.top = r.IP
		r.prepareUndo()
	}
	if in.operand.length != 0 && in.operand.fromModRM {
		r.EA = r.offset
	}
	r.IP += uint32(in.length)
	r.core.Instructions++
	r.hasRun, r.moved = true, 0
	in.run(r.cpu, in, r.held[:in.operand.length])
}

// root decodes the instruction at IP, and returns the first node of its case.
func (r *racer) root() nodeIndex {
	code := r.reachCode()
	if code == nil || r.now() >= r.lane.Until {
		return noNode
	}
	r.lane.Code = code
	if at := r.from.field(fetchAtField); at < 0 && at != noFetch {
		r.in = nil
		return r.rootFor(racing | refused)
	}
	in := &r.instructions[r.cpu.code(r.IP)%instructionSlots]
	if bytes := wordOrder.Uint64(code); (bytes^in.bytes)&^in.spare != 0 {
		r.decodeAtIP(in, bytes)
	}
	r.in, r.moved = in, 0
	when := circumstances(in.form) | racing
	if o := &in.operand; o.length != 0 {
		r.offset = o.offset(&r.Regs)
		addr := r.linear(o.segment, r.offset)
		r.operand = r.reach(&r.data, addr, uint32(r.offset), uint32(o.length))
		if r.operand == nil {
			return noNode
		}
		when |= circumstances(addr&r.oddMask) << oddDataPlace
	} else if in.examine != nil {
		variant, _ := in.examine(r.cpu, in)
		when |= variant
	}
	if when&refused != 0 {
		return noNode
	}
	return r.rootFor(when)
}

func (r *racer) rootFor(when circumstances) nodeIndex {
	if known := r.find(r.from, when); known != nil {
		return nodeIndex(known.to)
	}
	if r.in != nil && !fitsInTurn(r.in) {
		return noNode
	}
	index := r.learnNode(true)
	if index != noNode {
		t := r.roomFor(r.from, when)
		t.from, t.when, t.to = r.from, when, timetable(index)
	}
	return index
}

// rewind puts the processor at the start of the present instruction.
func (r *racer) rewind() {
	if r.hasRun {
		r.undoTurn()
		r.core.Instructions--
	}
	var queue uint64
	// After a jump the queue is empty, and IP may be anywhere.
	if r.from&(1<<queuedBits-1) != 0 {
		addr := r.cpu.code(r.IP)
		queue = wordOrder.Uint64(r.lane.Page(addr)[addr&sim.PageMask:])
	}
	r.timetable = r.from
	r.stopRecalling(queue)
}

// learnNode finds out what the instruction does after the cycles that have been served.
func (r *racer) learnNode(first bool) nodeIndex {
	state, flags, start, instructions := r.state, r.flags, r.now(), r.core.Instructions
	r.rewind()
	found := r.lane.Rehearse(r.from.field(owedField), func() {
		if r.in != nil {
			r.step()
		}
		r.prefetch()
	})
	node, fits := r.nodeFor(found, start)
	r.state, r.flags, r.core.Instructions = state, flags, instructions
	r.moveTo(start)
	if !fits {
		return noNode
	}
	if first && node.does == ends {
		node = raceNode{does: idles}
	}
	return r.tree.add(node)
}

func (r *racer) nodeFor(found sim.Rehearsal, start sim.Ticks) (node raceNode, fits bool) {
	cycle := &found.Next
	node.bytes = 1 + uint8(bit(cycle.Word))
	at := cycle.Start - start
	fits = true
	switch {
	case cycle.Prefetch:
		node.does = fetches
	case cycle.Access == sim.Read:
		node.does = reads
	case cycle.Access == sim.Write:
		node.does = writes
	default:
		node.does, node.lost, node.starved = ends, int16(found.Lost), int16(found.Starved)
		node.to, fits = r.packBusUnit(found.Owed)
		at = r.now() - start
	}
	node.at = int16(at)
	return node, fits
}

func (r *racer) Leave() (owed sim.Ticks, resume bool) {
	r.rewind()
	r.returnToKernel()
	r.spin.wait, r.jumpedBack = spinPatience, nil
	r.FetchesDue = r.FetchAt < r.now()
	return r.from.field(owedField), r.FetchesDue || len(r.lane.Answers) > 0
}
