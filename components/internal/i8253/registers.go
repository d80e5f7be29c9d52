package i8253

type mode uint8

const (
	terminalCount mode = iota
	oneShot
	rateGenerator
	squareWave
	softwareStrobe
	hardwareStrobe
)

func (m mode) periodic() bool  { return m == rateGenerator || m == squareWave }
func (m mode) triggered() bool { return m == oneShot || m == hardwareStrobe }

// format is the RL field of the control word.
type format uint8

const (
	latchCommand format = iota
	lowByte
	highByte
	bothBytes
)

// counter is the state of one of the three. Counts are held as the bus sees them.
type counter struct {
	Mode   mode   `json:"mode"`
	Format format `json:"format"`
	BCD    bool   `json:"bcd"`

	Register  uint16 `json:"count_register"`
	HasCount  bool   `json:"has_count"` // a count has been written since the control word
	Low       byte   `json:"low"`       // the first of two bytes written
	WriteHigh bool   `json:"write_high"`
	ReadHigh  bool   `json:"read_high"`
	Latch     uint16 `json:"latch"`
	Latched   bool   `json:"latched"`

	Element  uint16 `json:"counting_element"`
	Loading  bool   `json:"loading"` // the next tick loads Element from Register
	Counting bool   `json:"counting"`
	Armed    bool   `json:"armed"` // the terminal count is still to come
	Gate     bool   `json:"gate"`
	Out      bool   `json:"out"`
	Ticks    int64  `json:"ticks"` // the clock tick to which the counter has caught up
}

func (c *counter) control(word byte) {
	f, m := format(word>>4&3), mode(word>>1&7)
	if f == latchCommand {
		if !c.Latched {
			c.Latch, c.Latched = c.Element, true
		}
		return
	}
	if m > hardwareStrobe {
		m -= 4 // M2 is ignored in modes 2 and 3
	}
	*c = counter{
		Mode:    m,
		Format:  f,
		BCD:     word&1 != 0,
		Out:     m != terminalCount,
		Element: c.Element,
		Gate:    c.Gate,
		Ticks:   c.Ticks,
	}
}

func (c *counter) write(value byte) {
	if c.Mode == terminalCount {
		// Even the first byte of two stops the count.
		c.Out = false
		c.Counting = false
		c.Loading = false
	}
	switch {
	case c.Format == lowByte:
		c.Register = uint16(value)
	case c.Format == highByte:
		c.Register = uint16(value) << 8
	case c.WriteHigh:
		c.Register, c.WriteHigh = uint16(value)<<8|uint16(c.Low), false
	default:
		c.Low, c.WriteHigh = value, true
		return
	}
	// The other cases wait for a trigger or for the end of the period.
	if !c.Mode.triggered() && (!c.Mode.periodic() || !c.HasCount) {
		c.Loading = true
	}
	c.HasCount = true
}

func (c *counter) read() byte {
	count := c.Element
	if c.Latched {
		count = c.Latch
	}
	if c.Format == highByte || c.ReadHigh {
		count >>= 8
	}
	c.ReadHigh = c.Format == bothBytes && !c.ReadHigh
	c.Latched = c.Latched && c.ReadHigh
	return byte(count)
}

func (c *counter) setGate(high bool) {
	c.Gate = high
	if high && c.HasCount && (c.Mode.periodic() || c.Mode.triggered()) {
		c.Loading = true
	}
	if !high && c.Mode.periodic() {
		c.Out = true
	}
}
