package script_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"wirewrap/components/internal/script"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

type table = map[string]int64

// queue is a device that uses every kind of handler.
const queue = `
state = fields(ring = [0] * 4, head = 0, count = 0, total = 1 << 70, armed = False)

def start():
    pins.level = parameters.rest

def write_port(offset, value):
    state.ring[(state.head + state.count) % 4] = value
    state.count += 1
    state.total += value
    stall(clocks(3))

def read_port(offset):
    value = state.ring[state.head]
    state.ring[state.head] = 0
    state.head = (state.head + 1) % 4
    state.count -= 1
    pins.level = value + 0x100
    pulse("taken")
    cancel("ring")
    bus_write(0x10, value)
    return pins.level + offset

def on_arm(level):
    state.armed = level == 1
    if level:
        after("ring", 5 * US)

def timer_ring():
    pins.bell = state.count * 2
    pins.level = bus_read(0x20) + now() // US
`

func newQueue(t *testing.T) *simtest.Bench {
	return simtest.New(t, simtest.Setup{Kind: script.Kind, Values: sim.Values{
		"source":     {Text: queue},
		"regions":    {Table: table{"port": 2}},
		"parameters": {Table: table{"rest": 9}},
		"inputs":     {Table: table{"arm": 1}},
		"outputs":    {Table: table{"level": 8, "bell": 1, "taken": 1}},
		"clock":      {Clock: sim.Hertz(1_000_000)},
		"bus":        {Text: "mem"},
	}})
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestHandlers(t *testing.T) {
	b := newQueue(t)
	equal(t, "the level after start()", b.Get("level"), 9)
	equal(t, "the stall", b.Write("port", 0, 11, 22), 3*sim.Microsecond)
	taken := b.Trace("taken")
	equal(t, "the first read", b.Read("port", 1), 12)
	equal(t, "the edges of the pulse", len(*taken), 2)
	equal(t, "the byte written to the bus", b.Memory("mem")[0x10], 11)

	b.Memory("mem")[0x20] = 100
	b.Set("arm", 1)
	b.Run(5*sim.Microsecond - 1)
	equal(t, "the bell, early", b.Get("bell"), 0)
	b.Run(1)
	equal(t, "the bell", b.Get("bell"), 1)
	equal(t, "the level from the timer", b.Get("level"), 105)
}

func TestPeekChangesNothing(t *testing.T) {
	b := newQueue(t)
	b.Write("port", 0, 11, 22)
	b.Set("arm", 1)
	taken, before := b.Trace("taken"), b.Hash()
	for range 3 {
		equal(t, "the peek", b.Peek("port", 1), 12)
	}
	equal(t, "the state", b.Hash(), before)
	equal(t, "the edges", len(*taken), 0)
	equal(t, "the byte on the bus", b.Memory("mem")[0x10], 0)
	equal(t, "the read", b.Read("port", 1), 12)
}

func TestStateIsSaved(t *testing.T) {
	b := newQueue(t)
	b.Write("port", 0, 11, 22)
	b.Set("arm", 1)
	b.Run(2 * sim.Microsecond)
	twin := b.Twin()
	for _, b := range []*simtest.Bench{b, twin} {
		b.Run(3 * sim.Microsecond)
		equal(t, "the bell", b.Get("bell"), 1)
		equal(t, "the read", b.Read("port", 0), 11)
	}
	equal(t, "the twin's state", twin.Hash(), b.Hash())

	saved, err := twin.Machine.Save()
	if err != nil {
		t.Fatal(err)
	}
	part := saved.Parts[simtest.Part]
	// 2^70 + 33.
	want := `"script":{"armed":true,"count":1,"head":1,"ring":[0,22,0,0],"total":1180591620717411303457}`
	if !strings.Contains(string(part.Fields), want) {
		t.Errorf("saved %s, want %s", part.Fields, want)
	}
	for _, damaged := range []string{
		`{"ring":[1]}`,
		`{"ring":null}`,
		`{"head":1.5}`,
		`{"head":"x"}`,
		`{"ring":[1,2,3,null]}`,
		`null`,
	} {
		part.Fields = json.RawMessage(`{"script":` + damaged + `}`)
		saved.Parts[simtest.Part] = part
		if err := newQueue(t).Machine.Restore(saved); (err == nil) != (damaged == "null") {
			t.Errorf("restoring %s gave %v", damaged, err)
		}
	}
}

// run builds a script that is its own bus's only device, and runs it for a moment.
func run(source string, changes sim.Values) error {
	values := sim.Values{
		"file":    {Text: "x.star", Data: []byte(source)},
		"inputs":  {Table: table{"a": 1}},
		"outputs": {Table: table{"q": 8}},
		"clock":   {Clock: sim.Hertz(1000)},
		"bus":     {Text: "mem"},
	}
	for name, v := range changes {
		values[name] = v
	}
	values, shape, err := script.Kind.Configure(values)
	if err != nil {
		return err
	}
	part := sim.PartSpec{Name: "s", Kind: script.Kind, Values: values, Shape: shape}
	for _, r := range shape.Regions {
		part.Decodes = append(part.Decodes, sim.Decode{Bus: "mem", Region: r.Name})
	}
	m, err := sim.Build(&sim.Board{
		Name:  "m",
		Buses: []sim.BusSpec{{Name: "mem", Width: 8}},
		Parts: []sim.PartSpec{part},
	})
	if err != nil {
		return err
	}
	if err := m.Run(10 * sim.Millisecond); err != nil {
		return err
	}
	m.Bus("mem").Peek(0)
	return m.Do(func() { m.Bus("mem").Poke(0, 1) })
}

func TestMistakes(t *testing.T) {
	port := sim.Values{"regions": {Table: table{"port": 1}}}
	for _, c := range []struct {
		source string
		values sim.Values
		want   string
	}{
		{"x = 1\ndef f(:", nil, "x.star:2: got ':'"},
		{"def start():\n  nothing()", nil, "x.star:2: undefined: nothing"},
		{
			"\ndef on_b(level): pass",
			nil,
			`x.star:2: on_b handles "b", which is not among the inputs [a]`,
		},
		{"def on_a(): pass", nil, "x.star:1: this handler must be defined as on_a(level)"},
		{"x = 1", port, "neither read_port nor write_port"},
		{"x = 1", sim.Values{"source": {Text: "y = 2"}}, "either `source` or `file`"},
		{"x = 1", sim.Values{"outputs": {Table: table{"a": 1}}}, `"a" is an input already`},
		{"x = 1", sim.Values{"outputs": {Table: table{"a b": 1}}}, "lower-case letters"},
		{"x = 1", sim.Values{"clock": {}}, "needs a `clock`"},
		{"pins.q = 1", nil, "x.star:1: in <toplevel>: the top level cannot use the machine"},
		{"def start():\n  pins.a = 1", nil, `x.star:2: in start: "a" is not among the outputs [q]`},
		{"def start():\n  pins.q = 'x'", nil, "q: got a string"},
		{"def start():\n  after('t', 1)", nil, `after: "t" is not among the timers []`},
		{
			"def timer_t(): pass\ndef start():\n  after('t', -1)",
			nil,
			"x.star:3: in start: after: -1 is out of range",
		},
		{
			"seen = []\ndef start():\n  seen.append(1)",
			nil,
			"x.star:3: in start: append: cannot append to frozen list",
		},
		{
			"s = fields(count = 0)\ndef start():\n  s.cuont = 1",
			nil,
			"declares no cuont (did you mean .count?)",
		},
		{"s = fields(n = 0)\ndef start():\n  s.n = 'x'", nil, "not a string"},
		{"s = fields(n = [0])\ndef start():\n  s.n = [1]", nil, "n is an array"},
		{"def start():\n  fields(n = 0)", nil, "once, at the top level"},
		{
			"def write_port(offset, value):\n  x = 1\n  x // (value - 1)",
			port,
			"stopped at 10ms: s: x.star:3: in write_port: floored division by zero",
		},
		{
			"def write_port(offset, value):\n  while True: pass",
			port,
			"x.star:2: in write_port: too many steps",
		},
		{
			"def timer_t():\n  after('t', 1)\ndef start():\n  timer_t()",
			sim.Values{"step_limit": {Int: 1000}},
			"x.star:1: in timer_t: the script has taken more than 10000 steps within 1ms",
		},
	} {
		if err := run(c.source, c.values); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q gave %v, want %s", c.source, err, c.want)
		}
	}
}

