package i8255

import "wirewrap/runtime/sim"

// Kind is the 8255A.
var Kind = &sim.Kind{
	Name:    "i8255",
	Summary: "Intel 8255A programmable peripheral interface",
	Doc: "Three eight-bit ports, in modes 0, 1 and 2. Each port is an input for what the board " +
		"drives and an output for what the chip drives. The handshakes of modes 1 and 2 are on " +
		"their data-sheet bits of `pc_in` and `pc`.",
	Omits:      []string{"Reading the control word, which only the 82C55A allows: that port reads FFh."},
	Attributes: []sim.Attribute{pull("a"), pull("b"), pull("c")},
	Pins: []sim.Pin{
		{Name: "pa_in", Type: sim.In, Width: 8, Rest: 0xFF, Doc: "What the board drives on port A."},
		{Name: "pb_in", Type: sim.In, Width: 8, Rest: 0xFF, Doc: "What the board drives on port B."},
		{Name: "pc_in", Type: sim.In, Width: 8, Rest: 0xFF, Doc: "What the board drives on port C."},
		{Name: "reset", Type: sim.In, Doc: "Makes every port an input, in mode 0."},
		{Name: "pa", Type: sim.Out, Width: 8, Doc: "What the chip drives on port A."},
		{Name: "pb", Type: sim.Out, Width: 8, Doc: "What the chip drives on port B."},
		{Name: "pc", Type: sim.Out, Width: 8, Doc: "What the chip drives on port C."},
	},
	Regions: []sim.Region{{Name: "registers", Size: 4, Doc: "Ports A, B and C, then the control word."}},
	Build:   build,
}

func pull(port string) sim.Attribute {
	return sim.Attribute{
		Name: "pull_" + port, Type: sim.HexType, Max: 0xFF, Default: sim.Value{Int: 0xFF},
		Doc: "The level of the bits of `p" + port + "` while they are inputs, as they are at power-on.",
	}
}

const (
	portA = iota
	portB
	portC
	controlPort
)

// The bits of the control word.
const (
	lowerCInput = 1 << iota
	bInput
	bMode1
	upperCInput
	aInput
	aMode1
	aMode2
	modeSet

	allInputs = modeSet | aInput | bInput | upperCInput | lowerCInput
)

type state struct {
	Control byte `json:"control"`
	// Port C's latch also holds the handshakes: IBF and OBF at their own bits, and
	// each INTE at the bit of its STB or ACK.
	Output  [3]byte `json:"output"`
	Input   [2]byte `json:"input"`
	Strobes byte    `json:"strobes"` // the STB and ACK pins that are low
}

type ppi struct {
	state
	in    [3]*sim.Input
	out   [3]*sim.Output
	pull  [3]byte
	reset *sim.Input

	handshakes []*handshake // those of the present mode
	directions [3]byte      // what inputs returns, while there are no handshakes
}

func build(ctx *sim.Context) error {
	p := &ppi{state: state{Control: allInputs}, handshakes: make([]*handshake, 0, 3)}
	for i, port := range []string{"a", "b", "c"} {
		p.out[i] = ctx.Output("p" + port)
		p.pull[i] = byte(ctx.Values()["pull_"+port].Int)
		p.out[i].Set(uint64(p.pull[i]))
	}
	p.in = [3]*sim.Input{ctx.Input("pa_in"), ctx.Input("pb_in"), ctx.Watch("pc_in", p.update)}
	p.reset = ctx.Watch("reset", func() { p.setMode(allInputs) })
	ctx.Serve("registers", sim.Handler{Read: p.read, Write: p.write, Peek: p.peek, Steady: p.steady})
	ctx.State(&p.state)
	ctx.OnStart(p.chooseHandshakes)
	ctx.OnRestore(p.chooseHandshakes)
	return nil
}

func (p *ppi) setMode(control byte) {
	p.state = state{Control: control}
	p.chooseHandshakes()
	for _, h := range p.handshakes {
		if !h.input {
			p.Output[portC] |= h.flag
		}
	}
	p.update()
}

// inputs returns the bits of a port that the control word makes inputs.
func (p *ppi) inputs(port uint32) (mask byte) {
	pick := func(bit, pins byte) byte {
		if p.Control&bit != 0 {
			return pins
		}
		return 0
	}
	switch {
	case port == portC:
		return pick(upperCInput, 0xF0) | pick(lowerCInput, 0x0F)
	case port == portB:
		return pick(bInput, 0xFF)
	case p.Control&aMode2 == 0:
		return pick(aInput, 0xFF)
	case p.Strobes&outputA.strobe == 0:
		return 0xFF // in mode 2 the port drives only during ACK
	}
	return 0
}

func (p *ppi) update() {
	p.followStrobes()
	for port := range uint32(portC) {
		p.out[port].Set(uint64(merge(p.Output[port], p.pull[port], p.inputs(port))))
	}
	status, taken, strobes := p.status()
	level := merge(p.Output[portC], p.pull[portC], p.inputs(portC))
	handshakeLevels := merge(status, p.pull[portC], strobes)
	p.out[portC].Set(uint64(merge(level, handshakeLevels, taken)))
}

// merge returns a with the bits of mask taken from b.
func merge(a, b, mask byte) byte { return a&^mask | b&mask }

func (p *ppi) peek(port uint32) byte {
	if port == controlPort {
		return 0xFF
	}
	if h := p.handshake(port, true); h != nil {
		if p.Strobes&h.strobe != 0 {
			return byte(p.in[port].Get()) // the latch is open during STB
		}
		return p.Input[port]
	}
	value := p.Output[port]
	if inputs := p.inputs(port); inputs != 0 {
		value = merge(value, byte(p.in[port].Get()), inputs)
	}
	if port == portC {
		status, taken, _ := p.status()
		value = merge(value, status, taken)
	}
	return value
}

func (p *ppi) read(port uint32) byte {
	if port < controlPort && len(p.handshakes) == 0 && p.directions[port] == 0xFF {
		return byte(p.in[port].Get())
	}
	value := p.peek(port)
	if h := p.handshake(port, true); h != nil {
		p.Output[portC] &^= h.flag
		p.update()
	}
	return value
}

// steady leaves out the handshakes, which a read takes part in.
func (p *ppi) steady(port uint32) sim.Time {
	if port == controlPort || len(p.handshakes) > 0 {
		return 0
	}
	return p.in[port].SteadyUntil()
}

func (p *ppi) write(port uint32, value byte) {
	switch {
	case p.reset.High():
		return
	case port < controlPort && len(p.handshakes) == 0:
		// In mode 0 the ports have nothing to do with one another.
		p.Output[port] = value
		p.out[port].Set(uint64(merge(value, p.pull[port], p.directions[port])))
		return
	case port == controlPort && value&modeSet != 0:
		p.setMode(value)
	case port == controlPort:
		// This is the bit set/reset command.
		bit := byte(1) << (value >> 1 & 7)
		p.Output[portC] &^= bit
		if value&1 != 0 {
			p.Output[portC] |= bit
		}
	case port == portC:
		_, taken, _ := p.status()
		if p.Control&(aMode1|aMode2) != 0 {
			taken |= 0xF0 // group A's spare bits answer only to bit set/reset
		}
		p.Output[portC] = merge(value, p.Output[portC], taken)
	default:
		p.Output[port] = value
		if h := p.handshake(port, false); h != nil {
			p.Output[portC] &^= h.flag
		}
	}
	p.update()
}
