package video_test

import (
	"testing"

	"wirewrap/components/internal/shared/video"
)

func TestADifferenceHoldsEachChangeAndLittleMore(t *testing.T) {
	for length := range 30 {
		zeros := make([]byte, length)
		if got := video.Difference(zeros, make([]byte, length)); !got.IsEmpty() {
			t.Errorf("%d bytes that are the same differ in %v", length, got)
		}
		for last := range length {
			for first := range last + 1 {
				changed := make([]byte, length)
				changed[first], changed[last] = 1, 1
				got := video.Difference(zeros, changed)
				before, after := first-got.From, got.To-1-last
				if min(before, after) < 0 || max(before, after) > 7 || got.From < 0 || got.To > length {
					t.Fatalf("changes at %d and %d of %d gave %v", first, last, length, got)
				}
			}
		}
	}
}
