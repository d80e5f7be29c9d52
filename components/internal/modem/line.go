package modem

import (
	"fmt"

	"wirewrap/internal/remote"
	"wirewrap/runtime/sim"
)

// far is the state of the line at the exchange.
type far int

const (
	free     far = iota
	incoming     // someone is calling this modem
	placed       // this modem's call is ringing at the far end
	engaged
	unobtainable
	up
	gone // the far end has hung up
)

const (
	ringOn  = 2 * sim.Second
	ringOff = ringCycle*sim.Second - ringOn
	batch   = 32 // bytes asked of the host at a time
)

// Telephone implements remote.Port.
func (m *modem) Telephone() bool { return true }

// Engaged implements remote.Port.
func (m *modem) Engaged() bool { return m.isOffHook() || m.Far != free || !m.plugged.High() }

// Room implements remote.Port.
func (m *modem) Room() int {
	if m.Far == incoming {
		// A caller who gives up is noticed only after all that it has sent.
		return remote.MaxQueue - m.Received.Len()
	}
	return m.Received.Room(batch)
}

// Deliver implements remote.Port. Events that the call has moved past are ignored.
func (m *modem) Deliver(e remote.Event) error {
	defer m.update()
	switch e.Kind {
	case remote.Data:
		if m.Far == up || m.Far == incoming {
			return m.Received.Push(e.Data...)
		}
	case remote.Ring:
		if !m.Engaged() {
			m.Far, m.Rings = incoming, 0
			m.ring()
		}
	case remote.Connect:
		m.hear(up)
	case remote.Busy:
		m.hear(engaged)
	case remote.Unobtainable:
		m.hear(unobtainable)
	case remote.HangUp:
		m.farEndLeft()
	default:
		return fmt.Errorf("a telephone line has no event %q", e.Kind)
	}
	return nil
}

func (m *modem) hear(result far) {
	if m.Far == placed {
		m.Far = result
	}
}

func (m *modem) farEndLeft() {
	switch {
	case m.Far == incoming:
		m.clearLine()
	case m.Far != up && m.Far != placed:
	case m.Phase == calling && m.Received.Len() == 0:
		m.Far = engaged // a listener that is in use turns a caller away by hanging up at once
	case m.Phase == calling:
		m.Far = gone
		m.enter(handshaking, sim.Second)
	default:
		m.Far = gone
		if m.Phase == online {
			m.dropout.After(dropoutTime)
		}
	}
}

func (m *modem) cordChanged() {
	if !m.plugged.High() && m.Far != free {
		m.Tell(remote.Event{Kind: remote.HangUp})
		m.farEndLeft()
	}
}

// clearLine ends whatever call there is.
func (m *modem) clearLine() {
	if m.Far != free {
		m.Tell(remote.Event{Kind: remote.HangUp})
	}
	m.Far = free
	m.RingSignal = false
	m.Received.Bytes = m.Received.Bytes[:0]
	m.ringer.Stop()
}

func (m *modem) pickUp() {
	if m.Far == incoming {
		m.Far, m.RingSignal = up, false
		m.ringer.Stop()
	}
}

// ring starts or ends one ring, and answers after enough of them.
func (m *modem) ring() {
	m.RingSignal = !m.RingSignal
	if m.RingSignal {
		m.ringer.After(ringOn)
		return
	}
	m.ringer.After(ringOff)
	m.Rings++
	rungEnough := m.Count > 0 && m.Rings >= m.Count
	occupied := m.Phase != idle || m.Voice || m.Waiting || m.Executing || m.Loopback != noLoopback
	if rungEnough && m.dtr.High() && !occupied {
		m.pickUp()
		m.Retries = 0
		m.enter(handshaking, billingDelay)
	}
}
