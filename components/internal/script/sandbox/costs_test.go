package sandbox

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"go.starlark.net/starlark"
)

func TestAnExpressionIsMeteredWhereverItStands(t *testing.T) {
	for _, place := range []string{
		"x = @", "x = {}\nx[@] = 1", "x = 1\nx += @", "def f(a = @): pass", "def f(): return @\nf()",
		"for i in [@]: pass", "for i in [1]: @", "x = [0]\nfor x[@] in [1]: pass",
		"while @: break", "while True:\n  @\n  break", "if @: pass", "if 1: @", "if 0: pass\nelse: @",
		"@ or 1", "0 or @", "bool(@)", "dict(a = @)", "bool(*[@])", "dict(**{'a': @})", "[bool][@]()",
		"[@ for i in [1]]", "[1 for i in [@]]", "[1 for i in [1] if @]", "x = [0]\n[1 for x[@] in [1]]",
		"1 if @ else 2", "@ if 1 else 2", "1 if 0 else @", "{@: 1}", "{1: @}", "str(@).upper", "[@][0]",
		"lambda a = @: 1", "(lambda: @)()", "[@][:]", "[][@:]", "[][:@]", "[][::@]", "(1, @)", "-@",
	} {
		source := strings.ReplaceAll(place, "@", "len('x' * 1000000)")
		_, err := start(source)
		if err == nil || !strings.Contains(err.Error(), ErrSteps.Error()) {
			t.Errorf("%q gave %v", source, err)
		}
	}
}

// crowded is an object with many names.
type crowded struct {
	starlark.NoneType
	names int
}

func (crowded) Attr(string) (starlark.Value, error) { return nil, nil }
func (c crowded) AttrNames() []string               { return make([]string, c.names) }

// stepsFor returns what a statement costs when its values have n elements.
func stepsFor(t *testing.T, statement string, n int) int64 {
	in, err := start("def f(text, items, table, n, object):\n  " + statement)
	if err != nil {
		t.Fatal(err)
	}
	items, table := starlark.NewList(nil), starlark.NewDict(n)
	for i := range n {
		err = errors.Join(err, items.Append(starlark.True), table.SetKey(starlark.MakeInt(i), starlark.True))
	}
	text := starlark.String(strings.Repeat("x", n))
	args := starlark.Tuple{text, items, table, starlark.MakeInt(n), crowded{names: n}}
	_, steps, failure := in.Call(in.Globals["f"], args, testSteps)
	if err != nil || failure != nil {
		t.Fatal(statement, err, failure)
	}
	return steps
}

// A step pays for one element or one byte that an operation may have to visit.
func TestCostGrowsWithWhatAnOperationVisits(t *testing.T) {
	const more = 128
	for statement, visits := range map[string]int64{
		"len(text), bool(items), type(table), items[0], table[0]": 0,
		"items.append(text)":                   0,
		"items.extend([1])":                    0,
		"items += [1]":                         0,
		"table.get(0), table.setdefault(0)":    0,
		"0 in table, 0 not in range(n), n * n": 0,
		"text + 'a'":                           1,
		"text == text":                         2,
		"0 in items":                           1,
		"text in table":                        1,
		"text[1:]":                             1,
		"'ab' * n":                             2,
		"n * [1, 2, 3]":                        3,
		"text.upper()":                         1,
		"str(table)":                           2,
		"dict(a = text)":                       1,
		"'%s' % text":                          2,
		"dir(object)":                          1,
		"hasattr(object, 'a')":                 1,
		"min([1], key = lambda x: text)":       2, // in the closure, and as its result
		"[].extend(items)":                     1,
	} {
		if got := stepsFor(t, statement, 2*more) - stepsFor(t, statement, more); got != visits*more {
			t.Errorf("%s: %d more elements cost %d more steps, want %d", statement, more, got, visits*more)
		}
	}
}

func TestLimitsAllowTheirLastValue(t *testing.T) {
	for name, c := range map[string]struct {
		most   int
		source func(n int) string
	}{
		"bits":         {256, func(n int) string { return fmt.Sprintf("1 << %d", n-1) }},
		"literal bits": {64, func(n int) string { return "0x" + strings.Repeat("8", n) }},
		"bytes":        {128 << 10, func(n int) string { return strings.Repeat("#", n) }},
		"containers": {32, func(n int) string {
			return fmt.Sprintf("x = 0\nfor i in range(%d): x = [x] if i %% 2 else (x,)", n)
		}},
	} {
		_, within := start(c.source(c.most))
		_, beyond := start(c.source(c.most + 1))
		if within != nil || beyond == nil {
			t.Errorf("%s: %d gave %v, and one more %v", name, c.most, within, beyond)
		}
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	for source, want := range map[string]string{
		"\nx = )":                   "x.star:2: ",
		"a\nb":                      "x.star:1: undefined: a\nx.star:2: undefined: b",
		"def f():\n  1 // 0\nf()":   "x.star:2: in f: floored division by zero",
		"\n[x] += 1":                "x.star:2: += needs a name, a field or an element on its left",
		"x = 0\nwhile True:\n pass": "x.star:2: in <toplevel>: " + ErrSteps.Error(),
	} {
		_, err := start(source)
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gave %v, want %s", source, err, want)
		}
	}
}
