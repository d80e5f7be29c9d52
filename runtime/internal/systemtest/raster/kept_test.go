package raster_test

import (
	"bytes"
	"slices"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

func TestKeptAddressesFollowTheFrame(t *testing.T) {
	m := newBoard(t, wires("address0 = s.frame[0] * 0x4000 + s.ma", "color = s.byte0"), "")
	m.Session.Draw(true)
	m.Run(3 * frameTime)
	var pages []int
	for range 4 {
		m.Run(frameTime)
		picture, ram := m.Picture(), m.Machine.Bus("mem")
		page := 0
		if picture.RGBAAt(sideBorder, topBorder).B != ram.Peek(0) {
			page = 0x4000
		}
		expectPicture(t, picture, func(x, y int) byte {
			if !displayed(x, y) {
				return 0
			}
			return ram.Peek(uint32(page + y/8*40 + x/8))
		})
		pages = append(pages, page)
	}
	if len(slices.Compact(pages)) != 4 {
		t.Errorf("the frames do not show the two pages in turn: %X", pages)
	}
}

func TestKeptAddressesFollowA6845sStartAndWidth(t *testing.T) {
	start := func(columns, first byte) *machinetest.Machine {
		m := machinetest.FromSource(t, textBoard)
		poke(m, 0, bytes.Repeat([]byte("A line of text that scrolls. "), 100)...)
		setCRTC(m, 0x61, columns, 0x52, 0x0F, 0x19, 6, 0x19, 0x19, 2, 0x0D, 0x20, 0, 0, first)
		m.Session.Draw(true)
		m.Run(200 * sim.Millisecond)
		return m
	}
	changed := start(40, 0)
	for _, c := range []struct{ columns, first byte }{{80, 0}, {80, 3}} {
		poke(changed, 0x8000, 1, c.columns)
		poke(changed, 0x8000, 13, c.first)
		changed.Run(200 * sim.Millisecond)
		if !bytes.Equal(changed.Picture().Pix, start(c.columns, c.first).Picture().Pix) {
			t.Errorf("%+v: the picture differs from that of a board which began so", c)
		}
	}
}

func TestAColourIsRightAfterAnyNumberOfChanges(t *testing.T) {
	for _, changes := range []int{254, 255, 256} {
		m := newBoard(t, wires("color = port.q", "border = port.q"), "")
		m.Picture()
		for i := range changes {
			m.Session.Do(func() { m.Machine.Bus("mem").Poke(0x10000, byte(1+i%2)) })
		}
		m.Run(frameTime)
		expectPicture(t, m.Picture(), func(int, int) byte { return byte(2 - changes%2) })
	}
}
