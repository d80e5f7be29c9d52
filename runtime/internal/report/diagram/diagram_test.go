package diagram

import (
	"encoding/xml"
	"image"
	"slices"
	"strconv"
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
