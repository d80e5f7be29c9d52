package video_test

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// A shape is a character's eight rows, the top one in the low byte.
type shape = uint64

// randomFont has shapes that are far apart, and whose last pixel is background.
func randomFont(seed uint64) (font [256]shape) {
	random := rand.New(rand.NewPCG(seed, 0))
	for code := range font {
		font[code] = random.Uint64() &^ (1 << 56)
	}
	return font
}

func fontBytes(font [256]shape) (data []byte) {
	for _, s := range font {
		data = binary.LittleEndian.AppendUint64(data, s)
	}
	return data
}

// picture draws rows of shapes, in colour 3 on colour 9.
func picture(scale int, rows ...[]shape) *video.Frame {
	frame := new(video.Frame)
	frame.Resize(len(rows[0])*8*scale, len(rows)*8)
	for y := range frame.Height {
		for x := range frame.Width {
			bit := rows[y/8][x/scale/8] >> (y%8*8 + 7 - x/scale%8) & 1
			frame.Line(y)[x] = 9 - 6*byte(bit)
		}
	}
	return frame
}

func wantText(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("read %q, want %q", got, want)
	}
}

func TestCharactersAreReadAtAnyScaleAndInReverse(t *testing.T) {
	font := randomFont(1)
	font[0xDB] = font['X'] // Printable ASCII wins.
	font[1], font['_'] = font['~'], font['_']|1<<56
	reader := video.NewReader(video.CP437, fontBytes(font))
	for _, scale := range []int{1, 2, 4} {
		for _, last := range []rune{'a', 'b'} {
			frame := picture(scale,
				[]shape{font['A'], 0, ^font['B'], font[0x82]},
				[]shape{font[0xDB], font[1], font['_'], font[last]})
			wantText(t, reader.Read(frame, scale), "A Bé", "X~_"+string(last))
		}
	}
}

func TestACellOfThreeColoursIsAPictureAndNoCharacter(t *testing.T) {
	font := randomFont(1)
	font['A'] |= 0x80
	frame := picture(1, []shape{font['A'], font['A']})
	frame.Line(0)[0] = 11
	wantText(t, video.NewReader(video.CP437, fontBytes(font)).Read(frame, 1), " A")
}

// A shape may differ from the font's by a quarter of its own dots, and by six at most.
func TestAShapeFromAnotherFontIsReadIfItIsNear(t *testing.T) {
	font := randomFont(1)
	font['#'], font['='] = 0x00FF_FFFF_FFFF_FF00, 0xFFFF
	reader := video.NewReader(video.CP437, fontBytes(font))
	wantText(t, reader.Read(picture(1,
		[]shape{font['#'] | 0x3F, font['#'] | 0x7F},
		[]shape{font['='] | 0x1F_0000, font['='] | 0x3F_0000},
	), 1), "#", "=")
}

func TestTheGuestsOwnFontIsFollowedAsItChanges(t *testing.T) {
	var reader *video.Reader
	b := simtest.New(t, simtest.Setup{
		Kind: &sim.Kind{Attributes: video.ReaderAttributes, Build: func(ctx *sim.Context) error {
			reader = video.NewReader(video.CP437, fontBytes(randomFont(1))).Configure(ctx)
			return nil
		}},
		// The first table crosses from one page of memory to the next.
		Values: sim.Values{"glyph_bus": {Text: "mem"}, "glyph_tables": {Ints: []int64{0x700, 0x2000}}},
	})
	guest := randomFont(2)
	frame := picture(1, []shape{randomFont(1)['R'], guest['G'], guest[0x82]})
	wantText(t, reader.Read(frame, 1), "R")
	copy(b.Memory("mem")[0x700:], fontBytes(guest)[:1024])
	copy(b.Memory("mem")[0x2000:], fontBytes(guest)[1024:])
	wantText(t, reader.Read(frame, 1), "RGé")

	// An observed bus has no direct pages, so each byte is peeked.
	b.Machine.Bus("mem").Observe(func(sim.BusCycle) {})
	wantText(t, reader.Read(frame, 1), "RGé")
	if got := video.Peek(b.Machine.Bus("mem"), 0x2001); got != byte(guest[128]>>8) {
		t.Errorf("peeked %02X", got)
	}
}
