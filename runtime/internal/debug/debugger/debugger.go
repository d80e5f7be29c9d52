package debugger

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"wirewrap/internal/textfile"
	"wirewrap/loader"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Failure is an error of the machine, as against one in a command: it has stopped for good,
// or has not done in time what was waited for.
type Failure struct{ error }

// Debugger has charge of a session.
type Debugger struct {
	// Interactive makes it prompt, and carry on after an error.
	Interactive bool
	// Interrupts, if not nil, stops a running machine.
	Interrupts <-chan os.Signal
	// WriteFile saves a screenshot.
	WriteFile func(path string, data []byte) error

	plan    *loader.Plan
	session *session.Session
	machine *sim.Machine
	out     *bufio.Writer // which keeps its first error for Flush
	done    <-chan struct{}

	processors []*processor
	selected   *processor // nil if the machine has none

	breakpoints []*breakpoint
	numbered    int
	running     bool
	hits        []string    // why the machine has stopped
	arrived     func() bool // asked before each instruction of the selected processor
	quitting    bool
}

// New readies a debugger. The machine runs only within its commands.
func New(plan *loader.Plan, s *session.Session, out io.Writer) *Debugger {
	d := &Debugger{plan: plan, session: s, machine: s.Machine, out: bufio.NewWriter(out)}
	for _, device := range sim.Devices[link.Processor](d.machine) {
		p := &processor{Processor: device.Device, name: device.Part}
		p.OnInterrupt(func(i link.Interrupt) { d.interrupted(p, i) })
		d.processors = append(d.processors, p)
		// The board's own processor comes before those on cards.
		if d.selected == nil || strings.Count(p.name, ".") < strings.Count(d.selected.name, ".") {
			d.selected = p
		}
	}
	for _, device := range sim.Devices[printer](d.machine) {
		device.Device.OnPrint(func(line string) {
			d.printf("%s at %s: %s\n", device.Part, d.machine.EventTime(), printable(line))
		})
	}
	d.machine.OnStep(d.beforeInstruction)
	return d
}

func (d *Debugger) printf(format string, args ...any) { _, _ = fmt.Fprintf(d.out, format, args...) }

// printable keeps a script's text from driving the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r >= 0x7F && r < 0xA0 {
			return '?'
		}
		return r
	}, text)
}

// Serve carries out commands until quit, the end of the input or, unless Interactive, an error.
func (d *Debugger) Serve(ctx context.Context, input io.Reader) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	d.done = ctx.Done()
	lines, scanner := make(chan string), bufio.NewScanner(textfile.NewReader(input))
	go func() {
		defer close(lines)
		for scanner.Scan() {
			select {
			case lines <- scanner.Text():
			case <-ctx.Done():
				return
			}
		}
	}()
	if d.Interactive {
		d.printf("Type help for the commands.\n")
		d.where()
	}
	for number := 1; !d.quitting; number++ {
		if d.Interactive {
			d.printf("(%s) ", d.machine.Name())
		}
		if err := d.out.Flush(); err != nil {
			return err
		}
		var err error
		select {
		case <-ctx.Done():
			return Failure{errors.New("interrupted")}
		case <-d.Interrupts:
			d.printf("\n")
		case line, more := <-lines:
			if !more {
				return atLine(number, scanner.Err())
			}
			err = d.execute(line)
		}
		if err != nil && !d.Interactive {
			return errors.Join(d.out.Flush(), atLine(number, err))
		} else if err != nil {
			d.printf("%v\n", err)
		}
	}
	return d.out.Flush()
}

func atLine(number int, err error) error {
	if err != nil {
		return fmt.Errorf("standard input, line %d: %w", number, err)
	}
	return nil
}

// printer is a part, such as a script, that has lines to show to whoever is debugging it.
type printer interface {
	// OnPrint has f called with each line, in place of any earlier f.
	OnPrint(f func(line string))
}
