package sandbox

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"go.starlark.net/starlark"
)

const testSteps = 100_000

func start(source string) (*Instance, error) {
	p, err := Compile(Source{"x.star", 1, []byte(source)}, nil)
	if err != nil {
		return nil, err
	}
	return p.Start(nil, testSteps, func(string) {})
}

// The plain interpreter is the reference for what a rewritten program means.
func TestRewritingKeepsTheMeaning(t *testing.T) {
	for _, source := range []string{
		"r = [7 + 2, 7 - 2, 7 * 2, 7 / 2, -7 // 2, -7 % 2, 7 & 2, 7 | 8, 7 ^ 2, 1 << 70, -8 >> 1, ~5, not 0]",
		"r = [1 < 2, 1 <= 1, 1 > 2, 1 >= 2, [1] == [1], 'a' != 'b', 1 in [1], 2 not in {2: 3}, " +
			"5 in range(1 << 40)]",
		"r = [0 and 1 // 0, 1 or 1 // 0, 1 if 0 else 2]",
		"r = 100\nr += 1\nr -= 2\nr *= 3\nr //= 2\nr %= 100\nr &= 62\nr |= 1\nr ^= 8\nr <<= " +
			"3\nr >>= 1\n(r) /= 2",
		"a = [1]\nr = a\na += (2, 3)\nd = {1: 2}\nr.append(d)\nd |= {3: 4}",
		"r = []\na = [5, 6]\ndef i():\n  r.append('once')\n  return 1\na[i()] += 10\nr.append(a)",
		"def f(a, b = 1 + 1, *c, **d): return a, b, c, d\nr = [f(1), f(1, b = 3 * 3), f(*[1, 2, " +
			"3], **{'x': 4})]",
		"r = {k: [x * x for x in range(k) if x != 1][::-1] for k in (3, 4)}",
		"r = [sorted(['bb', 'a'], key = len), max([1, 2], key = lambda x: -x), ','.join(['a', " +
			"'b']), '%x' % 255, '{}'.format(1), 'ab' * 2, 2 * [0]]",
		"r = {}\nr['a'], (x, y) = 1, (2, 3)\nwhile x < 9:\n  x += y\n  if x == 5: continue\n  r[x] = y",
	} {
		want, err := starlark.ExecFileOptions(dialect, new(starlark.Thread), "x.star", source, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := start(source); err != nil {
			t.Errorf("%q: %v", source, err)
		} else if got.Globals["r"].String() != want["r"].String() {
			t.Errorf("%q gave %s, want %s", source, got.Globals["r"], want["r"])
		}
	}
}

func TestLimits(t *testing.T) {
	// t has 50^8 leaves, and costs 400 steps to make.
	doubled := "t = 0\nfor i in range(8):\n  t = (" + strings.Repeat("t,", 50) + ")\n"
	var chain strings.Builder
	for i := range 100 {
		fmt.Fprintf(&chain, "def f%d(): f%d()\n", i, i+1)
	}
	const steps, long = "too many steps", "s = 'x' * 10000\n"
	for source, want := range map[string]string{
		"while True: pass":                                steps,
		"'x' * 1000000000":                                steps,
		"1000000000 * [0]":                                steps,
		"x = [0]\nx *= 1 << 100":                          steps,
		"x = 'x'\nwhile True: x += x":                     steps,
		"x = [0]\nwhile True: x += x":                     steps,
		"x = [0]\nwhile True: x.extend(x)":                steps,
		"x = [0] * 9000\ny = [x[:] for i in range(9000)]": steps,
		"list(range(1 << 40))":                            steps,
		"len(*range(1 << 40))":                            steps,
		"all(range(1, 1 << 60))":                          steps,
		"max([1 << 40], key = range)":                     steps,
		"sorted([range(1 << 40)], list)":                  steps,
		"dict(zip(range(9000), range(9000)))":             steps,
		long + "s.replace('', s)":                         steps,
		long + "s.join([''] * 10000)":                     steps,
		long + "('{0}' * 5000).format(s)":                 steps,
		long + "('%(s)s' * 5000) % {'s': s}":              steps,
		long + "getattr(s, 'replace')('x', s)":            steps,
		doubled:                                           "the global t: " + steps,
		doubled + "str(t)":                                steps,
		doubled + "t == t":                                steps,
		doubled + "{t: 1}":                                steps,
		doubled + "{}[t]":                                 steps,
		doubled + "t in {}":                               steps,
		doubled + "{t: 1 for i in [1]}":                   steps,
		doubled + "sorted([1, 2], key = lambda x: t)":     steps,
		doubled + "f = lambda x = t: 0\nt = 0":            "the global f: " + steps,
		"x = 3\nwhile True: x *= x":                       "at most 256 bits",
		"1 << 300":                                        "at most 256 bits",
		"int('9' * 1000)":                                 "at most 256 bits",
		"x = " + strings.Repeat("9", 100):                 "at most 256 bits",
		"def f(): f()\nf()":                               "called recursively",
		chain.String() + "def f100(): pass\nf0()":         "nested more than 64 deep",
		"x = []\nx.append(x)\nstr(x)":                     "holds itself",
		"x = 1" + strings.Repeat("+1", 5000):              "nested more than 400 deep",
		"x = " + strings.Repeat("(", 60000):               "nesting",
		"#" + strings.Repeat(" ", maxSource):              "at most 131072",
		"load('other.star', 'x')":                         "cannot load",
		"open('file')":                                    "undefined: open",
		"def " + strings.Repeat("f", 50000) + "(): pass\nstr([" + strings.Repeat("f", 50000) +
			"] * 9000)": steps,
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := start(source)
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), want) ||
			!strings.HasPrefix(err.Error(), "x.star") {
			t.Errorf("%.200q gave %.200v, want %s", source, err, want)
		}
		if used := after.TotalAlloc - before.TotalAlloc; used > 200*testSteps {
			t.Errorf("%.200q allocated %d bytes", source, used)
		}
	}
}

func TestEachCallHasItsOwnBudget(t *testing.T) {
	in, err := start("def f(n):\n  for i in range(n): pass\n  return n")
	if err != nil {
		t.Fatal(err)
	}
	for _, n := range []int{100, 1000, 100} {
		_, steps, err := in.Call(in.Globals["f"], starlark.Tuple{starlark.MakeInt(n)}, 1000)
		if (err != nil) != (n == 1000) || steps < int64(n) || steps > 1000 {
			t.Errorf("%d turns took %d steps: %v", n, steps, err)
		}
	}
}
