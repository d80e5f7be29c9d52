//go:build cgo

package window

import (
	"image"
	"image/color"
	"slices"

	"github.com/faiface/glhf"
	"github.com/faiface/mainthread"
	"github.com/faiface/pixel/pixelgl"
	"github.com/go-gl/gl/v3.3-core/gl"

	"wirewrap/runtime/internal/desktop/surface"
)

// cornerShader covers the viewport with a picture whose first row is at the top. It takes no
// vertices: pixel's way of passing them is fatal under the race detector's pointer checks.
const cornerShader = `
#version 330 core

out vec2 fraction;

void main() {
	fraction = vec2(gl_VertexID & 1, gl_VertexID >> 1);
	gl_Position = vec4(2.0 * fraction.x - 1.0, 1.0 - 2.0 * fraction.y, 0.0, 1.0);
}
`

// sharpShader blends two dots only in the pixel that their edge crosses, so that dots stay
// both crisp and even at any scale.
const sharpShader = `
#version 330 core

in vec2 fraction;
out vec4 colour;

uniform sampler2D picture;

void main() {
	vec2 size = vec2(textureSize(picture, 0));
	vec2 at = fraction * size;
	vec2 edge = floor(at + 0.5);
	at = edge + clamp((at - edge) / min(fwidth(at), 1.0), -0.5, 0.5);
	colour = texture(picture, clamp(at, vec2(0.5), size - 0.5) / size);
}
`

// painter keeps a texture for each layer, and OpenGL does all scaling. pixel's canvas lasts
// from frame to frame, so only what has changed is painted; that matters where OpenGL is
// done in software.
type painter struct {
	shader   *glhf.Shader
	textures []*glhf.Texture
	size     image.Point
	places   []image.Rectangle // of the layers last painted
}

func (p *painter) prepare() error {
	return mainthread.CallErr(func() (err error) {
		var noVertices uint32
		gl.GenVertexArrays(1, &noVertices)
		gl.BindVertexArray(noVertices)
		gl.Disable(gl.BLEND)
		p.shader, err = glhf.NewShader(nil, nil, cornerShader, sharpShader)
		return err
	})
}

func (p *painter) paint(w *pixelgl.Window, size image.Point, layers []surface.Layer) {
	samePlace := func(l surface.Layer, at image.Rectangle) bool { return l.At == at }
	moved := size != p.size || !slices.EqualFunc(layers, p.places, samePlace)
	p.size = size
	p.places = p.places[:0]
	if moved {
		// pixel would notice a new size only after this frame.
		w.Canvas().SetBounds(bounds(size))
		w.Clear(color.Black)
	}
	mainthread.Call(func() {
		frame := w.Canvas().Frame()
		frame.Begin()
		defer frame.End()
		p.shader.Begin()
		defer p.shader.End()
		for i, layer := range layers {
			p.places = append(p.places, layer.At)
			if i == len(p.textures) {
				p.textures = append(p.textures, nil)
			}
			if !layer.Picture.Rect.Empty() {
				p.paintLayer(i, layer, moved || slices.ContainsFunc(p.places[:i], layer.At.Overlaps))
			}
		}
	})
	w.SwapBuffers()
}

// paintLayer uploads the rows that are fresh, and paints either those or the whole.
func (p *painter) paintLayer(i int, layer surface.Layer, whole bool) {
	picture, fresh, at := layer.Picture, layer.Fresh, layer.At
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	if old := p.textures[i]; old == nil || old.Width() != width || old.Height() != height {
		p.textures[i] = glhf.NewTexture(width, height, true, picture.Pix)
		fresh = image.Rectangle{}
		whole = true
	}
	texture := p.textures[i]
	texture.Begin()
	defer texture.End()
	if !fresh.Empty() {
		rows := picture.Pix[fresh.Min.Y*picture.Stride : fresh.Max.Y*picture.Stride]
		texture.SetPixels(0, fresh.Min.Y, width, fresh.Dy(), rows)
	} else if !whole {
		return
	}
	band := at
	if !whole {
		// The rows on either side blend with those that changed.
		band.Min.Y = at.Min.Y + (fresh.Min.Y-1)*at.Dy()/height - 1
		band.Max.Y = at.Min.Y + (fresh.Max.Y+1)*at.Dy()/height + 1
	}
	gl.Viewport(p.fromBottom(at))
	gl.Scissor(p.fromBottom(band))
	gl.DrawArrays(gl.TRIANGLE_STRIP, 0, 4)
}

// fromBottom gives a part of the window as OpenGL measures it.
func (p *painter) fromBottom(r image.Rectangle) (x, y, width, height int32) {
	return int32(r.Min.X), int32(p.size.Y - r.Max.Y), int32(r.Dx()), int32(r.Dy())
}
