package printer

// The control codes.
const (
	bel = 0x07
	bs  = 0x08
	ht  = 0x09
	lf  = 0x0A
	vt  = 0x0B
	ff  = 0x0C
	cr  = 0x0D
	so  = 0x0E
	si  = 0x0F
	dc1 = 0x11
	dc2 = 0x12
	dc3 = 0x13
	dc4 = 0x14
	can = 0x18
	esc = 0x1B
	del = 0x7F
)

// shape is what follows the letter of an escape sequence.
type shape uint8

const (
	noArguments shape = iota
	oneSwitch         // one byte, of which only the lowest bit counts
	oneNumber         // one byte
	twoNumbers        // two bytes
	wordCount         // low byte, high byte
	byteList          // bytes up to NUL
	formLength        // lines, or NUL and inches
)

// command is an escape sequence.
type command struct {
	shape shape
	run   func(e *engine, arguments []int)
}

type phase uint8

const (
	inText phase = iota
	inEscape
	inArguments
	inImage
	inLiteral
)

type parser struct {
	Phase     phase
	Letter    byte
	Arguments [maxTabs]int
	Count     int // of arguments
	Decimal   int // the digits so far
	Remaining int // bytes of an image, or of characters to print whatever they are
	Density   density
	Recent    [2]byte // the last columns fired, newest first
}

// take acts on one byte from the host.
func (e *engine) take(b byte) {
	switch p := &e.Parser; {
	case e.Deselected:
		e.Deselected = b&0x7F != dc1
	case p.Phase == inEscape:
		e.beginCommand(b)
	case p.Phase == inArguments:
		e.argument(b)
	case p.Phase == inImage:
		e.countDown()
		e.addColumn(b)
	case p.Phase == inLiteral:
		e.countDown()
		e.addCharacter(b)
	default:
		e.text(b)
	}
}

func (e *engine) countDown() {
	e.Parser.Remaining--
	if e.Parser.Remaining <= 0 {
		e.Parser.Phase = inText
	}
}

// expect sends the next n bytes to another phase.
func (e *engine) expect(p phase, n int) {
	if n > 0 {
		e.Parser.Phase, e.Parser.Remaining = p, n
	}
}

func (e *engine) text(b byte) {
	if !e.Set2 && b&0x7F < ' ' {
		b &= 0x7F // character set 1 repeats the control codes from 128 on
	}
	switch control := e.model.controls[b]; {
	case b == esc:
		e.Parser.Phase = inEscape
	case control != nil:
		control(e)
	case b >= ' ' && b != del, b < ' ' && e.Set2 && e.model.symbols>>b&1 != 0:
		e.addCharacter(b)
	}
}

func (e *engine) beginCommand(letter byte) {
	e.Parser = parser{Letter: letter}
	switch c, known := e.model.escapes[letter]; {
	case !known:
	case c.shape == noArguments:
		c.run(e, nil)
	default:
		e.Parser.Phase = inArguments
	}
}

func (e *engine) argument(b byte) {
	p, c := &e.Parser, e.model.escapes[e.Parser.Letter]
	value := int(b)
	decimal := e.DecimalArguments && c.shape != oneSwitch
	if decimal {
		if b >= '0' && b <= '9' {
			p.Decimal = min(p.Decimal*10+int(b-'0'), 0xFFFF)
			return
		}
		value, p.Decimal = p.Decimal, 0
	}
	if p.Count < len(p.Arguments) && (c.shape != byteList || value != 0) {
		p.Arguments[p.Count] = value
		p.Count++
	}
	arguments := p.Arguments[:p.Count]
	takesTwo := c.shape == twoNumbers ||
		c.shape == wordCount && !decimal ||
		c.shape == formLength && value == 0
	switch {
	case c.shape == byteList && value != 0, takesTwo && p.Count == 1:
		// More bytes are to come.
		return
	case c.shape == wordCount && !decimal:
		arguments[0] |= value << 8
	}
	p.Phase = inText
	c.run(e, arguments)
}
