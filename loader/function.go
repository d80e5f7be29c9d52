package loader

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"wirewrap/internal/lazy"
	"wirewrap/runtime/sim"
)

type function struct {
	usage       string
	least, most int // arguments
	run         func(e *evaluator, at site, args []value) value
}

var functions = map[string]function{
	"bits":   {"bits(x, high, low)", 3, 3, bitField},
	"pack":   {"pack(most, ..., least)", 1, 64, bitwise(sim.OpPack)},
	"bitand": {"bitand(a, b, ...)", 1, maxElements, bitwise(sim.OpBitAnd)},
	"bitor":  {"bitor(a, b, ...)", 1, maxElements, bitwise(sim.OpBitOr)},
	"bitxor": {"bitxor(a, b, ...)", 1, maxElements, bitwise(sim.OpBitXor)},
	"shl":    {"shl(x, places)", 2, 2, bitwise(sim.OpShl)},
	"shr":    {"shr(x, places)", 2, 2, bitwise(sim.OpShr)},

	"range":    {"range([start,] limit[, step])", 1, 3, static(rangeOf)},
	"length":   {"length(list or map)", 1, 1, static(lengthOf)},
	"min":      {"min(a, b, ...)", 1, maxElements, static(extreme(sim.OpLt))},
	"max":      {"max(a, b, ...)", 1, maxElements, static(extreme(sim.OpGt))},
	"floor":    {"floor(number)", 1, 1, static(rounding(1))},
	"ceil":     {"ceil(number)", 1, 1, static(rounding(-1))},
	"number":   {"number(string)", 1, 1, static(numberOf)},
	"format":   {"format(pattern, values...)", 1, 64, static(formatText)},
	"lower":    {"lower(string)", 1, 1, static(recase(strings.ToLower))},
	"upper":    {"upper(string)", 1, 1, static(recase(strings.ToUpper))},
	"concat":   {"concat(list, ...)", 1, 64, static(concatenate)},
	"contains": {"contains(list, value)", 2, 2, static(containsValue)},
	"lookup":   {"lookup(map, key, default)", 3, 3, static(lookupKey)},
	"keys":     {"keys(map)", 1, 1, static(keysOf)},
}

func (e *evaluator) call(x *hclsyntax.FunctionCallExpr) value {
	inner := *e
	// Inside floor and ceil division is exact even in a wire, or there would be nothing to round.
	inner.wire = e.wire && x.Name != "floor" && x.Name != "ceil"
	at, args := e.site(x.Range()), inner.evalAll(x.Args)
	f, ok := functions[x.Name]
	if !ok {
		e.unknownName(e.site(x.NameRange), "there is no function called %q", x.Name).
			suggest(x.Name, sortedKeys(functions))
		return value{}
	}
	if !allKnown(args...) {
		return value{}
	}
	if last := len(args) - 1; x.ExpandFinal {
		if args[last].kind != listKind {
			return e.check(value{}, args[last].mismatch("a list"), at)
		}
		args = slices.Concat(args[:last], args[last].items)
	}
	if len(args) < f.least || len(args) > f.most {
		e.fail(at, "%s cannot take %d arguments", x.Name, len(args)).hint("Write %s.", f.usage)
		return value{}
	}
	if !e.spendOn(at, args...) {
		return value{}
	}
	return f.run(e, at, args)
}

func bitField(e *evaluator, at site, args []value) value {
	return e.field(at, args[0], args[1], args[2])
}

func numberOf(args []value) (value, error) { return args[0].quantity() }

func bitwise(op sim.Op) func(*evaluator, site, []value) value {
	return func(e *evaluator, at site, args []value) value { return e.operate(at, op, args...) }
}

// static adapts a function of values known at load.
func static(f func([]value) (value, error)) func(*evaluator, site, []value) value {
	return func(e *evaluator, at site, args []value) value {
		v, err := f(args)
		if err == nil && v.kind == listKind {
			return e.list(v.items, at)
		}
		return e.check(v, err, at)
	}
}

