package sandbox

import (
	"fmt"

	"go.starlark.net/starlark"
)

var (
	errBits    = fmt.Errorf("an integer may have at most %d bits", MaxBits)
	errNesting = fmt.Errorf("a value holds itself, or is nested more than %d deep", maxNesting)
)

// charge takes a × b steps from the budget.
func charge(t *starlark.Thread, a, b int64) error {
	if b > 0 && a > left(t)/b {
		return ErrSteps
	}
	t.Steps += uint64(max(a, 0) * max(b, 0))
	return nil
}

// chargeFor charges what comparing, hashing or printing a value could cost: one step for each
// element and each byte of text in it. A shared element is charged each time that it is reached.
func chargeFor(t *starlark.Thread, v starlark.Value) error { return walk(t, v, 0) }

// weigh calls chargeFor, and returns the number of steps charged.
func weigh(t *starlark.Thread, v starlark.Value) (int64, error) {
	before := left(t)
	err := chargeFor(t, v)
	return before - left(t), err
}

func walk(t *starlark.Thread, value starlark.Value, depth int) error {
	if depth > maxNesting {
		return errNesting
	}
	if err := charge(t, 1, 1); err != nil {
		return err
	}
	var inner []starlark.Value
	switch v := value.(type) {
	case starlark.String, starlark.Bytes:
		return charge(t, int64(starlark.Len(v)), 1)
	case *starlark.Dict:
		for _, item := range v.Items() {
			inner = append(inner, item...)
		}
	case *starlark.Builtin:
		inner = append(inner, v.Receiver())
	case *starlark.Function:
		inner = append(inner, starlark.String(v.Name()))
		for i := range v.NumParams() {
			inner = append(inner, v.ParamDefault(i))
		}
		for i := range v.NumFreeVars() {
			_, captured := v.FreeVar(i)
			inner = append(inner, captured)
		}
	case starlark.Tuple:
		inner = v
	case starlark.Iterable:
		for element := range starlark.Elements(v) {
			if err := walk(t, element, depth+1); err != nil {
				return err
			}
		}
	}
	for _, element := range inner {
		if err := walk(t, element, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// bounded refuses an integer that has grown too large.
func bounded(v starlark.Value, err error) (starlark.Value, error) {
	if n, ok := v.(starlark.Int); ok && err == nil {
		if _, small := n.Int64(); !small && n.BigInt().BitLen() > MaxBits {
			return nil, errBits
		}
	}
	return v, err
}
