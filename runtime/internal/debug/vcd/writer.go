package vcd

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"wirewrap/runtime/sim"
)

// variable is one row of the picture. One of no width holds text, which is GTKWave's extension.
type variable struct {
	scope []string
	name  string
	width int
	code  string
	last  string // the value last queued
}

type change struct {
	at    sim.Time
	v     *variable
	value string
}

// writer puts changes in order of time and writes them as IEEE 1364 has it.
type writer struct {
	out       *bufio.Writer // which keeps its first error for flush
	variables []*variable
	queue     []change
	written   sim.Time
}

func newWriter(out io.Writer) *writer { return &writer{out: bufio.NewWriter(out), written: -1} }

// word makes any text one token that cannot be taken for a keyword, a scope or a range of bits.
func word(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return -1
		case r == '[':
			return '('
		case r == ']':
			return ')'
		case r < ' ' || r > '~' || r == '$' || r == '\\':
			return '_'
		}
		return r
	}, text)
}

func (w *writer) declare(scope []string, name string, width int) *variable {
	code := "v" + strconv.FormatInt(int64(len(w.variables)), 36)
	v := &variable{scope: scope, name: name, width: width, code: code}
	w.variables = append(w.variables, v)
	return v
}

func (w *writer) printf(format string, args ...any) { _, _ = fmt.Fprintf(w.out, format, args...) }

func (w *writer) header(machine string) {
	w.printf("$version Wirewrap $end\n$timescale 1 ps $end\n$scope module %s $end\n",
		cmp.Or(word(machine), "machine"))
	var open []string
	enter := func(scope []string) {
		for len(open) > len(scope) || !slices.Equal(open, scope[:len(open)]) {
			w.printf("$upscope $end\n")
			open = open[:len(open)-1]
		}
		for _, name := range scope[len(open):] {
			w.printf("$scope module %s $end\n", word(name))
		}
		open = scope
	}
	slices.SortStableFunc(w.variables, func(a, b *variable) int { return slices.Compare(a.scope, b.scope) })
	for _, v := range w.variables {
		enter(v.scope)
		switch v.width {
		case 0:
			w.printf("$var string 1 %s %s $end\n", v.code, word(v.name))
		case 1:
			w.printf("$var wire 1 %s %s $end\n", v.code, word(v.name))
		default:
			w.printf("$var wire %d %s %s [%d:0] $end\n", v.width, v.code, word(v.name), v.width-1)
		}
	}
	enter(nil)
	w.printf("$upscope $end\n$enddefinitions $end\n")
}

func (w *writer) set(at sim.Time, v *variable, level uint64) {
	if digits := strconv.FormatUint(level, 2); v.width == 1 {
		w.add(at, v, digits)
	} else {
		w.add(at, v, "b"+digits+" ")
	}
}

func (w *writer) setText(at sim.Time, v *variable, text string) { w.add(at, v, "s"+word(text)+" ") }

func (w *writer) add(at sim.Time, v *variable, value string) {
	if value != v.last {
		v.last = value
		w.queue = append(w.queue, change{at, v, value})
	}
}

func (w *writer) stamp(at sim.Time) {
	if at > w.written {
		w.written = at
		w.printf("#%d\n", int64(at))
	}
}

// flush writes the changes that lie before a time.
func (w *writer) flush(before sim.Time) error {
	slices.SortStableFunc(w.queue, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	n := 0
	for ; n < len(w.queue) && w.queue[n].at < before; n++ {
		c := w.queue[n]
		w.stamp(c.at)
		_, _ = w.out.WriteString(c.value + c.v.code + "\n")
	}
	w.queue = slices.Delete(w.queue, 0, n)
	return w.out.Flush()
}
