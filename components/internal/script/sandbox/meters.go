package sandbox

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

const (
	weighMeter = "$weigh"
	callMeter  = "$call"
	truthMeter = "$truth"
)

func operatorMeter(op syntax.Token) string { return "$" + op.String() }

var comparisons = []syntax.Token{syntax.EQL, syntax.NEQ, syntax.LT, syntax.LE, syntax.GT, syntax.GE}

// operators maps each operator, and each assignment such as +=, to the operation.
var operators = map[syntax.Token]syntax.Token{
	syntax.PLUS_EQ:       syntax.PLUS,
	syntax.MINUS_EQ:      syntax.MINUS,
	syntax.STAR_EQ:       syntax.STAR,
	syntax.SLASH_EQ:      syntax.SLASH,
	syntax.SLASHSLASH_EQ: syntax.SLASHSLASH,
	syntax.PERCENT_EQ:    syntax.PERCENT,
	syntax.AMP_EQ:        syntax.AMP,
	syntax.PIPE_EQ:       syntax.PIPE,
	syntax.CIRCUMFLEX_EQ: syntax.CIRCUMFLEX,
	syntax.LTLT_EQ:       syntax.LTLT,
	syntax.GTGT_EQ:       syntax.GTGT,
}

// builtin makes a function that Starlark can call.
func builtin(name string, run builtinBody) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(
		t *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, named []starlark.Tuple,
	) (starlark.Value, error) {
		return run(t, args, named)
	})
}

type builtinBody func(*starlark.Thread, starlark.Tuple, []starlark.Tuple) (starlark.Value, error)

// callFirst calls its first argument with the others.
func callFirst(t *starlark.Thread, args starlark.Tuple, named []starlark.Tuple) (starlark.Value, error) {
	return call(t, args[0], args[1:], named)
}

// weighFirst charges for its argument and returns it.
func weighFirst(t *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	return args[0], chargeFor(t, args[0])
}

// meters holds the functions that a rewritten program calls. Each charges for an operation and
// then does it.
var meters = func() starlark.StringDict {
	all := starlark.StringDict{
		truthMeter: starlark.Universe["bool"],
		callMeter:  builtin(callMeter, callFirst),
		weighMeter: builtin(weighMeter, weighFirst),
	}
	add := func(written, op syntax.Token) {
		name := operatorMeter(written)
		o := operator{op: op, inPlace: written != op, compares: slices.Contains(comparisons, op)}
		all[name] = builtin(name, o.apply)
	}
	for assignment, op := range operators {
		add(assignment, op)
		add(op, op)
	}
	for _, op := range append([]syntax.Token{syntax.IN, syntax.NOT_IN}, comparisons...) {
		add(op, op)
	}
	return all
}()

type operator struct {
	op                syntax.Token
	inPlace, compares bool
}

func is[T starlark.Value](v starlark.Value) bool {
	_, ok := v.(T)
	return ok
}

func (o operator) apply(t *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	x, y := args[0], args[1]
	if !is[starlark.Int](x) || !is[starlark.Int](y) {
		switch {
		case o.inPlace && o.op == syntax.PLUS && is[*starlark.List](x) && is[starlark.Iterable](y):
			return x, callMethod(t, x.(starlark.HasAttrs), "extend", y)
		case o.inPlace && o.op == syntax.PIPE && is[*starlark.Dict](x) && is[*starlark.Dict](y):
			return x, callMethod(t, x.(starlark.HasAttrs), "update", y)
		}
		if err := o.charge(t, x, y); err != nil {
			return nil, err
		}
	}
	if o.compares {
		holds, err := starlark.Compare(o.op, x, y)
		return starlark.Bool(holds), err
	}
	return bounded(starlark.Binary(o.op, x, y))
}

