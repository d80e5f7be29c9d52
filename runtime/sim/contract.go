package sim

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
)

// mistake is a part's misuse of its Context. It travels as a panic, because the methods that
// register things return no error.
type mistake string

func refuse(format string, args ...any) { panic(mistake(fmt.Sprintf(format, args...))) }

// guard runs a stage of building, saving or restoring a part, and returns a mistake or a panic
// as an error that names the kind.
func (c *Context) guard(stage func(*Context) error) (err error) {
	defer func() {
		switch value := recover().(type) {
		case nil:
		case mistake:
			err = fmt.Errorf("the kind %q has a mistake: %s", c.spec.Kind.Name, value)
		default:
			stack := formatStack(panicStack())
			err = fmt.Errorf("the part failed: %v\nIt is of kind %q.\n%s", value, c.spec.Kind.Name, stack)
		}
	}()
	return stage(c)
}

// build runs the kind's Build function, and checks that it has served all that it declared.
func (c *Context) build() error {
	if c.spec.Kind.Build == nil {
		refuse("it has no Build function")
	}
	if err := c.spec.Kind.Build(c); err != nil {
		return err
	}
	for _, r := range c.spec.Shape.Regions {
		if r.Size > 0 && c.regions[r.Name] == nil {
			refuse("it declares the region %q, but Build does not serve it", r.Name)
		}
	}
	return nil
}

// checkSavable refuses a state that would not come back whole from JSON.
func checkSavable(pointer any) {
	v := reflect.ValueOf(pointer)
	if v.Kind() != reflect.Pointer || v.IsNil() {
		refuse("its state cannot be restored: it must be given as a pointer, not as %T(%.20v)", pointer,
			pointer)
	}
	if err := savable(v.Type().Elem(), map[reflect.Type]bool{}); err != nil {
		refuse("its state cannot be saved: %v", err)
	}
}

func savable(t reflect.Type, seen map[reflect.Type]bool) error {
	if seen[t] || readsItself(t) {
		return nil
	}
	seen[t] = true
	switch t.Kind() {
	case reflect.Struct:
		return savableFields(t, seen, map[string]bool{})
	case reflect.Map:
		key := reflect.Zero(t.Key())
		if key.Kind() != reflect.String && !key.CanInt() && !key.CanUint() && !readsItself(t.Key()) {
			return fmt.Errorf("the keys of %s are neither strings nor integers", t)
		}
		return savable(t.Elem(), seen)
	case reflect.Array, reflect.Slice, reflect.Pointer:
		return savable(t.Elem(), seen)
	case reflect.Interface:
		return errors.New("an interface would not come back as the type that it held")
	case reflect.Func, reflect.Chan, reflect.Complex64, reflect.Complex128, reflect.UnsafePointer:
		return fmt.Errorf("JSON cannot hold a %s", t)
	}
	return nil
}

func readsItself(t reflect.Type) bool {
	p := reflect.PointerTo(t)
	return p.Implements(reflect.TypeFor[json.Unmarshaler]()) ||
		p.Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

// savableFields checks a struct and those embedded in it, which share one set of names.
func savableFields(t reflect.Type, seen map[reflect.Type]bool, names map[string]bool) error {
	for field := range t.Fields() {
		tag := field.Tag.Get("json")
		name, _, _ := strings.Cut(tag, ",")
		var err error
		switch {
		case tag == "-" || field.Name == "_":
		case field.Anonymous && name == "" && field.Type.Kind() == reflect.Struct:
			err = savableFields(field.Type, seen, names)
		case field.IsExported() || field.Anonymous && field.Type.Kind() == reflect.Struct:
			if name == "" {
				name = field.Name
			}
			if names[name] {
				return fmt.Errorf("two fields would be saved as %q", name)
			}
			names[name] = true
			err = savable(field.Type, seen)
		case !isWiring(field.Type):
			return fmt.Errorf("the field %s is not exported; export it, or tag it `json:\"-\"` "+
				"if it need not be saved", field.Name)
		}
		if err != nil {
			return fmt.Errorf("in %s, %w", field.Name, err)
		}
	}
	return nil
}

// isWiring reports whether an unexported field is one that Build sets up, such as a pin or a
// clock, and so is no loss to a saved state.
func isWiring(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Pointer, reflect.Func, reflect.Interface:
		return true
	case reflect.Array, reflect.Slice, reflect.Map:
		return isWiring(t.Elem())
	}
	return t == reflect.TypeFor[Clock]() || t == reflect.TypeFor[Core]()
}
