package console

import (
	"image"
	"math"
)

// The layout, in pixels.
const (
	gap = 6
	// firstHeight shows the 220 lines of a bordered television picture three pixels high each.
	firstHeight = 660
	firstWidth  = 1440 // at most
)

// tile is where one machine goes.
type tile struct {
	screens        []image.Rectangle
	label, figures image.Rectangle
}

// arrange lays out machines, each given as the aspects of its displays, as large as they
// will go. above and below are the heights of the captions.
func arrange(area image.Rectangle, machines [][]float64, above, below int) (best []tile) {
	size := area.Size()
	bestArea := -1
	for columns := 1; columns <= len(machines); columns++ {
		rows := (len(machines) + columns - 1) / columns
		cell := image.Pt((size.X+gap)/columns, (size.Y+gap)/rows)
		tiles, least := make([]tile, len(machines)), math.MaxInt
		for i, aspects := range machines {
			room := image.Rectangle{Min: image.Pt(0, above), Max: image.Pt(cell.X-gap, cell.Y-gap-below)}.
				Add(image.Pt(i%columns*cell.X, i/columns*cell.Y)).Add(area.Min)
			screens, all := fit(room, aspects)
			tiles[i] = tile{screens, image.Rect(room.Min.X, all.Min.Y-above, room.Max.X, all.Min.Y),
				image.Rect(room.Min.X, all.Max.Y, room.Max.X, all.Max.Y+below)}
			least = min(least, all.Dx()*all.Dy())
		}
		if least > bestArea {
			best, bestArea = tiles, least
		}
	}
	return best
}

// fit centres displays in their true shapes, in a row or a column, whichever shows them larger.
func fit(room image.Rectangle, aspects []float64) (screens []image.Rectangle, all image.Rectangle) {
	var wide, tall float64 // the row's width at a height of 1, and the column's height at a width of 1
	for _, aspect := range aspects {
		wide, tall = wide+aspect, tall+1/aspect
	}
	width, height, gaps := float64(room.Dx()), float64(room.Dy()), float64(gap*(len(aspects)-1))
	rowHeight, columnWidth := max(min(height, (width-gaps)/wide), 1), max(min(width, (height-gaps)/tall), 1)
	inRow := rowHeight*rowHeight*wide >= columnWidth*columnWidth*tall
	var corner image.Point
	for _, aspect := range aspects {
		r := image.Rectangle{Min: corner}
		if inRow {
			r.Max = corner.Add(image.Pt(round(rowHeight*aspect), round(rowHeight)))
			corner.X = r.Max.X + gap
		} else {
			r.Max = corner.Add(image.Pt(round(columnWidth), round(columnWidth/aspect)))
			corner.Y = r.Max.Y + gap
		}
		screens, all = append(screens, r), all.Union(r)
	}
	shift := room.Min.Add(room.Size().Sub(all.Size()).Div(2))
	for i := range screens {
		screens[i] = screens[i].Add(shift)
	}
	return screens, all.Add(shift)
}

func round(x float64) int { return max(int(math.Round(x)), 1) }

// firstSize returns a window that suits the machines, as arrange takes them.
func firstSize(machines [][]float64, columns, captions int) image.Point {
	narrowest := math.Inf(1)
	for _, aspects := range machines {
		sum := 0.0
		for _, aspect := range aspects {
			sum += aspect
		}
		narrowest = min(narrowest, sum)
	}
	rows := (len(machines) + columns - 1) / columns
	height := min(firstHeight, float64(firstWidth-gap*(columns-1))/float64(columns)/narrowest)
	if rows > 1 {
		height = min(height, firstHeight*2/3)
	}
	return image.Pt(columns*(round(height*narrowest)+gap)-gap, rows*(round(height)+captions+gap)-gap)
}