func rangeOf(args []value) (value, error) {
	n, err := listOf(within(-1<<40, 1<<40))(value{kind: listKind, items: args})
	if err != nil {
		return value{}, err
	}
	if len(n) == 1 {
		n = []int64{0, n[0]}
	}
	start, limit, step := n[0], n[1], int64(1)
	if len(n) == 3 {
		step = n[2]
	}
	if step == 0 {
		return value{}, errors.New("the step of a range cannot be zero")
	}
	v := value{kind: listKind}
	inRange := func(i int64) bool { return step > 0 && i < limit || step < 0 && i > limit }
	for i := start; inRange(i) && len(v.items) <= maxElements; i += step {
		v.items = append(v.items, intValue(i))
	}
	return v, nil
}

func lengthOf(args []value) (value, error) {
	switch v := args[0]; v.kind {
	case stringKind:
		return intValue(int64(len([]rune(v.text)))), nil
	case listKind, mapKind:
		return intValue(int64(len(v.items))), nil
	default:
		return value{}, v.mismatch("a list, map or string")
	}
}

// extreme returns min or max: the function that picks the argument which wins a comparison.
func extreme(better sim.Op) func([]value) (value, error) {
	return func(args []value) (best value, err error) {
		for i, arg := range args {
			wins := boolValue(true)
			arg, err = arg.quantity()
			if err == nil && i > 0 {
				wins, err = calculate(better, arg, best)
			}
			if err != nil {
				return value{}, err
			}
			if wins.number.Sign() != 0 {
				best = arg
			}
		}
		return best, nil
	}
}

// rounding rounds down, or with a sign of -1 up.
func rounding(sign int64) func([]value) (value, error) {
	return func(args []value) (value, error) {
		q, err := args[0].quantity()
		if err != nil {
			return value{}, err
		}
		s := big.NewRat(sign, 1)
		n := new(big.Rat).SetInt(floor(new(big.Rat).Mul(q.number, s)))
		return value{kind: q.kind, number: n.Mul(n, s)}, nil
	}
}

var formatVerb = lazy.Regexp(`%(-?\d{0,2})(.|$)`)

func formatText(args []value) (value, error) {
	pattern, err := args[0].str()
	text := formatVerb().ReplaceAllStringFunc(pattern, func(verb string) string {
		letter := verb[len(verb)-1:]
		if verb == "%%" || err != nil {
			return "%"
		}
		args = args[1:]
		if len(args) == 0 || !strings.Contains("dxXbsv", letter) {
			err = fmt.Errorf("%q has no value, or is not one of %%d, %%x, %%X, %%b, %%s and %%v", verb)
			return ""
		}
		if letter == "s" || letter == "v" {
			var s string
			s, err = args[0].str()
			return fmt.Sprintf(verb, s)
		}
		var n int64
		n, err = args[0].integer()
		return fmt.Sprintf(verb, n)
	})
	if err == nil && len(args) > 1 {
		err = fmt.Errorf("the pattern %q has no place for %s", pattern, args[1])
	}
	return stringValue(text), err
}

func recase(change func(string) string) func([]value) (value, error) {
	return func(args []value) (value, error) {
		s, err := args[0].str()
		return stringValue(change(s)), err
	}
}

func concatenate(args []value) (value, error) {
	v := value{kind: listKind}
	for _, arg := range args {
		if arg.kind != listKind {
			return value{}, arg.mismatch("a list")
		}
		if len(v.items) <= maxElements {
			v.items = append(v.items, arg.items...)
		}
	}
	return v, nil
}

func containsValue(args []value) (value, error) {
	if args[0].kind != listKind {
		return value{}, args[0].mismatch("a list")
	}
	matches := func(v value) bool { return equal(v, args[1]) }
	return boolValue(slices.ContainsFunc(args[0].items, matches)), nil
}

func lookupKey(args []value) (value, error) {
	if args[0].kind != mapKind {
		return value{}, args[0].mismatch("a map")
	}
	key, err := args[1].str()
	if i, ok := slices.BinarySearch(args[0].keys, key); ok {
		return args[0].items[i].resolved(), err
	}
	return args[2], err
}

func keysOf(args []value) (value, error) {
	if args[0].kind != mapKind {
		return value{}, args[0].mismatch("a map")
	}
	v := value{kind: listKind}
	for _, key := range args[0].keys {
		v.items = append(v.items, stringValue(key))
	}
	return v, nil
}
