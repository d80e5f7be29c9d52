package surface_test

import (
	"bytes"
	"image"
	"testing"

	"wirewrap/runtime/internal/desktop/surface"
)

func TestOnlyChangedRowsAreFresh(t *testing.T) {
	link := surface.NewLink()
	picture := image.NewRGBA(image.Rect(0, 0, 2, 5))
	scene := surface.Scene{Layers: []surface.Layer{{Picture: picture}}}
	var taken surface.Scene
	take := func(what string, changed bool, fresh image.Rectangle) {
		t.Helper()
		scene.Frame++
		link.Post(&scene)
		got := link.Take(&taken)
		if got != changed || taken.Layers[0].Fresh != fresh ||
			!bytes.Equal(taken.Layers[0].Picture.Pix, picture.Pix) {
			t.Errorf("%s: changed %v, layer %+v", what, got, taken.Layers[0])
		}
	}
	take("the first", true, picture.Rect)
	take("the same again", false, image.Rectangle{})
	scene.Layers[0].At.Max.X = 9
	take("moved", true, image.Rectangle{})
	picture.Pix[picture.PixOffset(1, 1)] = 1
	scene.Frame++
	link.Post(&scene)
	if taken.Layers[0].Picture.RGBAAt(1, 1).R != 0 {
		t.Error("the window's picture changed under it")
	}
	picture.Pix[picture.PixOffset(0, 3)] = 1
	take("changed in a dropped frame and the next", true, image.Rect(0, 1, 2, 4))
	link.Take(&taken)
	if link.Shown() != 4 {
		t.Errorf("%d of 5 frames shown, want 4", link.Shown())
	}
}
