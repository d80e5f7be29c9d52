package video_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/sim"
)

// Thirteen characters take both the unrolled loops and the loops that finish after them.
const characters = 13

func noise(n int) []byte {
	data := make([]byte, n)
	for i, v := range rand.New(rand.NewPCG(1, 2)).Perm(n) {
		data[i] = byte(v*167 + v>>8)
	}
	return data
}

func wantDots(t *testing.T, name string, dots []byte, want func(dot int) byte) {
	t.Helper()
	for i, got := range dots {
		if got != want(i) {
			t.Errorf("%s: dot %d is %d, want %d", name, i, got, want(i))
			return
		}
	}
}

func TestPackedPixelsAreShiftedOutHighestFirst(t *testing.T) {
	var colours [16]video.Octet
	for pixel := range colours {
		colours[pixel] = video.Solid(byte(15 - pixel))
	}
	data := noise(2 * characters)
	for _, c := range []struct {
		depth, width int
		shift        func(dots, data []byte, table *[256]video.Octet)
	}{
		{1, 1, video.Shift}, {2, 2, video.Shift}, {4, 4, video.Shift},
		{2, 1, video.ShiftHalves}, {4, 2, video.ShiftHalves},
	} {
		var table [256]video.Octet
		video.Tabulate(&table, &colours, c.depth, c.width)
		dots := make([]byte, len(data)*8/c.depth*c.width)
		c.shift(dots, data, &table)
		wantDots(t, "packed", dots, func(dot int) byte {
			bit := dot / c.width * c.depth
			return 15 - data[bit/8]<<(bit%8)>>(8-c.depth)
		})
	}
}

func TestTextAndPlanesChooseBetweenTwoColoursBitByBit(t *testing.T) {
	var foreground, background [256]video.Octet
	for attribute := range 256 {
		foreground[attribute] = video.Solid(byte(attribute % 16))
		background[attribute] = video.Solid(byte(attribute / 16))
	}
	data, font := noise(2*characters), (*[256 * 8]byte)(noise(256*8))
	// expected gives a pixel of the characters, whose codes stand for the bits that shape returns.
	expected := func(pixel int, shape func(code byte) byte) byte {
		code, attribute := data[pixel/8*2], data[pixel/8*2+1]
		if shape(code)<<(pixel%8) >= 0x80 {
			return attribute % 16
		}
		return attribute / 16
	}
	narrow, wide := make([]byte, 8*characters), make([]byte, 16*characters)
	video.ShiftPlanes(narrow, data, &foreground, &background)
	wantDots(t, "planes", narrow, func(dot int) byte { return expected(dot, func(b byte) byte { return b }) })
	for row := range 10 {
		glyph := func(code byte) byte { return font[8*int(code)+row%8] }
		video.ShiftText(narrow, data, font, row, &foreground, &background)
		wantDots(t, "text", narrow, func(dot int) byte { return expected(dot, glyph) })
		video.ShiftWideText(wide, data, font, row, &foreground, &background)
		wantDots(t, "wide text", wide, func(dot int) byte { return expected(dot/2, glyph) })
	}
}

func TestAFontMustHave256Characters(t *testing.T) {
	values := sim.Values{"font": {Text: "a.chr", Data: make([]byte, 2048)}}
	if err := video.CheckFont(values, "font", 8); err != nil {
		t.Error(err)
	}
	err := video.CheckFont(values, "font", 14)
	if err == nil || !strings.HasSuffix(err.Error(), "14 bytes each, has 3584") {
		t.Errorf("got %v", err)
	}
}

func TestAFrameIsClearedFromALineDownAndShownAgain(t *testing.T) {
	var frame, copied video.Frame
	frame.Resize(2, 1)
	frame.Resize(4, 3)
	for y := range frame.Height {
		video.Fill(frame.Padded(y), byte(y+1))
		frame.Burst[y] = true
	}
	frame.Clear(2)
	copied.Resize(4, 3)
	copied.Show(frame.Still())
	for y, colour := range []byte{1, 2, 0} {
		if !bytes.Equal(copied.Line(y), bytes.Repeat([]byte{colour}, 4)) || copied.Burst[y] != (y < 2) {
			t.Errorf("line %d is %v, with burst %v", y, copied.Line(y), copied.Burst[y])
		}
	}
	copied.Clear(-5)
	if copied.Line(0)[0] != 0 {
		t.Error("clearing from above the frame left its first line")
	}
}
