package modem

import (
	"bytes"
	"strings"

	"wirewrap/runtime/sim"
)

const (
	maxDialString = 33
	maxRetries    = 10
	breakUnit     = 100 * sim.Millisecond
	hexDigits     = "0123456789ABCDEF"
)

// The second group of QUERY's answer.
const (
	statusBusy        = 'B'
	statusDead        = 'D'
	statusLinked      = 'L'
	statusNotRecorded = 'N'
	statusNoAnswer    = 'X'
)

// outcome says what happens to the rest of the command line after a command.
type outcome int

const (
	proceed   outcome = iota
	suspended         // until resume is called
	refused
)

func upper(b byte) byte {
	if b >= 'a' && b <= 'z' {
		return b - 'a' + 'A'
	}
	return b
}

func (m *modem) execute() {
	m.Executing = true
	m.Rest = 0
	m.Waiting = false
	m.Loopback = noLoopback
	if m.Phase == lingering {
		m.step.After(lingerTime)
	}
	if m.Overflow {
		m.refuse()
		return
	}
	m.resume()
}

// resume runs the rest of the command line, and ends it with OK.
func (m *modem) resume() {
	for m.Executing && m.Rest < len(m.Command) {
		text, _, _ := bytes.Cut(m.Command[m.Rest:], []byte{','})
		m.Rest += len(text) + 1
		text = bytes.TrimLeft(text, " ")
		if len(text) == 0 {
			continue
		}
		_, argument, _ := bytes.Cut(text, []byte{' '})
		switch m.run(upper(text[0]), bytes.TrimLeft(argument, " ")) {
		case suspended:
			return
		case refused:
			m.refuse()
		}
	}
	if m.Executing {
		m.Executing = false
		m.respond(ok)
	}
}

func (m *modem) refuse() {
	m.dropCommands()
	m.respond(invalid)
}

func (m *modem) dropCommands() {
	m.Executing, m.Typing = false, false
	m.pause.Stop()
}

// skipRest ignores the commands that follow on the line.
func (m *modem) skipRest() { m.Rest = len(m.Command) }

// number reads at most the given count of hexadecimal digits, and ignores what follows.
func number(argument []byte, digits int) (n int, found bool) {
	for _, b := range argument[:min(digits, len(argument))] {
		digit := strings.IndexByte(hexDigits, upper(b))
		if digit < 0 {
			break
		}
		n, found = n*16+digit, true
	}
	return n, found
}

// choose stores a one-digit argument that is below limit.
func choose(into *int, argument []byte, limit int) outcome {
	n, found := number(argument, 1)
	if !found || n >= limit {
		return refused
	}
	*into = n
	return proceed
}

func (m *modem) run(letter byte, argument []byte) outcome {
	switch letter {
	case 'A', 'O': // ANSWER and ORIGINATE differ only in their tones
		m.Voice = false
		return m.seekCarrier()
	case 'B':
		return m.sendBreak(argument)
	case 'C':
		return choose(&m.Count, argument, 16)
	case 'D':
		return m.dial(argument, 0)
	case 'F':
		return choose(&m.Next.Format, argument, len(formats))
	case 'H':
		return m.release()
	case 'I':
		m.dropCommands()
		m.hangUp()
		m.restoreDefaults()
		m.enter(selfTesting, m.model.testTime)
	case 'L':
		return m.longResponse(argument)
	case 'M':
		m.Voice = false
		if m.isOffHook() {
			return m.seekCarrier()
		}
	case 'N':
		if len(argument) == 0 {
			return refused
		}
		m.CommandCharacter = argument[0]
	case 'P':
		m.Voice = true
		m.talk()
	case 'Q':
		m.query()
	case 'R':
		return m.retry(argument)
	case 'S':
		return choose(&m.Next.Speed, argument, len(m.model.speeds))
	case 'T':
		return m.transparent(argument)
	case 'V':
		m.Voice = true
		if m.isOffHook() {
			m.talk()
		}
	case 'W':
		m.Waiting = true
		m.skipRest()
	case 'X':
		return m.xmit(argument)
	case 'Z':
		return m.test(argument)
	default:
		return refused
	}
	return proceed
}

