package i8255

// handshake is one direction of a port in mode 1 or 2, and its bits of port C. The two
// directions work alike: the low strobe raises the flag, and the processor's access drops it.
type handshake struct {
	port   uint32
	input  bool
	strobe byte // STB or ACK, active low
	flag   byte // IBF, or OBF, which is active low
	intr   byte
}

var (
	inputA  = &handshake{port: portA, input: true, strobe: 1 << 4, flag: 1 << 5, intr: 1 << 3}
	outputA = &handshake{port: portA, strobe: 1 << 6, flag: 1 << 7, intr: 1 << 3}
	inputB  = &handshake{port: portB, input: true, strobe: 1 << 2, flag: 1 << 1, intr: 1 << 0}
	outputB = &handshake{port: portB, strobe: 1 << 2, flag: 1 << 1, intr: 1 << 0}
)

func (p *ppi) chooseHandshakes() {
	list := p.handshakes[:0]
	switch {
	case p.Control&aMode2 != 0:
		list = append(list, inputA, outputA)
	case p.Control&(aMode1|aInput) == aMode1|aInput:
		list = append(list, inputA)
	case p.Control&aMode1 != 0:
		list = append(list, outputA)
	}
	switch p.Control & (bMode1 | bInput) {
	case bMode1 | bInput:
		list = append(list, inputB)
	case bMode1:
		list = append(list, outputB)
	}
	p.handshakes = list
	for port := range p.directions {
		p.directions[port] = p.inputs(uint32(port))
	}
	// In mode 0 port C is only sampled, so a fast signal on it costs nothing.
	p.in[portC].Watch(len(list) > 0)
}

// handshake returns the one in use for a direction of a port, or nil.
func (p *ppi) handshake(port uint32, input bool) *handshake {
	for _, h := range p.handshakes {
		if h.port == port && h.input == input {
			return h
		}
	}
	return nil
}

func (p *ppi) followStrobes() {
	for _, h := range p.handshakes {
		low := ^byte(p.in[portC].Get()) & h.strobe
		if low != 0 {
			p.Output[portC] |= h.flag
		} else if h.input && p.Strobes&h.strobe != 0 {
			p.Input[h.port] = byte(p.in[h.port].Get())
		}
		p.Strobes = merge(p.Strobes, low, h.strobe)
	}
}

// status returns the status word, the bits of port C that it takes, and which of those are input pins.
func (p *ppi) status() (word, taken, strobes byte) {
	for _, h := range p.handshakes {
		both := h.strobe | h.flag
		word |= p.Output[portC] & both
		if word&both == both && p.Strobes&h.strobe == 0 {
			word |= h.intr
		}
		taken |= both | h.intr
		strobes |= h.strobe
	}
	return word, taken, strobes
}
