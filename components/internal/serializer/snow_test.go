package serializer_test

import (
	"bytes"
	"testing"

	"wirewrap/components/internal/shared/raster/rastertest"
)

func TestAnAccessSpoilsOneCharacterOfOneLineIn80Columns(t *testing.T) {
	const (
		lineDots, frameDots = 912, 262 * 912
		solidBlock          = 0xDB
	)
	for mode, want := range map[uint64]string{0x09: "0777777770", 0x08: "0000000000"} {
		b := newColor(t, mode, 0)
		runTo := func(dot int64) { b.Run(rastertest.Crystal.Time(dot) - b.Machine.Now()) }
		copy(b.ram, bytes.Repeat([]byte{' ', 0x07}, 2000))
		b.ram[0x3000] = solidBlock
		b.Draw()
		runTo(3*frameDots + 20*lineDots + 84)
		b.Write("accesses", 0, solidBlock)
		runTo(3*frameDots + 30*lineDots + 164)
		b.Read("accesses", 0x3000)
		runTo(4 * frameDots)
		b.expect(t, 87, 20, want)
		b.expect(t, 87, 21, "0000000000")
		b.expect(t, 167, 30, want)
		runTo(5 * frameDots)
		b.expect(t, 167, 30, "0000000000")
	}
}
