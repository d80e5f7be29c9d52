package diagram

import (
	"encoding/xml"
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/report/overview"
)

func TestEveryPartIsNamedOnThePageAndNoBoxesOverlap(t *testing.T) {
	for _, name := range []string{"pcjr", "pcjr-64k", "convertible", "t100"} {
		plan, err := loader.New(components.Builtin(), machines.Library).Load(name, loader.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var page struct {
			Width  int `xml:"width,attr"`
			Height int `xml:"height,attr"`
			Rects  []struct {
				X      int    `xml:"x,attr"`
				Y      int    `xml:"y,attr"`
				Width  string `xml:"width,attr"`
				Height string `xml:"height,attr"`
			} `xml:"rect"`
			Texts []string `xml:"text"`
		}
		machine := overview.Of(plan)
		if err := xml.Unmarshal(SVG(machine), &page); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		var boxes []image.Rectangle
		for _, r := range page.Rects[1:] { // the first is the background
			width, _ := strconv.Atoi(r.Width)
			height, _ := strconv.Atoi(r.Height)
			box := image.Rect(r.X, r.Y, r.X+width, r.Y+height)
			if box.Empty() || !box.In(image.Rect(0, 0, page.Width, page.Height)) ||
				slices.ContainsFunc(boxes, box.Inset(1).Overlaps) {
				t.Errorf("%s: the box %v is off the page of %d by %d, or on another", name, box,
					page.Width, page.Height)
			}
			boxes = append(boxes, box)
		}
		for _, part := range machine.Parts {
			if !slices.Contains(page.Texts, part.Name) {
				t.Errorf("%s: %s is not drawn", name, part.Name)
			}
		}
	}
}

func TestBandsFollowTheEdgesOfTheDecodes(t *testing.T) {
	bus := overview.Bus{Width: 8, Decodes: []overview.Decode{
		{Low: 0x10, High: 0x7F, Part: "ram"},
		{Low: 0x40, High: 0xFF, Part: "rom", Priority: 1},
	}}
	var got []string
	for _, b := range bands(bus) {
		got = append(got, fmt.Sprintf("%02X %s", b.low, strings.Join(b.box.lines, ", ")))
	}
	if want := []string{"00 ", "10 ram", "40 rom, ram (beneath)", "80 rom"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// staircase returns a machine whose parts all overlap, each starting one address after the last.
func staircase(parts int) *overview.Machine {
	bus := overview.Bus{Name: "mem", Width: 24}
	for i := range parts {
		low := uint32(i)
		bus.Decodes = append(bus.Decodes,
			overview.Decode{Low: low, High: low + 0xFFFF, Priority: i, Part: fmt.Sprint("ram", i)})
	}
	return &overview.Machine{Buses: []overview.Bus{bus}}
}

func TestTheDrawingGrowsInProportionToTheParts(t *testing.T) {
	small, large := len(SVG(staircase(100))), len(SVG(staircase(1000)))
	if large > 12*small {
		t.Errorf("ten times the parts took %d bytes, against %d", large, small)
	}
}

func BenchmarkSVG(b *testing.B) {
	for _, parts := range []int{400, 4000} {
		machine := staircase(parts)
		b.Run(strconv.Itoa(parts), func(b *testing.B) {
			for b.Loop() {
				SVG(machine)
			}
		})
	}
}
