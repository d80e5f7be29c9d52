package sim

import (
	"fmt"
	"slices"
)

type evaluator func() uint64

// clockTag marks the value of a clock pin's wire as an index into its clocks.
const clockTag = 1 << 63

// compiler turns the expression of one input into closures. Signals are inlined,
// so an expression never sees half of a change.
type compiler struct {
	m       *Machine
	in      *Input
	clocks  []Clock
	timings map[*Expr]timing  // remembered, or a long chain of gates would take quadratic time
	leaves  map[*Expr]*Output // a formula's arguments and terms
	err     error
}

func truth(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// pinLevel compiles the wire of a pin. A pin of one bit is high for any value but zero, and a
// wider one drops the bits that it lacks.
func (c *compiler) pinLevel(e *Expr, mask uint64) evaluator {
	level := c.level(e)
	switch {
	case c.places(e)&^mask == 0:
		return level
	case mask == 1:
		return func() uint64 { return truth(level() != 0) }
	}
	return func() uint64 { return level() & mask }
}

// places returns the bits of an expression that may be 1. It errs towards too many.
func (c *compiler) places(e *Expr) uint64 {
	if b, ok := c.bundle(e, maxBundleDepth); ok {
		return b.places()
	}
	switch e.Op {
	case OpSignal:
		return c.places(e.Args[0])
	case OpPin:
		return c.output(e).mask
	case OpPack:
		return 1<<len(e.Args) - 1
	case OpClock, OpNot:
		return 1
	case OpAnd, OpOr, OpEq, OpNe, OpLt, OpLe, OpGt, OpGe:
		if len(e.Args) > 1 {
			return 1
		}
	}
	return allBits
}

func (c *compiler) level(e *Expr) evaluator {
	if b, ok := c.bundle(e, maxBundleDepth); ok {
		return c.gather(b)
	}
	switch e.Op {
	case OpClock:
		return c.read(c.m.clockWave(e.Clock))
	case OpPin:
		return c.read(c.output(e))
	case OpSignal:
		return c.level(e.Args[0])
	case OpList:
		c.err = fmt.Errorf("%s is a list of links, not a level", e)
		return c.level(Const(0))
	case OpNot:
		a := c.level(e.Args[0])
		return func() uint64 { return truth(a() == 0) }
	case OpCond:
		return choose(c.level(e.Args[0]), c.level(e.Args[1]), c.level(e.Args[2]))
	case OpBits:
		return c.field(e)
	case OpPack:
		return c.pack(e.Args)
	}
	args := e.Args
	if (e.Op == OpAnd || e.Op == OpOr) && c.timed(args[0]) && !c.timed(args[1]) {
		// A closed gate then hides the waveform behind it, whose edges cost nothing.
		args = slices.Concat(args[1:], args[:1])
	}
	result := c.level(args[0])
	for _, arg := range args[1:] {
		result = binary(e.Op, result, c.level(arg))
	}
	return result
}

func (c *compiler) field(e *Expr) evaluator {
	a, shift, mask := c.level(e.Args[0]), e.Shift, uint64(1)<<e.Value-1
	return func() uint64 { return a() >> shift & mask }
}

// pack gathers the bits that make a bundle in one go, and evaluates each of the others. A waveform
// of one bit joins the bundle, once it has been sampled.
func (c *compiler) pack(args []*Expr) evaluator {
	type liveBit struct {
		level evaluator
		place int
	}
	var plain bundle
	var live []liveBit
	var taps []*waveTap
	for i, arg := range args {
		place := len(args) - 1 - i
		if b, ok := c.bundle(arg, maxBundleDepth); ok && b.places() <= 1 && place < 64 {
			b.move(place, allBits)
			plain.add(b)
		} else if out := c.waveBit(arg); out != nil && place < 64 {
			taps = append(taps, c.tap(out))
			plain.strands = append(plain.strands, strand{out: out, rotation: place, mask: 1 << place})
		} else {
			live = append(live, liveBit{c.level(arg), place})
		}
	}
	c.subscribeAll(plain)
	return func() uint64 {
		for _, tap := range taps {
			tap.sample()
		}
		v := plain.get()
		for _, bit := range live {
			v |= truth(bit.level() != 0) << bit.place
		}
		return v
	}
}

// waveBit returns the waveform that an expression is, if that has one bit, or else nil.
func (c *compiler) waveBit(e *Expr) *Output {
	for e.Op == OpSignal {
		e = e.Args[0]
	}
	if e.Op != OpPin {
		return nil
	}
	if out := c.output(e); out.wave != nil && out.mask == 1 {
		return out
	}
	return nil
}

func choose(condition, yes, no evaluator) evaluator {
	return func() uint64 {
		if condition() != 0 {
			return yes()
		}
		return no()
	}
}

func binary(op Op, a, b evaluator) evaluator {
	switch op {
	case OpAnd:
		return func() uint64 { return truth(a() != 0 && b() != 0) }
	case OpOr:
		return func() uint64 { return truth(a() != 0 || b() != 0) }
	case OpBitAnd:
		return func() uint64 { return a() & b() }
	case OpBitOr:
		return func() uint64 { return a() | b() }
	case OpBitXor:
		return func() uint64 { return a() ^ b() }
	case OpShl:
		return func() uint64 { return a() << b() }
	case OpShr:
		return func() uint64 { return a() >> b() }
	case OpAdd:
		return func() uint64 { return a() + b() }
	case OpSub:
		return func() uint64 { return a() - b() }
	case OpMul:
		return func() uint64 { return a() * b() }
	case OpDiv, OpMod:
		return func() uint64 {
			switch x, y := a(), b(); {
			case y == 0:
				return 0
			case op == OpDiv:
				return x / y
			default:
				return x % y
			}
		}
	case OpEq:
		return func() uint64 { return truth(a() == b()) }
	case OpNe:
		return func() uint64 { return truth(a() != b()) }
	case OpLt:
		return func() uint64 { return truth(a() < b()) }
	case OpLe:
		return func() uint64 { return truth(a() <= b()) }
	case OpGt:
		return func() uint64 { return truth(a() > b()) }
	default:
		return func() uint64 { return truth(a() >= b()) }
	}
}

// ticks compiles the wire of a clock pin. A clock that is selected or gated stays
// a rate; anything else is a level whose edges are counted.
func (c *compiler) ticks(e *Expr) evaluator {
	switch e.Op {
	case OpClock:
		c.clocks = append(c.clocks, e.Clock)
		return c.level(Const(clockTag | uint64(len(c.clocks)-1)))
	case OpSignal:
		return c.ticks(e.Args[0])
	case OpCond:
		return choose(c.level(e.Args[0]), c.ticks(e.Args[1]), c.ticks(e.Args[2]))
	case OpAnd:
		gate, source := e.Args[0], e.Args[1]
		if c.timed(gate) && !c.timing(source).rate {
			gate, source = source, gate
		}
		return choose(c.level(gate), c.ticks(source), c.level(Const(0)))
	}
	a := c.level(e)
	return func() uint64 { return truth(a() != 0) }
}

// timing says how an expression depends on time.
type timing struct {
	timed bool // it reads a clock or a waveform
	rate  bool // ticks can find a rate in it
}

func (c *compiler) timed(e *Expr) bool { return c.timing(e).timed }

func (c *compiler) timing(e *Expr) timing {
	if len(e.Args) == 0 {
		return timing{e.Op == OpClock || e.Op == OpPin && c.output(e).wave != nil, e.Op == OpClock}
	}
	t, known := c.timings[e]
	if known {
		return t
	}
	for i, arg := range e.Args {
		inner := c.timing(arg)
		t.timed = t.timed || inner.timed
		t.rate = t.rate || inner.rate && (e.Op == OpSignal || e.Op == OpAnd || e.Op == OpCond && i > 0)
	}
	if c.timings == nil {
		c.timings = map[*Expr]timing{}
	}
	c.timings[e] = t
	return t
}

func (c *compiler) output(e *Expr) *Output {
	if leaf := c.leaves[e]; leaf != nil {
		return leaf
	}
	if p := c.m.byName[e.Part]; p != nil && p.outputs[e.Name] != nil {
		return p.outputs[e.Name]
	}
	c.err = fmt.Errorf("there is no output %s", e)
	return &Output{m: c.m}
}

func (c *compiler) subscribe(out *Output, bits uint64) {
	// An input is compiled in one go, so a repeat can only be the last sink.
	switch last := len(out.sinks) - 1; {
	case c.in.changed == nil:
	case last >= 0 && out.sinks[last].in == c.in:
		out.sinks[last].bits |= bits
	default:
		out.sinks = append(out.sinks, sink{c.in, bits})
	}
}

// read is for a waveform. Other outputs are read as bundles.
func (c *compiler) read(out *Output) evaluator {
	tap := c.tap(out)
	return func() uint64 { return tap.sample() }
}

func (c *compiler) tap(out *Output) *waveTap {
	c.subscribe(out, allBits)
	tap := &waveTap{out: out}
	c.in.taps = append(c.in.taps, tap)
	return tap
}
