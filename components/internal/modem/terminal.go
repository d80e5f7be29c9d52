package modem

import (
	"wirewrap/components/internal/shared/serial"
	"wirewrap/runtime/link"
)

const (
	backspace      = 0x08
	carriageReturn = 0x0D
	controlN       = 0x0E
	controlX       = 0x18

	maxCommand = 255
	permanent  = -1
	evenParity = 3
)

var formats = [...]link.SerialFormat{
	{DataBits: 7, Parity: link.MarkParity, StopHalves: 2},
	{DataBits: 7, Parity: link.SpaceParity, StopHalves: 2},
	{DataBits: 7, Parity: link.OddParity, StopHalves: 2},
	{DataBits: 7, Parity: link.EvenParity, StopHalves: 2},
	{DataBits: 8, Parity: link.NoParity, StopHalves: 2},
}

// loopback is a test mode. Its value is the argument of ZTEST.
type loopback int

const (
	noLoopback loopback = iota
	analogLoopback
	remoteLoopback
	localLoopback
)

// response is a message to the guest. Its value is the digit that terse mode sends.
type response byte

const (
	busy response = '0' + iota
	connected
	noAnswer
	noDialTone
	ok
	ringing
	unsuccessful
	invalid
)

var verbose = [...]string{"BUSY", "CONNECTED", "NO ANSWER", "NO DIAL TONE", "OK", "RING",
	"UNSUCCESSFUL", "?"}

func (m *modem) line() link.SerialLine {
	return formats[m.Active.Format].At(m.model.speeds[m.Active.Speed])
}

func (m *modem) respond(r response) {
	if m.Terse {
		m.say(byte(r))
		return
	}
	m.progress(verbose[r-busy])
	if r != ringing { // its dots follow on the same line
		m.progress(m.model.lineEnd)
	}
}

// progress sends text to the guest, except in terse mode.
func (m *modem) progress(text string) {
	if !m.Terse {
		m.say([]byte(text)...)
	}
}

// say queues bytes for the guest.
func (m *modem) say(text ...byte) {
	// Only a guest that asks faster than it can be answered, for hours, fills the queue.
	_ = m.Responses.Push(text...)
}

// transmit sends the UART its next character. Responses go before data.
func (m *modem) transmit() {
	if m.channel.Busy() {
		return
	}
	if m.Responses.Len() > 0 {
		m.channel.Send(m.Responses.Pop())
		return
	}
	if !m.Executing {
		m.Active = m.Next
	}
	if m.Received.Len() > 0 && m.Carrier {
		b := m.Received.Pop()
		if m.Loopback == localLoopback {
			m.TellByte(b)
		}
		m.channel.Send(b)
	}
}

func (m *modem) receive(c serial.Character) {
	defer m.update()
	// Only characters in the modem's own format can make up a command.
	plain, valid := c.Value&0x7F, !c.ParityError && !c.FramingError
	switch {
	case m.reset.High() || !m.dtr.High() || c.Break:
	case m.establishing():
		m.abort()
	case m.Executing || m.Phase == selfTesting:
	case m.Transparent != 0:
		if m.Transparent > 0 {
			m.Transparent--
		}
		m.send(c.Value)
	case m.Typing && valid:
		m.edit(plain, c.Value)
	case m.Typing:
	case valid && plain == m.CommandCharacter:
		m.Typing = true
		m.Overflow = false
		m.Command = m.Command[:0]
	default:
		m.send(c.Value)
	}
}

// edit adds a character to the command line. plain has its top bit cleared, and whole has not.
func (m *modem) edit(plain, whole byte) {
	switch {
	case len(m.Command) == 0 && plain == m.CommandCharacter:
		m.Typing = false
		m.send(whole)
	case plain == backspace || plain == controlX:
		m.Typing = false
	case plain == carriageReturn:
		m.Typing = false
		m.execute()
	case len(m.Command) < maxCommand:
		m.Command = append(m.Command, plain)
	default:
		m.Overflow = true
	}
}

// send passes data to the line.
func (m *modem) send(b byte) {
	switch {
	case m.Loopback == analogLoopback || m.Loopback == remoteLoopback:
		m.say(b)
	case m.Phase == online && m.Far == up && m.Loopback == noLoopback:
		m.TellByte(b)
	}
}