func (m *modem) longResponse(argument []byte) outcome {
	var terse int
	if choose(&terse, argument, 2) == refused {
		return refused
	}
	m.Terse = terse == 1
	return proceed
}

func (m *modem) sendBreak(argument []byte) outcome {
	n, found := number(argument, 1)
	if !found {
		return refused
	}
	m.pause.After(sim.Time(n) * breakUnit)
	return suspended
}

func (m *modem) transparent(argument []byte) outcome {
	n, found := number(argument, 4)
	if !found {
		return refused
	}
	if n == 0 {
		n = permanent
	}
	m.Transparent = n
	m.out1Changed()
	return proceed
}

func (m *modem) release() outcome {
	if m.Phase == online && m.model.hangUpTime > 0 {
		m.enter(releasing, m.model.hangUpTime)
		return suspended
	}
	m.hangUp()
	return proceed
}

func (m *modem) query() {
	hook := byte('0')
	if m.isOffHook() {
		hook = '1'
	}
	m.say('H', hook, 'S', hexDigits[m.Count])
	if m.DialStatus != 0 {
		m.say(m.DialStatus)
	} else if m.model.fixedColumns {
		m.say(' ')
	}
	if m.Tested {
		m.say('T', '0')
	}
	m.progress(m.model.lineEnd)
	m.DialStatus, m.Tested = 0, false
}

// storeNumber keeps the valid characters of a dial string. An empty argument reuses the last one.
func (m *modem) storeNumber(argument []byte) (valid bool) {
	kept := make([]byte, 0, maxCommand)
	for _, b := range argument {
		if strings.IndexByte("0123456789*#IPW", upper(b)) >= 0 {
			kept = append(kept, upper(b))
		}
	}
	if len(argument) == 0 {
		return len(m.Number) > 0
	}
	valid = len(kept) > 0 && len(kept) <= maxDialString
	if valid {
		m.Number = append(m.Number[:0], kept...)
	}
	return valid
}

// retryFollows consumes a RETRY that is next on the line.
func (m *modem) retryFollows() bool {
	if m.model.redial || m.Rest >= len(m.Command) {
		return false
	}
	text, _, _ := bytes.Cut(m.Command[m.Rest:], []byte{','})
	word := bytes.TrimLeft(text, " ")
	if len(word) == 0 || upper(word[0]) != 'R' {
		return false
	}
	m.Rest += len(text) + 1
	return true
}

func (m *modem) dial(argument []byte, retries int) outcome {
	if !m.storeNumber(argument) {
		return refused
	}
	m.Retries = retries
	if m.retryFollows() {
		m.Retries = maxRetries
	}
	m.beginDialling()
	return suspended
}

func (m *modem) retry(argument []byte) outcome {
	if m.model.redial {
		return m.dial(argument, maxRetries)
	}
	if m.DialStatus != statusBusy {
		return proceed
	}
	return m.dial(nil, maxRetries-1)
}

func (m *modem) xmit(argument []byte) outcome {
	if m.Phase != talking {
		return refused
	}
	if !m.storeNumber(argument) {
		if !m.model.okAfterBadXmit {
			return refused
		}
		m.respond(invalid)
		m.skipRest()
		return proceed
	}
	m.Position = 0
	m.Pulse = false
	m.Digits = m.Digits[:0]
	m.enter(signalling, 0)
	return suspended
}

func (m *modem) test(argument []byte) outcome {
	var n int
	if choose(&n, argument, m.model.tests) == refused {
		return refused
	}
	m.skipRest()
	switch mode := loopback(n); {
	case mode <= analogLoopback && m.isOffHook(),
		mode > analogLoopback && (m.Phase != online || m.Active.Speed != len(m.model.speeds)-1):
		return refused
	case mode == noLoopback:
		m.Tested = true
		m.enter(selfTesting, m.model.testTime)
		return suspended
	default:
		m.Loopback = mode
	}
	return proceed
}
