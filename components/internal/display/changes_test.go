package display_test

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"wirewrap/components/internal/display"
	"wirewrap/components/internal/shared/video"
)

// versioned is a pattern that tells a display which of its dots have changed.
type versioned struct {
	*pattern
	versions video.Versions
}

func (v *versioned) LineVersions() []video.Version { return v.versions.Lines }

func TestRenderingOnlyTheChangesGivesThePictureThatANewDisplayShows(t *testing.T) {
	for _, name := range []string{"rgbi", "composite"} {
		p, compared := connect(t, display.CRT, input(name))
		source := &versioned{pattern: p}
		source.versions.RenewAll(&p.frame)
		told := connectTo(t, display.CRT, input(name), source)
		random := rand.New(rand.NewPCG(3, 4))
		for step := range 30 {
			// Of so few lines, some change twice between two looks.
			for range 3 {
				source.scribble(random.IntN(5), random)
			}
			want := connectTo(t, display.CRT, input(name), p).Picture().Pix
			if !bytes.Equal(compared.Picture().Pix, want) || !bytes.Equal(told.Picture().Pix, want) {
				t.Fatalf("on an input of %s, the pictures differ at step %d", name, step)
			}
		}
	}
}

func (v *versioned) scribble(y int, random *rand.Rand) {
	from := random.IntN(v.frame.Width)
	changed := video.Extent{From: from, To: min(from+1+random.IntN(200), v.frame.Width)}
	for x := changed.From; x < changed.To; x++ {
		v.frame.Line(y)[x] = byte(random.IntN(16))
	}
	if random.IntN(4) == 0 {
		v.frame.Burst[y] = !v.frame.Burst[y]
		changed = video.Extent{To: v.frame.Width}
	}
	v.versions.Renew(y, changed)
}