func TestAScriptDoesNotAnswerItself(t *testing.T) {
	const source = `
def read_port(offset): return 7
def write_port(offset, value):
    bus_write(0, 1)
    fail("read", bus_read(0))
`
	if err := run(source, sim.Values{"regions": {Table: table{"port": 1}}}); err == nil ||
		!strings.HasSuffix(err.Error(), "read 255") {
		t.Errorf("got %v", err)
	}
}

func TestARegionAllowsWhatItsHandlersDo(t *testing.T) {
	_, shape, err := script.Kind.Configure(sim.Values{"regions": {Table: table{"b": 2, "a": 1}},
		"source": {Text: "def read_a(offset): return 0\ndef write_b(offset, value): pass"}})
	want := []sim.Region{
		{Name: "a", Size: 1, Access: sim.Read},
		{Name: "b", Size: 2, Access: sim.Write},
	}
	if err != nil || !slices.Equal(shape.Regions, want) {
		t.Errorf("got %v, %v", shape.Regions, err)
	}
}

func FuzzScript(f *testing.F) {
	f.Add("def read_port(offset): return [1, 2][offset] * 3\ndef write_port(offset, value): pins.q += value")
	f.Add("s = fields(a = [0] * 3)\ndef write_port(o, v):\n  s.a[v] |= len('%d' % v)\n  " +
		"after('t', US)\ndef timer_t(): pulse('q')")
	f.Fuzz(func(t *testing.T, source string) {
		err := run(source, sim.Values{"regions": {Table: table{"port": 1}}, "step_limit": {Int: 1000}})
		if err != nil && strings.Contains(err.Error(), "part failed") &&
			!strings.Contains(source, "failed") {
			t.Error(err)
		}
	})
}

func BenchmarkWrite(b *testing.B) {
	bench := simtest.New(b, simtest.Setup{
		Kind: script.Kind,
		Values: sim.Values{"regions": {Table: table{"port": 1}},
			"source": {
				Text: "s = fields(sum = 0)\ndef write_port(offset, value): s.sum = (s.sum + value) & 0xFF",
			}},
	})
	for b.Loop() {
		bench.Write("port", 0, 1)
		bench.Run(sim.Microsecond)
	}
}

func TestCountersCountReadsButNotLooks(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: script.Kind, Values: sim.Values{
		"source":   {Text: "def read_port(offset):\n    count('reads', 2)\n    return 0\n"},
		"regions":  {Table: table{"port": 1}},
		"counters": {Texts: []string{"reads"}},
	}})
	b.Read("port", 0)
	b.Peek("port", 0)
	twin := b.Twin()
	twin.Read("port", 0)
	equal(t, "the counter", twin.Machine.Stats().Counters[0].Value, 4)
}

func TestAScriptMayHaveItsOwnCount(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: script.Kind, Values: sim.Values{
		"source":  {Text: "count = 7\ndef read_port(offset):\n    return count\n"},
		"regions": {Table: table{"port": 1}},
	}})
	equal(t, "the script's own global", b.Read("port", 0), 7)
}
