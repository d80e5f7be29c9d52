package script

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"wirewrap/components/internal/script/sandbox"
	"wirewrap/internal/lazy"
	"wirewrap/internal/textfile"
	"wirewrap/runtime/sim"
)

const (
	// bytesPerStep converts the `memory` attribute to the top level's budget of steps. That bounds
	// the script's memory, because only what the top level makes can outlive a handler.
	bytesPerStep = 8
	maxPinWidth  = 32
)

// Kind declares the script part.
var Kind = &sim.Kind{
	Name:    "script",
	Summary: "A device whose behaviour is written in Starlark",
	Doc: "The attributes declare its pins and regions. The script defines " +
		"`read_REGION(offset)`, `write_REGION(offset, value)`, " +
		"`on_INPUT(level)`, `timer_NAME()` and `start()`, and keeps what it must remember in " +
		"`fields(...)`. One that defines `scan_line(line)` has a link output of that name, " +
		"for a `raster`. " +
		"It can reach nothing on the host. See [Scripts](scripts.md).",
	Omits: []string{
		"Links other than `scan_line`.",
		"Clock inputs and waveform outputs: a clock on an input calls its handler at every edge.",
		"A `bus_read` or `bus_write` with no function to call afterwards takes no time, and " +
			"cannot wait for READY.",
	},
	Attributes: []sim.Attribute{
		{Name: "source", Type: sim.StringType, Doc: "The script, usually as a heredoc."},
		{Name: "file", Type: sim.FileType, Doc: "A file that holds the script, in place of `source`."},
		{Name: "inputs", Type: sim.TableType, Min: 1, Max: maxPinWidth,
			Doc: "The input pins, each with its width in bits."},
		{Name: "outputs", Type: sim.TableType, Min: 1, Max: maxPinWidth,
			Doc: "The output pins, each with its width in bits."},
		{Name: "regions", Type: sim.TableType, Min: 1, Max: 1 << sim.MaxBusWidth,
			Doc: "The regions, each with its size. A decode that names none gets the first in " +
				"alphabetical order."},
		{Name: "parameters", Type: sim.TableType,
			Doc: "Integers that the script reads as `parameters.NAME`."},
		{Name: "counters", Type: sim.StringsType,
			Doc: "The names of counters that `count` adds to. Results show each as `PART.NAME`."},
		{Name: "clock", Type: sim.ClockType,
			Doc: "The clock of `clocks(n)` and of the script's own bus cycles."},
		{Name: "bus", Type: sim.BusType, Doc: "The bus for `bus_read` and `bus_write`."},
		{
			Name: "bus_clocks", Type: sim.IntType, Min: 1, Max: 1000, Default: sim.Value{Int: 4},
			Doc: "The length of a timed `bus_read` or `bus_write`, without its wait states.",
		},
		sim.PriorityAttribute,
		{
			Name:    "step_limit",
			Type:    sim.IntType,
			Min:     100,
			Max:     1_000_000,
			Default: sim.Value{Int: 100_000},
			Doc: "The steps that one handler may take. All together may take ten times as " +
				"many in an emulated millisecond.",
		},
		{
			Name:    "memory",
			Type:    sim.SizeType,
			Min:     256 << 10,
			Max:     32 << 20,
			Default: sim.Value{Int: 1 << 20},
			Doc:     "Room for tables and fields: the top level may take one step for every 8 bytes.",
		},
	},
	Reshape: reshape,
	Build:   build,
}

// The handlers' names are a prefix and the name of what they handle.
const (
	readPrefix  = "read_"
	writePrefix = "write_"
	edgePrefix  = "on_"
	timerPrefix = "timer_"
	startName   = "start"
)

var identifier = lazy.Regexp(`^[a-z][a-z0-9_]*$`)

func sortedNames(table sim.Value) []string { return slices.Sorted(maps.Keys(table.Table)) }

// attributeError ties an error to the attribute that holds the script: file or source.
func attributeError(v sim.Values, err error) error {
	switch {
	case err == nil:
		return nil
	case v["file"].Text != "":
		return &sim.AttributeError{Attribute: "file", Err: err}
	}
	return &sim.AttributeError{Attribute: "source", Err: err}
}

