package mc6845_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/components/internal/shared/raster"
	"wirewrap/runtime/sim"
)

// addRun spells out the first count characters of a run, from what its fields are documented to mean.
func (all *characters) addRun(run *raster.Run, count int) {
	for i := range count {
		line, column := i/run.Columns, i%run.Columns-run.Lead
		c := character{vsync: run.VSync, newLine: i%run.Columns == 0}
		if run.Display && column >= 0 && column < run.Count {
			rows := (run.Raster + line) / run.RowLines
			c.display, c.column = true, run.Column+column
			c.row, c.raster = run.Row+rows, (run.Raster+line)%run.RowLines
			c.address = (run.Address + rows*run.RowStep + column) & run.AddressMask
			c.cursor = run.CursorLines>>c.raster&1 != 0 && c.address == run.CursorAddress&run.AddressMask
		}
		*all = append(*all, c)
	}
}

// visible drops what makes no difference to a character of the border.
func (all characters) visible() characters {
	for i, c := range all {
		if !c.display {
			all[i] = character{vsync: c.vsync, newLine: c.newLine}
		}
	}
	return all
}

func TestRunsSayWhatSpansDoWhateverIsWritten(t *testing.T) {
	const skewRegister = 8
	random := rand.New(rand.NewPCG(1, 2))
	b, source := linked(t)
	bySpan := source.Follow(func() {}, func() {})
	byRun := source.Follow(func() {}, func() {}).(raster.RunTrail)
	bySpan.Skip()
	byRun.Skip()
	inRuns, total := 0, 0
	for step := range 3000 {
		register := byte(random.IntN(len(small)))
		switch random.IntN(8) {
		case 0:
			b.set(register, small[register]+byte(random.IntN(9)-4))
		case 1:
			b.set(skewRegister, byte(random.IntN(16)<<4))
		default:
			b.set(register, small[register])
		}
		b.Run(sim.Time(random.Int64N(int64(frame))))
		var got, want characters
		bySpan.Trace(want.add)
		byRun.TraceRuns(got.add, func(run *raster.Run, ahead int) int {
			taken := min(ahead, run.Lines*run.Columns-(run.Columns-run.Lead-run.Count))
			got.addRun(run, taken)
			inRuns += taken
			return taken
		})
		total += len(want)
		if !slices.Equal(got.visible(), want.visible()) {
			t.Fatalf("at step %d the runs gave\n%v, want\n%v", step, got, want)
		}
	}
	if inRuns < total/2 {
		t.Errorf("only %d characters of %d were in runs", inRuns, total)
	}
}
