package displays_test

import (
	"image/color"
	"path/filepath"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// The example draws bars that are ten dots wide, in four bands of 120 lines.
var frameBuffer = filepath.Join("..", "..", "..", "..", "examples", "displays", "frame-buffer.hcl")

// Each gun has a strong bit and a weak one. The manual's chart gives brown as R r = 10 and G g = 01.
func TestTheEnhancedDisplayShows64Colours(t *testing.T) {
	m := machinetest.New(t, frameBuffer+"#enhanced")
	m.Run(sim.Second)
	picture, seen := m.Picture(), map[color.RGBA]bool{}
	for bar := range 64 {
		seen[picture.RGBAAt(10*bar, 349)] = true
	}
	brown := picture.RGBAAt(10*0b010_100, 0)
	if len(seen) != 64 || brown != (color.RGBA{0xAA, 0x55, 0, 0xFF}) {
		t.Errorf("there are %d colours, and brown is %v", len(seen), brown)
	}
}

func TestTheProfessionalDisplayFollowsEachLevel(t *testing.T) {
	m := machinetest.New(t, frameBuffer+"#professional")
	m.Run(sim.Second)
	picture := m.Picture()
	for bar := range 64 {
		level := byte(4 * bar)
		red, grey := picture.RGBAAt(10*bar, 0), picture.RGBAAt(10*bar+9, 479)
		if red != (color.RGBA{level, 0, 0, 0xFF}) || grey != (color.RGBA{level, level, level, 0xFF}) {
			t.Fatalf("bar %d is %v and %v", bar, red, grey)
		}
	}
	m.Poke(0x80000, 1, 2, 3)
	if got := m.Picture().RGBAAt(0, 0); got != (color.RGBA{1, 2, 3, 0xFF}) {
		t.Errorf("after a change of the palette the first bar is %v", got)
	}
}
