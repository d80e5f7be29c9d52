package console

import (
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"wirewrap/runtime/internal/desktop/surface"
	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/machinetest"
)

func file(t *testing.T, name string, size int) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, bytes.Repeat([]byte{0xF6}, size), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWhichDrivesAreOffered(t *testing.T) {
	drives := []string{"cart1", "rompack", "a", "b", "c", "tape", "cmos"}
	for path, want := range map[string][]string{
		file(t, "DOS.IMG", 720<<10): {"a", "b", "cmos"},
		file(t, "big.img", 4<<20):   {"c", "cmos"},
		file(t, "game.jrc", 8<<10):  {"cart1", "rompack", "cmos"},
		file(t, "save.wav", 44):     {"tape", "cmos"},
		file(t, "nameless", 512):    {"cart1", "rompack", "a", "b", "tape", "cmos"},
	} {
		if got, err := suitable(path, drives); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: %v, %v; want %v", filepath.Base(path), got, err, want)
		}
	}
}

func TestDropping(t *testing.T) {
	m := machinetest.New(t, "pcjr")
	r := newRig(t, m)
	disk, cartridge := file(t, "disk.img", 360<<10), "../../../../examples/cartridge/kaleidoscope.rom"
	r.send(surface.Drop{Paths: []string{disk, cartridge}})
	r.expectNotice("disk.img is in drive a")
	r.expectNotice("kaleidoscope.rom is in drive cart1")

	r.send(surface.Drop{Paths: []string{file(t, "cut.img", 1000)}})
	r.expectNotice("drive a: cut.img: this file has 1000 bytes")
	if m.Image("a").Name != "disk.img" {
		t.Errorf("a refused file left %q in the drive", m.Image("a").Name)
	}
	r.send(surface.Drop{Paths: []string{disk + ".gone"}})
	r.expectNotice("disk.img.gone: ")

	r.choose("cart1")
	r.tap("enter")
	r.choose("cart2")
	r.send(surface.Drop{Paths: []string{cartridge}})
	want := map[string]string{"a": disk, "cart1": "", "cart2": cartridge}
	if !maps.Equal(r.media, want) || m.Image("cart2").Name != "kaleidoscope.rom" {
		t.Errorf("the drives hold %v", r.media)
	}
}

func TestADroppedProgramIsRun(t *testing.T) {
	r := newRig(t, machinetest.New(t, "pcjr"))
	game, ran := file(t, "GAME.COM", 100), []string{}
	r.RunProgram = func(path string, _ map[string]string) (*lockstep.Group, error) {
		ran = append(ran, path)
		return r.Group, nil
	}
	r.send(surface.Drop{Paths: []string{game}})
	r.expectNotice("Starting GAME.COM on pcjr")
	r.send(surface.Drop{Paths: []string{filepath.Dir(game)}})
	r.send(surface.Drop{Paths: []string{file(t, "disk.img", 360<<10)}})
	if !slices.Equal(ran, []string{game, filepath.Dir(game)}) {
		t.Errorf("it ran %v", ran)
	}
}
