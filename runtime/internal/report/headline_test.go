package report

import (
	"strings"
	"testing"

	"wirewrap/loader"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

// ran makes a machine whose processor, at 1 MHz, spends some milliseconds on each cause in the
// measure "job". It executes 1,000 instructions.
func ran(label string, milliseconds map[string]int64, changes ...func(*Compared)) Compared {
	cpu := play.Processor{}
	cpu.Part, cpu.Clock, cpu.Instructions = "cpu", sim.Hertz(1e6), 1000
	for cause, n := range milliseconds {
		cpu.Spent = append(cpu.Spent, sim.Spent{Cause: cause, Clocks: 1000 * n})
		cpu.Clocks += 1000 * n
	}
	job := play.Measured{
		Figure:   play.Figure{Name: "job", Unit: play.Picoseconds, Value: int64(cpu.Clock.Time(cpu.Clocks))},
		Interval: play.Interval{From: new(sim.Time), Processors: []play.Processor{cpu}},
	}
	m := Compared{Label: label, Result: play.Result{Status: play.Passed, Measures: []play.Measured{job}}}
	for _, change := range changes {
		change(&m)
	}
	return m
}

func works(milliseconds int64) map[string]int64 { return map[string]int64{executing: milliseconds} }

func polled(m *Compared) { m.Measures[0].Resolution = 10 * sim.Millisecond }
func failed(m *Compared) { m.Status = play.Failed }

func paced(d sim.Time) func(*Compared) {
	return func(m *Compared) { m.Measures[0].Paced = d }
}

func exits(code int) func(*Compared) {
	return func(m *Compared) { m.Program = &play.ProgramResult{ExitCode: &code, Ending: "exit"} }
}

var headlines = []struct {
	name     string
	machines []Compared
	want     string // without the sentences that say that the hardware is the same
}{
	{
		"a share that grows only because another has gone is no reason",
		[]Compared{
			ran("A", map[string]int64{executing: 20, queue: 20, "wait states of ram": 60}),
			ran("B", map[string]int64{executing: 20, queue: 20}),
		},
		"B is 2.5 times as fast as A in job: 40.000 ms against 100.000 ms. " +
			"A waits for ram in 60% of its clocks, and B in none.",
	},
	{
		"a small difference gets the digits that show it",
		[]Compared{ran("A", works(1000)), ran("B", map[string]int64{executing: 1000, "held by dma": 2})},
		"A is 1.002 times as fast as B in job: 1.000 s against 1.002 s.",
	},
	{
		"a tie",
		[]Compared{ran("A", works(5)), ran("B", works(5))},
		"A and B take the same time for job: 5.000 ms.",
	},
	{
		"a difference within the polling",
		[]Compared{ran("A", works(100), polled), ran("B", works(120), polled)},
		"A and B are too close to call in job: 100.000 ms and 120.000 ms, each timed to within 10ms.",
	},
	{
		"coarse times give the bounds 190/60 and 210/40",
		[]Compared{ran("A", works(50), polled), ran("B", works(200), polled)},
		"A is 3.1 to 5.3 times as fast as B in job: 50.000 ms against 200.000 ms.",
	},
	{
		"a time that may be none",
		[]Compared{ran("A", works(10), polled), ran("B", works(95), polled)},
		"A is at least 4.2 times as fast as B in job: 10.000 ms against 95.000 ms.",
	},
	{
		"no time at all",
		[]Compared{ran("A", nil), ran("B", works(5))},
		"A takes 0 s for job, and B 5.000 ms.",
	},
	{
		"a fixed wait",
		[]Compared{
			ran("A", map[string]int64{executing: 200, halted: 800}, paced(sim.Second)),
			ran("B", map[string]int64{executing: 100, halted: 900}, paced(sim.Second)),
		},
		"Waiting and typing set the length of job, so it does not show whether A or B is faster. " +
			"B is halted in 90% of its clocks, and A in 80%. " +
			"Both are halted or stopped for most of the time: " +
			"A is busy for 200.000 ms, and B for 100.000 ms.",
	},
	{
		"some typing",
		[]Compared{ran("A", works(3000), paced(sim.Second)), ran("B", works(2000), paced(sim.Second))},
		"B is 1.50 times as fast as A in job: 2.000 s against 3.000 s. " +
			"That includes steps that only wait or type, for 1.000 s.",
	},
	{
		"a faster clock, less work and a second processor",
		[]Compared{ran("A", works(100)), ran("B", works(50), func(m *Compared) {
			job := &m.Measures[0]
			job.Value /= 2
			job.Processors[0].Clock = sim.Hertz(2e6)
			job.Processors[0].Instructions = 500
			job.Processors = append(job.Processors, play.Processor{})
		})},
		"B is 4.0 times as fast as A in job: 25.000 ms against 100.000 ms. " +
			"A is clocked at 1 MHz, and B's cpu at 2 MHz. A executes 1,000 instructions, and B's cpu 500.",
	},
	{
		"a program that gives up early",
		[]Compared{ran("A", works(100), exits(0)), ran("B", works(1), exits(1))},
		"A takes 100.000 ms for job, and B 1.000 ms. " +
			"The program ends (exit, code 0) on A and ends (exit, code 1) on B, so the work may differ.",
	},
	{
		"a failure of the first",
		[]Compared{ran("A", works(1), failed), ran("B", works(2)), ran("C", works(3))},
		"A failed, so its speed is not compared.",
	},
	{
		"an unfinished run, and one that lacks the measure",
		[]Compared{
			ran("A", works(1)),
			ran("B", works(2), func(m *Compared) { m.Status = play.Unfinished }),
			ran("C", nil, func(m *Compared) { m.Measures = nil }),
		},
		"B did not finish, so its speed is not compared. " +
			"C has no time for job, so its speed is not compared.",
	},
	{
		"three machines",
		[]Compared{ran("A", works(20)), ran("B", works(40)), ran("C", works(10))},
		"C is the fastest of the 3 compared. " +
			"A is 2.0 times as fast as B in job: 20.000 ms against 40.000 ms. " +
			"C is 2.0 times as fast as A in job: 10.000 ms against 20.000 ms.",
	},
	{
		"three machines and no winner",
		[]Compared{ran("A", works(10)), ran("B", works(40)), ran("C", works(10))},
		"A is 4.0 times as fast as B in job: 10.000 ms against 40.000 ms. " +
			"A and C take the same time for job: 10.000 ms.",
	},
}

func TestHeadline(t *testing.T) {
	for _, c := range headlines {
		var sentences []string
		for _, paragraph := range (&Comparison{Machines: c.machines}).Headline() {
			for _, sentence := range paragraph {
				if !strings.HasSuffix(sentence, " is the same.") {
					sentences = append(sentences, sentence)
				}
			}
		}
		if got := strings.Join(sentences, " "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestTheScenariosOwnMeasureComesBeforeTheProgram(t *testing.T) {
	m := ran("A", works(1))
	program := m.Measures[0]
	program.Name = play.ProgramMeasure
	m.Measures = []play.Measured{program, m.Measures[0]}
	if got := chiefInterval([]play.Result{m.Result}); got != "job" {
		t.Errorf("the headline is about %s", got)
	}
}

func TestConsequencesOfAHardwareDifferenceAreNotNamed(t *testing.T) {
	got := hardwareVerdict([]loader.Difference{
		{Section: "cards", Key: "extra", B: "ram-card in sidecar"},
		{Section: "clocks", Key: "cpu", A: "4 MHz", B: "8 MHz"},
		{Section: "parts", Key: "extra.ram", B: "ram"},
		{Section: "attributes", Key: "cpu.clock", A: "4 MHz", B: "8 MHz"},
		{Section: "decodes", Key: "mem extra.ram.data", B: "0-FFFh"},
		{Section: "decodes", Key: "mem rom.data", A: "0-FFh", B: "0-FFh, wait 1"},
	})
	if want := " differs in: card extra (ram-card), clock cpu, decode mem rom.data."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
