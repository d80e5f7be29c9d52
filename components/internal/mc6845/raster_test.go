package mc6845_test

import (
	"encoding/json"
	"slices"
	"testing"

	"wirewrap/components/internal/mc6845"
	"wirewrap/components/internal/shared/linktest"
	"wirewrap/components/internal/shared/raster"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// linked returns an HD46505S with the small screen, at the top of a frame, and its raster link.
func linked(t *testing.T, changes ...byte) (b bench, source raster.Source) {
	b.Bench = simtest.New(t, simtest.Setup{
		Kind:   mc6845.Kind,
		Values: sim.Values{"model": {Text: "hd46505s"}},
		Clocks: map[string]sim.Clock{"clk": sim.Hertz(1e6)},
		Others: []sim.PartSpec{linktest.Tap(t, "raster", &source)},
	})
	for r, v := range small {
		b.set(byte(r), v)
	}
	for pair := range slices.Chunk(changes, 2) {
		b.set(pair[0], pair[1])
	}
	b.Run(2 * frame)
	return b, source
}

// character is what a span says about one of its characters.
type character struct {
	column, row, raster, address    int
	display, vsync, newLine, cursor bool
}

type characters []character

func (all *characters) add(s *raster.Span) {
	for i := range s.Count {
		*all = append(*all, character{
			s.Column + i, s.Row, s.Raster, (s.Address + i) & 0x3FFF,
			s.Display, s.VSync, s.NewLine && i == 0, s.Display && s.Cursor == i,
		})
	}
}

// smallFrame lists the characters of the small screen, starting at address 3 with a skew.
func smallFrame(skew int) (all characters) {
	for y := range 26 {
		for x := range 20 {
			c := character{column: x - skew, row: y / 4, raster: y % 4}
			c.address = 3 + 10*c.row + c.column
			c.display = c.row < 3 && c.column >= 0 && c.column < 10
			c.vsync = y >= 16 && y < 19
			c.newLine = x == 13
			c.cursor = c.display && c.address == 12 && (c.raster == 1 || c.raster == 2)
			all = append(all, c)
		}
	}
	return all
}

func TestTheBeamATrailAndAPreviewAllDescribeTheProgrammedFrame(t *testing.T) {
	for skew := range byte(3) {
		b, source := linked(t, 13, 3, 8, skew<<4|skew<<6)
		var beam, traced, previewed characters
		trail := source.Follow(func() {}, func() {})
		trail.Skip()
		for range frame / char {
			var span raster.Span
			source.Beam(&span)
			beam.add(&span)
			b.Run(char)
		}
		trail.Trace(traced.add)
		source.Preview(1, previewed.add)
		want := smallFrame(int(skew))
		for name, got := range map[string]characters{"beam": beam, "trail": traced, "preview": previewed} {
			if !slices.Equal(got, want) {
				t.Errorf("with a skew of %d the %s gave %v", skew, name, got)
			}
		}
	}
}

func TestTimingSumsUpTheRegisters(t *testing.T) {
	type timing = raster.Timing
	for name, c := range map[string]struct {
		changes []byte
		differs func(*timing)
	}{
		"start address": {[]byte{12, 1, 13, 2}, func(t *timing) { t.Start = 0x102 }},
		"too wide":      {[]byte{1, 30, 8, 0x20}, func(t *timing) { t.DisplayedColumns, t.Skew = 18, 2 }},
		"too tall":      {[]byte{6, 9}, func(t *timing) { t.DisplayedLines = 26 }},
		"display off":   {[]byte{8, 0x30}, func(t *timing) { t.DisplayedColumns = 0 }},
		"late vsync":    {[]byte{5, 0, 7, 6}, func(t *timing) { t.Lines, t.VSyncLine = 24, -1 }},
		"late hsync":    {[]byte{2, 20}, func(t *timing) { t.HSyncColumn = -1 }},
		"endless hsync": {[]byte{0, 14, 3, 0x3F}, func(t *timing) {
			t.Columns, t.Line, t.HSyncColumn = 15, 15*char, -1
		}},
		"endless vsync": {[]byte{4, 2, 7, 1, 3, 0xE4}, func(t *timing) {
			t.Lines, t.VSyncLine = 14, -1
		}},
	} {
		want := timing{
			Columns: 20, Lines: 26, DisplayedColumns: 10, DisplayedLines: 12, RowLines: 4,
			HSyncColumn: 13, VSyncLine: 16, Line: line,
		}
		c.differs(&want)
		_, source := linked(t, c.changes...)
		if got := source.Timing(); got != want {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}

func TestFollowersHearOfEachChangeAndOnlyTotalsRetime(t *testing.T) {
	for r := range byte(16) {
		b, source := linked(t)
		var heard string
		trail := source.Follow(func() { heard += "before " }, func() { heard += "after" })
		b.set(r, small[r])
		b.set(r, small[r]^1)
		trail.Trace(func(*raster.Span) { heard += ", left behind" })
		retimed := source.Timing().Since == b.Machine.Now()
		if heard != "before after" || retimed != slices.Contains([]byte{0, 4, 5, 9}, r) {
			t.Errorf("R%d: heard %q, retimed %v", r, heard, retimed)
		}
	}
}

func TestATrailIsDueWhenALineHasBeenShownOrTheVerticalStateChanges(t *testing.T) {
	for at, want := range map[sim.Time]sim.Time{
		3 * char:         10 * char,
		10 * char:        line + 10*char,
		13*line + 5*char: 16*line + char,
		17 * line:        19*line + char,
	} {
		b, source := linked(t)
		trail := source.Follow(func() {}, func() {})
		b.Run(at + char/4)
		trail.Skip()
		if got := trail.Due() - 2*frame; got != want {
			t.Errorf("at %s the trail is due at %s, want %s", at, got, want)
		}
		if source.Phase(8) != 2 || source.After(3) != 2*frame+at+3*char {
			t.Errorf("at %s: phase %d, third character at %s", at, source.Phase(8), source.After(3))
		}
	}
}

func TestATrailReturnsOnlyToARecentMark(t *testing.T) {
	b, source := linked(t, 13, 3)
	trail := source.Follow(func() {}, func() {})
	trail.Skip()
	mark := trail.Mark()
	if !trail.Return(mark) {
		t.Error("a mark at the beam was refused")
	}
	b.Run(frame)
	trail.Skip()
	var traced characters
	returned := trail.Return(mark)
	trail.Trace(traced.add)
	if !returned || !slices.Equal(traced, smallFrame(0)) {
		t.Errorf("returned %v, then traced %v", returned, traced)
	}
	b.Run(10 * sim.Second)
	for _, bad := range []json.RawMessage{mark, []byte("["), []byte(`{"Tick": 99999999}`)} {
		if trail.Return(bad) {
			t.Errorf("the trail returned to %s", bad)
		}
	}
}
