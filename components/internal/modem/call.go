package modem

import (
	"wirewrap/internal/remote"
	"wirewrap/runtime/sim"
)

// phase is the stage that a call has reached. The step timer moves it on.
type phase int

const (
	idle phase = iota
	selfTesting
	retrying // between redials

	// The rest are off hook.
	dialling
	calling     // the number is dialled, and the modem listens for an answer
	listening   // for a carrier, after ANSWER, ORIGINATE or MODEM
	handshaking // a carrier has been heard
	online
	lingering // the carrier has been lost
	talking   // the voice state
	signalling
	releasing
)

const (
	toneTime     = (85 + 80) * sim.Millisecond
	pulseTime    = 100 * sim.Millisecond
	pulseGap     = 800 * sim.Millisecond
	retryPeriod  = 40 * sim.Second
	billingDelay = 2 * sim.Second
	dropoutTime  = 2 * sim.Second
	lingerTime   = 17 * sim.Second

	// In seconds.
	deadWait      = 5
	exchangeDelay = 2 // before the first ringback or the busy tone
	ringCycle     = 6
	callTimeout   = 45
)

func (m *modem) isOffHook() bool { return m.Phase >= dialling }

// establishing reports whether a character from the UART would abort a call.
func (m *modem) establishing() bool {
	return m.Executing && m.Phase >= retrying && m.Phase <= handshaking
}

// enter starts a phase, and sets the step timer to go off after d.
func (m *modem) enter(p phase, d sim.Time) {
	m.Phase = p
	m.Seconds = 0
	m.Carrier = p == online
	m.dropout.Stop()
	m.step.After(d)
}

func (m *modem) hangUp() {
	if m.isOffHook() {
		m.clearLine()
	}
	m.enter(idle, sim.Never)
}

func (m *modem) abort() {
	m.hangUp()
	m.skipRest()
	m.resume()
}

// fail ends a call that has not got through.
func (m *modem) fail(status byte, r response) {
	m.DialStatus = status
	m.respond(r)
	m.hangUp()
	if r == busy && m.Retries > 0 {
		m.Retries--
		m.enter(retrying, max(m.DialledAt+retryPeriod-m.ctx.Now(), sim.Second))
		return
	}
	m.resume()
}

func (m *modem) advance() {
	switch m.Phase {
	case retrying:
		m.beginDialling()
	case dialling, signalling:
		m.dialNext()
	case calling:
		m.awaitAnswer()
	case listening:
		m.awaitCarrier()
	case handshaking:
		m.finishHandshake()
	case lingering:
		m.Transparent = 0
		m.hangUp()
	case selfTesting, releasing:
		m.hangUp()
		m.resume()
	}
}

func (m *modem) beginDialling() {
	m.clearLine()
	m.Position, m.Pulse, m.Digits, m.DialledAt = 0, false, m.Digits[:0], m.ctx.Now()
	if first := m.Number[0]; first != 'P' && first != 'W' {
		m.Position = -1 // the P that is assumed
	}
	m.enter(dialling, 0)
}

// dialNext dials or obeys the next character of the dial string.
func (m *modem) dialNext() {
	if m.Position >= len(m.Number) {
		m.dialled()
		return
	}
	c := byte('P')
	if m.Position >= 0 {
		c = m.Number[m.Position]
	}
	switch c {
	case 'P', 'W':
		m.Pulse = false
		if m.wait(c) {
			return
		}
		m.step.After(0)
	case 'I':
		m.Pulse = m.Phase == dialling
		m.step.After(0)
	default:
		m.Digits = append(m.Digits, c)
		if !m.Terse {
			m.say(c)
		}
		m.step.After(m.digitTime(c))
	}
	m.Position, m.Seconds = m.Position+1, 0
}

// wait waits one more second for a P or a W. It returns false when dialling may go on.
func (m *modem) wait(c byte) bool {
	if c == 'W' && m.Seconds == deadWait || c == 'P' && m.Seconds > 0 && m.plugged.High() {
		return false
	}
	if c == 'P' && m.Seconds == m.model.toneWait {
		next := m.Position + 1
		if m.model.addsToneWaits && next < len(m.Number) && m.Number[next] == 'P' {
			return false // each further P adds its own wait
		}
		m.fail(statusDead, noDialTone)
		return true
	}
	m.Seconds++
	if m.Seconds > 1 {
		m.progress(".")
	}
	m.step.After(sim.Second)
	return true
}

func (m *modem) digitTime(c byte) sim.Time {
	switch {
	case !m.Pulse || c < '0':
		return toneTime
	case c == '0':
		return 10*pulseTime + pulseGap
	}
	return sim.Time(c-'0')*pulseTime + pulseGap
}

func (m *modem) dialled() {
	// Tones sent to a dial tone place a call, whichever command sent them.
	if m.Far == free && m.plugged.High() {
		m.Far = placed
		m.Tell(remote.Event{Kind: remote.Dial, Data: m.Digits})
	}
	if m.Phase == dialling {
		m.enter(calling, sim.Second)
		return
	}
	m.enter(talking, sim.Never)
	m.resume()
}

func (m *modem) awaitAnswer() {
	m.Seconds++
	m.progress(".")
	m.step.After(sim.Second)
	heard := m.Seconds - exchangeDelay
	switch {
	case heard < 0:
	case m.Far == engaged:
		m.fail(statusBusy, busy)
	case m.Voice:
		m.announceVoice(heard)
	case m.Far == unobtainable:
		m.fail(statusNotRecorded, unsuccessful)
	case m.Far != free && heard == 0:
		m.respond(ringing)
	case m.Far == up:
		m.enter(handshaking, sim.Second)
	case m.Far == placed && heard >= (m.Count+3)*ringCycle:
		m.fail(statusNoAnswer, noAnswer)
	case m.Seconds >= callTimeout:
		m.fail(statusDead, unsuccessful)
	}
}

// announceVoice reports a voice call that is not busy. Its OK comes first.
func (m *modem) announceVoice(heard int) {
	if heard == 0 {
		m.respond(ok)
	}
	if heard < m.model.voiceDots {
		return
	}
	m.DialStatus = statusLinked
	m.respond(connected)
	m.enter(talking, sim.Never)
	m.Executing = m.Rest < len(m.Command)
	m.resume()
}

func (m *modem) talk() {
	m.pickUp()
	m.enter(talking, sim.Never)
}

func (m *modem) seekCarrier() outcome {
	if m.Phase == online && m.Far == up {
		return proceed
	}
	m.pickUp()
	m.Retries = 0
	m.enter(listening, sim.Second)
	return suspended
}

func (m *modem) awaitCarrier() {
	m.Seconds++
	switch {
	case m.Far == up:
		m.enter(handshaking, sim.Second)
	case m.Seconds >= callTimeout:
		m.fail(m.model.failure, unsuccessful)
	default:
		m.step.After(sim.Second)
	}
}

func (m *modem) finishHandshake() {
	if m.Far != up && m.Received.Len() == 0 {
		m.fail(m.model.failure, unsuccessful)
		return
	}
	*m.calls++
	m.DialStatus = statusLinked
	m.respond(connected)
	m.enter(online, sim.Never)
	if m.Far != up {
		m.dropout.After(dropoutTime)
	}
	m.resume()
}

// loseCarrier drops the carrier, but only once the guest has had all that the far end sent.
func (m *modem) loseCarrier() {
	if m.Received.Len() > 0 {
		m.dropout.After(dropoutTime)
		return
	}
	if m.model.dropoutEndsTransparent {
		m.Transparent = 0
	}
	m.enter(lingering, lingerTime)
}
