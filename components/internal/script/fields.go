package script

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"go.starlark.net/starlark"

	"wirewrap/components/internal/script/sandbox"
)

// opaque is the part of starlark.Value that the script's objects share. Freezing leaves
// them as they are: they are the only things that a handler can change.
type opaque struct{}

func (opaque) Freeze()               {}
func (opaque) Truth() starlark.Bool  { return true }
func (opaque) Hash() (uint32, error) { return 0, errors.New("this cannot be a key") }

// fields is a script's saved state. Its shape is fixed by the top level, so it cannot grow.
type fields struct {
	opaque
	part   *part
	values map[string]*array
}

// array is one field: a row of integers or booleans, or one alone.
type array struct {
	opaque
	part   *part
	cells  starlark.Tuple
	single bool
}

var (
	_ starlark.HasSetField = (*fields)(nil)
	_ starlark.HasSetIndex = (*array)(nil)
	_ starlark.Sliceable   = (*array)(nil)
	_ starlark.Sequence    = (*array)(nil)
)

func (f *fields) declare(named []starlark.Tuple) error {
	if f.part.phase != loading || f.values != nil {
		return errors.New("call it once, at the top level")
	}
	f.values = map[string]*array{}
	for _, pair := range named {
		name, _ := starlark.AsString(pair[0])
		a := &array{part: f.part, cells: starlark.Tuple{pair[1]}, single: true}
		if row, ok := pair[1].(starlark.Sequence); ok {
			a.cells = slices.Collect(starlark.Elements(row))
			a.single = false
		}
		for _, v := range a.cells {
			if err := storable(v); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
		}
		f.values[name] = a
	}
	return nil
}

func storable(v starlark.Value) error {
	switch v.(type) {
	case starlark.Int, starlark.Bool:
		return nil
	}
	return fmt.Errorf("a field holds integers and booleans, not a %s", v.Type())
}

func (*fields) String() string        { return "<fields>" }
func (*fields) Type() string          { return "fields" }
func (f *fields) AttrNames() []string { return slices.Sorted(maps.Keys(f.values)) }

func (f *fields) Attr(name string) (starlark.Value, error) {
	switch a := f.values[name]; {
	case a == nil:
		return nil, nil
	case a.single:
		return a.cells[0], nil
	default:
		return a, nil
	}
}

func (f *fields) SetField(name string, v starlark.Value) error {
	a := f.values[name]
	switch {
	case a == nil:
		return starlark.NoSuchAttrError(fmt.Sprintf("fields(...) declares no %s", name))
	case a.single:
		return a.SetIndex(0, v)
	}
	return fmt.Errorf("%s is an array: set its elements, as in %[1]s[0]", name)
}

func (a *array) String() string             { return starlark.NewList(a.cells).String() }
func (*array) Type() string                 { return "array" }
func (a *array) Len() int                   { return len(a.cells) }
func (a *array) Index(i int) starlark.Value { return a.cells[i] }
func (a *array) Iterate() starlark.Iterator { return a.cells.Iterate() }

func (a *array) Slice(start, end, step int) starlark.Value {
	return starlark.NewList(slices.Clone(a.cells.Slice(start, end, step).(starlark.Tuple)))
}

func (a *array) SetIndex(i int, v starlark.Value) error {
	if err := storable(v); err != nil {
		return err
	}
	if old := a.cells[i]; a.part.phase == peeking {
		a.part.undo = append(a.part.undo, func() { a.cells[i] = old })
	}
	a.cells[i] = v
	return nil
}

// cell is an integer of any size or a boolean, as JSON.
type cell struct{ starlark.Value }

func (c cell) MarshalJSON() ([]byte, error) {
	if b, ok := c.Value.(starlark.Bool); ok {
		return json.Marshal(bool(b))
	}
	return []byte(c.String()), nil
}

func (c *cell) UnmarshalJSON(data []byte) error {
	text := string(data)
	if text == "true" || text == "false" {
		c.Value = starlark.Bool(text == "true")
		return nil
	}
	if len(text) < sandbox.MaxBits {
		if n, ok := new(big.Int).SetString(text, 10); ok && n.BitLen() <= sandbox.MaxBits {
			c.Value = starlark.MakeBigInt(n)
			return nil
		}
	}
	return fmt.Errorf("%.40s is not an integer or a boolean", text)
}

func (a *array) MarshalJSON() ([]byte, error) {
	if a.single {
		return cell{a.cells[0]}.MarshalJSON()
	}
	row := make([]cell, len(a.cells))
	for i, v := range a.cells {
		row[i] = cell{v}
	}
	return json.Marshal(row)
}

func (a *array) UnmarshalJSON(data []byte) (err error) {
	row := make([]cell, 1)
	if a.single {
		err = row[0].UnmarshalJSON(data)
	} else {
		err = json.Unmarshal(data, &row)
		if err == nil && len(row) != a.Len() {
			err = fmt.Errorf("it was saved with %d elements but has %d", len(row), a.Len())
		}
	}
	if err != nil {
		return err
	}
	for i, c := range row {
		a.cells[i] = c.Value
	}
	return nil
}

func (f *fields) MarshalJSON() ([]byte, error) {
	if f.values == nil {
		return []byte("{}"), nil
	}
	return json.Marshal(f.values)
}

// UnmarshalJSON restores in place, as the script holds on to the arrays.
func (f *fields) UnmarshalJSON(data []byte) error {
	var saved map[string]json.RawMessage
	if err := json.Unmarshal(data, &saved); err != nil {
		return err
	}
	for _, name := range f.AttrNames() {
		if saved[name] != nil {
			if err := f.values[name].UnmarshalJSON(saved[name]); err != nil {
				return fmt.Errorf("the script's field %s: %w", name, err)
			}
		}
	}
	return nil
}
