package debugger

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"wirewrap/internal/lazy"
	"wirewrap/runtime/internal/debug/control"
	"wirewrap/runtime/sim"
)

// A condition has the debugger's numbers, registers and addresses, which a wire expression lacks,
// and so it has a small parser of its own.

// term is part of a condition. It is asked about any machine like the debugger's.
type term func(*control.Watch, control.Hit) uint64

var conditionToken = lazy.Regexp(`[\w$.@?']+|\|\||&&|[=!<>]=|<<|>>|\S`)

// operators lists the binary ones from the loosest to the tightest. The order is Go's, in which
// "flags & 40 == 0" means what it seems to.
var operators = [][]string{
	{"||"}, {"&&"}, {"==", "!=", "<", "<=", ">", ">="}, {"+", "-", "|", "^"}, {"&", "<<", ">>"}, {":"},
}

func truth(holds bool) uint64 {
	if holds {
		return 1
	}
	return 0
}

var operations = map[string]func(a, b uint64) uint64{
	"||": func(a, b uint64) uint64 { return truth(a != 0 || b != 0) },
	"&&": func(a, b uint64) uint64 { return truth(a != 0 && b != 0) },
	"==": func(a, b uint64) uint64 { return truth(a == b) },
	"!=": func(a, b uint64) uint64 { return truth(a != b) },
	"<":  func(a, b uint64) uint64 { return truth(a < b) },
	"<=": func(a, b uint64) uint64 { return truth(a <= b) },
	">":  func(a, b uint64) uint64 { return truth(a > b) },
	">=": func(a, b uint64) uint64 { return truth(a >= b) },
	"+":  func(a, b uint64) uint64 { return a + b },
	"-":  func(a, b uint64) uint64 { return a - b },
	"|":  func(a, b uint64) uint64 { return a | b },
	"^":  func(a, b uint64) uint64 { return a ^ b },
	"&":  func(a, b uint64) uint64 { return a & b },
	"<<": func(a, b uint64) uint64 { return a << b },
	">>": func(a, b uint64) uint64 { return a >> b },
	":":  func(segment, offset uint64) uint64 { return segment<<4 + offset },
}

type conditionParser struct {
	*arguments
	tokens  []string
	isCycle bool // whether the breakpoint is on a bus cycle
}

func (d *Debugger) parseCondition(text string, isCycle bool) (func(*control.Watch, control.Hit) bool, error) {
	p := conditionParser{&arguments{Debugger: d}, conditionToken().FindAllString(text, -1), isCycle}
	whole := p.binary(0)
	if len(p.tokens) > 0 {
		p.fail(fmt.Errorf("%q is not expected there", p.tokens[0]))
	}
	if p.err != nil {
		return nil, fmt.Errorf("in the condition, %w", p.err)
	}
	return func(w *control.Watch, h control.Hit) bool { return whole(w, h) != 0 }, nil
}

// accept passes over the next token if it is one of some, and returns it. Otherwise it returns "".
func (p *conditionParser) accept(wanted ...string) (token string) {
	if p.err == nil && len(p.tokens) > 0 && slices.Contains(wanted, strings.ToLower(p.tokens[0])) {
		token, p.tokens = strings.ToLower(p.tokens[0]), p.tokens[1:]
	}
	return token
}

func (p *conditionParser) expect(token string) {
	if p.accept(token) == "" {
		p.fail(fmt.Errorf("a %q is missing", token))
	}
}

func (p *conditionParser) binary(level int) term {
	if level == len(operators) {
		return p.unary()
	}
	whole := p.binary(level + 1)
	for {
		operate := operations[p.accept(operators[level]...)]
		if operate == nil {
			return whole
		}
		left, right := whole, p.binary(level+1)
		whole = func(w *control.Watch, h control.Hit) uint64 { return operate(left(w, h), right(w, h)) }
	}
}

func (p *conditionParser) unary() term {
	switch token := p.accept("!", "(", "[", "word", "data", "address"); token {
	case "!":
		operand := p.unary()
		return func(w *control.Watch, h control.Hit) uint64 { return truth(operand(w, h) == 0) }
	case "(":
		inner := p.binary(0)
		p.expect(")")
		return inner
	case "[":
		return p.memory(1)
	case "word":
		p.expect("[")
		return p.memory(2)
	case "data", "address":
		return p.cycle(token)
	}
	if p.err != nil || len(p.tokens) == 0 {
		p.fail(errors.New("a value is missing"))
		return nil
	}
	word := p.tokens[0]
	p.tokens = p.tokens[1:]
	return p.operand(word)
}

func (p *conditionParser) cycle(field string) term {
	if !p.isCycle {
		p.fail(fmt.Errorf("%s is only for a breakpoint on a port, memory or a bus", field))
	}
	if field == "data" {
		return func(_ *control.Watch, h control.Hit) uint64 { return uint64(h.Cycle.Data) }
	}
	return func(_ *control.Watch, h control.Hit) uint64 { return uint64(h.Cycle.Address) }
}

// memory reads an address and its closing bracket. The term is that many bytes, the low one first.
func (p *conditionParser) memory(size uint32) term {
	cpu, address := p.processor(), p.binary(0)
	p.expect("]")
	return func(w *control.Watch, h control.Hit) (value uint64) {
		bus, at := w.Processor(cpu.Name).Memory, uint32(address(w, h))
		for i := range size {
			value |= uint64(bus.Peek(at+i)) << (8 * i)
		}
		return value
	}
}

func (p *conditionParser) operand(word string) term {
	_, isNumber := parseNumber(word)
	if register, isRegister := p.register(word); isRegister && !isNumber {
		cpu := p.selected().Name
		return func(w *control.Watch, _ control.Hit) uint64 {
			value, _ := w.Processor(cpu).Register(register)
			return uint64(value)
		}
	}
	_, _, isName := p.symbol(word)
	if !isName && strings.Contains(word, ".") {
		return p.level(p.net(word))
	}
	if _, isRegister := p.register(word); isRegister {
		// "if a == 1" would otherwise never hold, and never say why.
		p.fail(fmt.Errorf("%[1]s could be a register or a number; write $%[1]s or 0%[1]s", word))
	}
	var value uint32
	if isName {
		value = p.address(word, p.memoryBus())
	} else {
		value = p.value(word, 32)
	}
	return func(*control.Watch, control.Hit) uint64 { return uint64(value) }
}

func (p *conditionParser) level(net *sim.Expr) term {
	if p.err == nil {
		_, err := p.control.Level(net)
		p.fail(err)
	}
	return func(w *control.Watch, _ control.Hit) uint64 {
		// A machine like this one has given the level already.
		level, _ := w.Level(net)
		return level
	}
}
