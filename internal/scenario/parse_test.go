package scenario_test

import (
	"bytes"
	"image"
	"image/png"
	"strings"
	"testing"

	"wirewrap/internal/scenario"
)

func blankPNG(width, height int) []byte {
	var data bytes.Buffer
	_ = png.Encode(&data, image.NewGray(image.Rect(0, 0, width, height)))
	return data.Bytes()
}

func TestAHugePictureIsRefused(t *testing.T) {
	if _, err := scenario.ParsePicture(blankPNG(4096, 2049)); err == nil ||
		!strings.Contains(err.Error(), "4096x2049") {
		t.Errorf("got %v", err)
	}
}

func FuzzPicture(f *testing.F) {
	f.Add(blankPNG(3, 2))
	f.Fuzz(func(t *testing.T, data []byte) {
		// Comparing relies on the dots lying end to end.
		if p, err := scenario.ParsePicture(data); err == nil &&
			len(p.Pix) != 4*p.Rect.Dx()*p.Rect.Dy() {
			t.Errorf("%v has %d bytes", p.Rect, len(p.Pix))
		}
	})
}
