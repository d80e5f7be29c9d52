package parityram

import (
	"math/bits"

	"wirewrap/runtime/sim"
)

// Kind is the memory.
var Kind = &sim.Kind{
	Name:    "parity-ram",
	Summary: "Read-write memory with a parity bit for each byte",
	Doc: "A write stores a byte with its parity. `upset` inverts stored bits, as a stray particle " +
		"would. A read of a byte with an odd number of its nine bits inverted then sets `error`; " +
		"an even number passes unnoticed. While no byte is bad it is as fast as `ram`.",
	Omits: []string{
		"Refresh: the contents never decay.",
		"The random contents of real chips at power-on: every byte starts as 0 with good parity.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "size", Type: sim.SizeType, Required: true, Min: 1, Max: 1 << sim.MaxBusWidth,
			Doc: "How much it holds.",
		},
	},
	Pins: []sim.Pin{
		{
			Name: "upset", Type: sim.In, Width: 9,
			Doc: "Each bit that rises inverts that bit of one byte. Bit 8 is the parity bit.",
		},
		{
			Name: "upset_address", Type: sim.In, Width: sim.MaxBusWidth,
			Doc: "Which byte, from the start of the memory. Past the end, none.",
		},
		{Name: "refresh", Type: sim.In, Doc: "While it is high, reads are not checked."},
		{Name: "clear", Type: sim.In, Doc: "Holds `error` at 0."},
		{
			Name: "error", Type: sim.Out,
			Doc: "High from a read with bad parity until the next write to any byte.",
		},
	},
	Regions: []sim.Region{{Name: "data", Doc: "The memory."}},
	Reshape: func(v sim.Values, shape *sim.Shape) error {
		shape.Region("data").Size = uint32(v["size"].Int)
		return nil
	},
	Build: build,
}

type state struct {
	Upset uint64 `json:"upset"` // the pin's last level
}

type memory struct {
	state
	data []byte
	// bad has a bit for each byte whose parity is wrong. Storing that, and not the parity itself,
	// means that a write to good memory has nothing more to update.
	bad      []byte
	badBytes int

	upset, address, refresh, clear *sim.Input
	failed                         *sim.Output
	errors                         *int64
	guard                          func(on bool)
}

func build(ctx *sim.Context) error {
	size := ctx.Values()["size"].Int
	m := &memory{
		data:    make([]byte, size),
		bad:     make([]byte, (size+7)/8),
		failed:  ctx.Output("error"),
		address: ctx.Input("upset_address"),
		refresh: ctx.Input("refresh"),
		errors:  ctx.Counter("parity_errors"),
	}
	m.upset = ctx.Watch("upset", m.invert)
	m.clear = ctx.Watch("clear", func() {
		if m.clear.High() {
			m.failed.Set(0)
			m.updateGuard()
		}
	})
	m.guard = ctx.ServeGuarded("data", m.data, sim.Handler{Read: m.read, Write: m.write, Peek: m.peek})
	ctx.State(&m.state)
	ctx.Memory("data", m.data)
	ctx.Memory("bad_parity", m.bad)
	ctx.OnRestore(func() {
		m.badBytes = 0
		for _, b := range m.bad {
			m.badBytes += bits.OnesCount8(b)
		}
		m.updateGuard()
	})
	return nil
}

// updateGuard sends accesses through read and write only while a byte is bad or the error is set.
// Otherwise processors reach the memory directly.
func (m *memory) updateGuard() { m.guard(m.badBytes > 0 || m.failed.Get() != 0) }

func (m *memory) isBad(at uint32) bool { return m.bad[at/8]>>(at%8)&1 != 0 }

func (m *memory) toggle(at uint32) {
	m.bad[at/8] ^= 1 << (at % 8)
	if m.isBad(at) {
		m.badBytes++
	} else {
		m.badBytes--
	}
}

// invert flips the bits of the addressed byte whose upset pins have just risen.
func (m *memory) invert() {
	risen, at := m.upset.Get()&^m.Upset, uint32(m.address.Get())
	m.Upset = m.upset.Get()
	if int(at) >= len(m.data) {
		return
	}
	m.data[at] ^= byte(risen)
	if bits.OnesCount64(risen)%2 != 0 {
		m.toggle(at)
	}
	m.updateGuard()
}

func (m *memory) peek(at uint32) byte { return m.data[at] }

func (m *memory) read(at uint32) byte {
	if m.isBad(at) && !m.refresh.High() {
		*m.errors++
		m.failed.SetBool(!m.clear.High())
	}
	return m.data[at]
}

func (m *memory) write(at uint32, value byte) {
	m.data[at] = value
	if m.isBad(at) {
		m.toggle(at)
	}
	m.failed.Set(0)
	m.updateGuard()
}
