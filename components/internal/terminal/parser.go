package terminal

import "slices"

// The control codes that the terminal acts on.
const (
	bell           = 0x07
	backspace      = 0x08
	tab            = 0x09
	lineFeed       = 0x0A
	verticalTab    = 0x0B
	formFeed       = 0x0C
	carriageReturn = 0x0D
	shiftOut       = 0x0E
	shiftIn        = 0x0F
	xon            = 0x11
	xoff           = 0x13
	cancel         = 0x18
	substitute     = 0x1A
	escape         = 0x1B
	rubout         = 0x7F
)

const (
	maxParameters = 16
	maxParameter  = 9999

	firstParameter = '0' // the codes before it are intermediates
	firstFinal     = '@'

	// unknownPrefix spoils a sequence, which is then read to its end and ignored.
	unknownPrefix = '!'
)

type phase uint8

const (
	inText phase = iota
	inEscape
	inControlSequence
)

// parser holds the sequence that is arriving.
type parser struct {
	Phase      phase
	Prefix     byte // an escape sequence's intermediate, or a control sequence's private marker
	Parameters [maxParameters]int
	Last       int  // the index of the parameter that is arriving
	Begun      bool // a code has been collected
}

// inRange is false of a damaged state.
func (p *parser) inRange() bool {
	all := p.Parameters[:]
	return p.Last >= 0 && p.Last <= maxParameters && slices.Min(all) >= 0 && slices.Max(all) <= maxParameter
}

// parameters returns those of a control sequence, of which there is at least one.
func (p *parser) parameters() []int { return p.Parameters[:min(p.Last+1, maxParameters)] }

// take acts on one code. As on a VT100, a control code takes effect even inside a sequence.
func (t *terminal) take(code byte) {
	p := &t.Parser
	switch {
	case code == escape:
		*p = parser{Phase: inEscape}
	case code == cancel || code == substitute:
		p.Phase = inText
		t.Screen.put(checkerboard)
	case code < ' ' || code == rubout:
		t.control(code)
	case p.Phase == inText:
		t.Screen.print(code)
	case p.Phase == inEscape && code == '[' && p.Prefix == 0:
		p.Phase = inControlSequence
	case p.Phase == inEscape && code >= firstParameter:
		p.Phase = inText
		t.escapeSequence(p.Prefix, code)
	case p.Phase == inControlSequence && code >= firstFinal:
		p.Phase = inText
		t.controlSequence(code)
	default:
		p.collect(code)
	}
}

// collect takes a code from the middle of a sequence.
func (p *parser) collect(code byte) {
	switch {
	case code >= '0' && code <= '9':
		if p.Last < maxParameters {
			p.Parameters[p.Last] = min(p.Parameters[p.Last]*10+int(code-'0'), maxParameter)
		}
	case code == ';':
		p.Last = min(p.Last+1, maxParameters)
	case p.Begun:
		p.Prefix = unknownPrefix
	default:
		p.Prefix = code
	}
	p.Begun = true
}