func (o operator) charge(t *starlark.Thread, x, y starlark.Value) error {
	isLookup := o.op == syntax.IN || o.op == syntax.NOT_IN
	if isLookup && (is[*starlark.Dict](y) || y.Type() == "range") {
		return chargeFor(t, x)
	}
	xWeight, xErr := weigh(t, x)
	yWeight, yErr := weigh(t, y)
	switch {
	case xErr != nil:
		return xErr
	case yErr != nil:
		return yErr
	case o.op == syntax.STAR:
		return errors.Join(charge(t, xWeight-1, repeats(y)), charge(t, yWeight-1, repeats(x)))
	case o.op == syntax.PERCENT && is[starlark.String](x):
		return charge(t, int64(strings.Count(string(x.(starlark.String)), "%")), yWeight)
	case o.op == syntax.PIPE:
		return chargeForTable(t, xWeight+yWeight)
	}
	return nil
}

// repeats returns how many times multiplying by v would repeat a string or a list.
func repeats(v starlark.Value) int64 {
	n, ok := v.(starlark.Int)
	if !ok {
		return 0
	}
	if count, ok := n.Int64(); ok {
		return count
	}
	return math.MaxInt64
}

// chargeForTable charges for building a dictionary in the worst case, when all its keys collide.
func chargeForTable(t *starlark.Thread, weight int64) error { return charge(t, weight, weight/1024) }

func callMethod(t *starlark.Thread, receiver starlark.HasAttrs, name string, arg starlark.Value) error {
	method, err := receiver.Attr(name)
	if err == nil {
		_, err = call(t, method, starlark.Tuple{arg}, nil)
	}
	return err
}

func call(
	t *starlark.Thread, f starlark.Value, args starlark.Tuple, named []starlark.Tuple,
) (starlark.Value, error) {
	if t.CallStackDepth() > maxCallDepth {
		return nil, fmt.Errorf("calls are nested more than %d deep", maxCallDepth/2)
	}
	if b, ok := f.(*starlark.Builtin); ok {
		if err := chargeForBuiltin(t, b, args, named); err != nil {
			return nil, err
		}
		if name := b.Name(); name == "sorted" || name == "min" || name == "max" {
			meterKeys(args)
			for _, pair := range named {
				meterKeys(pair)
			}
		}
	}
	return bounded(starlark.Call(t, f, args, named))
}

// meterKeys wraps the functions that a built-in will call, and whose results it will compare.
func meterKeys(args starlark.Tuple) {
	for i, arg := range args {
		if key, ok := arg.(starlark.Callable); ok {
			args[i] = builtin(key.Name(), meteredKey(key))
		}
	}
}

func meteredKey(key starlark.Callable) builtinBody {
	return func(t *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
		result, err := call(t, key, slices.Clone(args), nil)
		if err != nil {
			return nil, err
		}
		return result, chargeFor(t, result)
	}
}

func chargeForBuiltin(
	t *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, named []starlark.Tuple,
) error {
	name, receiver := b.Name(), b.Receiver()
	if name == "len" || name == "append" || name == "bool" || name == "type" {
		return nil
	}
	before := left(t)
	for _, list := range append(slices.Clip(named), args) {
		if err := chargeFor(t, list); err != nil {
			return err
		}
	}
	weight := before - left(t)
	switch name {
	case "dict", "update":
		return chargeForTable(t, weight+int64(starlark.Len(receiver)))
	case "dir", "hasattr":
		// They list the names of an object, which weighs next to nothing itself.
		if len(args) > 0 && is[starlark.HasAttrs](args[0]) {
			return charge(t, int64(len(args[0].(starlark.HasAttrs).AttrNames())), 1)
		}
	case "extend", "get", "setdefault":
		return nil
	case "pop", "insert":
		// Moving a list's elements along costs far less than a step each.
		return charge(t, int64(starlark.Len(receiver))/64, 1)
	case "join", "replace", "format", "strip", "lstrip", "rstrip":
		// These can use their arguments once for each character of the text.
		return charge(t, int64(starlark.Len(receiver))+1, weight)
	}
	return chargeFor(t, receiver)
}