func compile(v sim.Values) (*sandbox.Program, error) {
	inline, file := v["source"], v["file"]
	source := sandbox.Source{File: "source", Line: 1, Text: []byte(inline.Text)}
	switch {
	case (inline.Text == "") == (file.Text == ""):
		return nil, errors.New("a script needs either `source` or `file`, and not both")
	case file.Text != "":
		text, _, err := textfile.Decode(file.Data)
		if err != nil {
			return nil, sim.Blame("file", "%s: %w", file.Text, err)
		}
		source.File, source.Text = file.Text, text
	case inline.Line > 0:
		source.File, source.Line = inline.File, inline.Line
	}
	program, err := sandbox.Compile(source, new(part).names().Keys())
	return program, attributeError(v, err)
}

// A script names its own pins. It may take a grant on any input, and gives one on these outputs.
var grantOutputs = []string{"hlda", "busak", "grant"}

func reshape(v sim.Values, shape *sim.Shape) error {
	for _, attribute := range []string{"inputs", "outputs", "regions", "parameters", "counters"} {
		for _, name := range slices.Concat(sortedNames(v[attribute]), v[attribute].Texts) {
			if !identifier().MatchString(name) {
				const format = "%q must be in lower-case letters, digits and underscores, " +
					"and start with a letter"
				return sim.Blame(attribute, format, name)
			}
		}
	}
	for _, name := range sortedNames(v["inputs"]) {
		width := int(v["inputs"].Table[name])
		shape.Pins = append(shape.Pins, sim.Pin{Name: name, Type: sim.In, Width: width, Grant: true})
	}
	for _, name := range sortedNames(v["outputs"]) {
		if _, clash := v["inputs"].Table[name]; clash {
			return sim.Blame("outputs", "%q is an input already", name)
		}
		width := int(v["outputs"].Table[name])
		grant := slices.Contains(grantOutputs, name)
		shape.Pins = append(shape.Pins, sim.Pin{Name: name, Type: sim.Out, Width: width, Grant: grant})
	}
	if v["bus"].Text != "" && v["clock"].Clock.IsZero() {
		return sim.Blame("bus", "a script that masters a bus needs a `clock` too")
	}
	program, err := compile(v)
	if err != nil {
		return err
	}
	defined := map[string]bool{}
	for _, f := range program.Functions {
		if err := checkHandler(v, f); err != nil {
			return attributeError(v, fmt.Errorf("%s: %w", f.Place, err))
		}
		defined[f.Name] = true
		declareScanLine(f, shape)
	}
	for _, name := range sortedNames(v["regions"]) {
		region := sim.Region{Name: name, Size: uint32(v["regions"].Table[name])}
		if defined[readPrefix+name] {
			region.Access |= sim.Read
		}
		if defined[writePrefix+name] {
			region.Access |= sim.Write
		}
		if region.Access == 0 {
			return sim.Blame("regions", "the script defines neither %s nor %s",
				readPrefix+name, writePrefix+name)
		}
		shape.Regions = append(shape.Regions, region)
	}
	return nil
}

// checkHandler catches a handler that would never be called, or could not be.
func checkHandler(v sim.Values, f sandbox.Function) error {
	for _, h := range []struct {
		prefix, table string
		parameters    []string
	}{
		{readPrefix, "regions", []string{"offset"}},
		{writePrefix, "regions", []string{"offset", "value"}},
		{edgePrefix, "inputs", []string{"level"}},
		{timerPrefix, "", nil},
		{startName, "", nil},
	} {
		subject, matches := strings.CutPrefix(f.Name, h.prefix)
		if !matches || h.prefix == startName && subject != "" {
			continue
		}
		if _, declared := v[h.table].Table[subject]; h.table != "" && !declared {
			const format = "%s handles %q, which is not among the %s [%s]; if it is a helper, call it _%[1]s"
			known := strings.Join(sortedNames(v[h.table]), ", ")
			return fmt.Errorf(format, f.Name, subject, h.table, known)
		}
		if f.Parameters != len(h.parameters) {
			return fmt.Errorf("this handler must be defined as %s(%s)",
				f.Name, strings.Join(h.parameters, ", "))
		}
	}
	return nil
}
