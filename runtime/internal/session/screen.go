package session

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"strings"
)

// view holds what the session needs to show several displays as one.
type view struct {
	drawRequests int
	rows         []string
	pictures     []*image.RGBA
	joined       *image.RGBA
}

// Draw asks for every frame to be drawn, or withdraws one such request.
func (s *Session) Draw(on bool) {
	was := s.view.drawRequests > 0
	if on {
		s.view.drawRequests++
	} else if was {
		s.view.drawRequests--
	}
	now := s.view.drawRequests > 0
	if now != was {
		s.Do(func() {
			for _, screen := range s.Screens {
				screen.Device.Draw(now)
			}
		})
	}
}

// Frames counts the frames that the first display has completed.
func (s *Session) Frames() (n int64) {
	if len(s.Screens) > 0 {
		s.Do(func() { n = s.Screens[0].Device.Frames() })
	}
	return n
}

// Text returns the rows of each display in turn. The slice is reused.
func (s *Session) Text() []string {
	v := &s.view
	v.rows = v.rows[:0]
	s.Do(func() {
		for _, screen := range s.Screens {
			v.rows = append(v.rows, screen.Device.Text()...)
		}
	})
	return v.rows
}

// Transcript returns Text as lines, without blanks at the end of a row or of the screen.
func (s *Session) Transcript() string {
	var b strings.Builder
	for _, row := range s.Text() {
		b.WriteString(strings.TrimRight(row, " "))
		b.WriteByte('\n')
	}
	text := strings.TrimRight(b.String(), "\n")
	if text == "" {
		return ""
	}
	return text + "\n"
}

// Aspect is the width of Picture over its height, as it should be shown.
func (s *Session) Aspect() (aspect float64) {
	if len(s.Screens) == 0 {
		return 4.0 / 3
	}
	for _, screen := range s.Screens {
		aspect += screen.Device.Aspect()
	}
	return aspect
}

// Picture returns the displays side by side, or a black one if there are none. The image
// is reused.
func (s *Session) Picture() *image.RGBA {
	v := &s.view
	v.pictures = v.pictures[:0]
	s.Do(func() {
		for _, screen := range s.Screens {
			v.pictures = append(v.pictures, screen.Device.Picture())
		}
	})
	switch {
	case len(v.pictures) == 0 || len(v.pictures) < len(s.Screens):
		v.joined = Resize(v.joined, 320, 240)
		draw.Draw(v.joined, v.joined.Rect, image.NewUniform(color.Black), image.Point{}, draw.Src)
	case len(v.pictures) == 1:
		return v.pictures[0]
	default:
		s.join()
	}
	return v.joined
}

// join puts the pictures side by side at one height, which is great enough that none is shrunk.
func (s *Session) join() {
	v := &s.view
	height := 1.0
	for i, p := range v.pictures {
		heightForWidth := math.Ceil(float64(p.Rect.Dx()) / s.Screens[i].Device.Aspect())
		height = max(height, float64(p.Rect.Dy()), heightForWidth)
	}
	width := func(i int) int { return int(math.Round(height * s.Screens[i].Device.Aspect())) }
	total := 0
	for i := range v.pictures {
		total += width(i)
	}
	v.joined = Resize(v.joined, total, int(height))
	left := 0
	for i, p := range v.pictures {
		Stretch(v.joined, image.Rect(left, 0, left+width(i), int(height)), p)
		left += width(i)
	}
}

// Resize returns img if it has that size, or else a new image. img may be nil.
func Resize(img *image.RGBA, width, height int) *image.RGBA {
	r := image.Rect(0, 0, width, height)
	if img == nil || img.Rect != r {
		return image.NewRGBA(r)
	}
	return img
}

// Stretch fills a rectangle of dst with src, blending no colours.
func Stretch(dst *image.RGBA, r image.Rectangle, src *image.RGBA) {
	if src.Rect.Empty() {
		return
	}
	width, height, srcWidth := r.Dx(), r.Dy(), src.Rect.Dx()
	for y := range height {
		to := dst.Pix[dst.PixOffset(r.Min.X, r.Min.Y+y):][:4*width]
		from := src.Pix[y*src.Rect.Dy()/height*src.Stride:]
		if width == srcWidth {
			copy(to, from)
			continue
		}
		for x := range width {
			*(*[4]byte)(to[4*x:]) = [4]byte(from[4*(x*srcWidth/width):])
		}
	}
}
