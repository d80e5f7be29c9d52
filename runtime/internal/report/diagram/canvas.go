package diagram

import (
	"encoding/xml"
	"fmt"
	"strings"
)

// The drawing is set in one fixed-width font, so a text's width is known without measuring it.
const (
	charWidth  = 7.3
	lineHeight = 15
	padding    = 8
	margin     = 24
	pageWidth  = 1400
)

const styleSheet = `text{font:12px "DejaVu Sans Mono",Menlo,Consolas,monospace;fill:#1c2430}
.title{font-size:22px;font-weight:bold}.heading{font-size:16px;font-weight:bold}` +
	`.name{font-weight:bold}.faint{fill:#566070}
rect{stroke:#566070}.board{fill:#e8eef7}.card{fill:#fdf0d5}` +
	`.master{fill:#d6efdc}.empty{fill:#fff;stroke-dasharray:4 3}
path{fill:none;stroke:#566070}.bus{stroke:#27569b;stroke-width:5}.stub{stroke:#27569b;stroke-width:2}
.irq{stroke:#b3261e;stroke-width:1.5}.arrow{fill:#b3261e;stroke:none}`

// canvas collects SVG elements from the top of the page down.
type canvas struct {
	body strings.Builder
	y    float64 // where the next section starts
}

func textWidth(s string) float64 { return float64(len([]rune(s))) * charWidth }

func (c *canvas) text(x, y float64, class, s string) {
	fmt.Fprintf(&c.body, `<text x="%.0f" y="%.0f" class="%s">`, x, y, class)
	// Writing to a strings.Builder cannot fail.
	_ = xml.EscapeText(&c.body, []byte(s))
	c.body.WriteString("</text>\n")
}

func (c *canvas) rect(x, y, width, height float64, class string) {
	fmt.Fprintf(&c.body, `<rect x="%.0f" y="%.0f" width="%.0f" height="%.0f" rx="3" class="%s"/>`+"\n",
		x, y, width, height, class)
}

// path joins points, given as x and y in turn.
func (c *canvas) path(class string, points ...float64) {
	c.body.WriteString(`<path d="M`)
	for _, p := range points {
		fmt.Fprintf(&c.body, " %.0f", p)
	}
	c.body.WriteString(`" class="` + class + "\"/>\n")
}

func (c *canvas) heading(s string) {
	c.text(margin, c.y+36, "heading", s)
	c.y += 52
}

// box is a part or a card: its name, then lines of detail.
type box struct {
	class string
	lines []string
}

func newBox(class string, lines ...string) box {
	for i, line := range lines {
		if runes := []rune(line); len(runes) > 44 {
			lines[i] = string(runes[:43]) + "…"
		}
	}
	return box{class, lines}
}

func (b box) size() (width, height float64) {
	for _, line := range b.lines {
		width = max(width, textWidth(line))
	}
	return width + 2*padding, float64(len(b.lines)*lineHeight + padding)
}

func (b box) width() float64 {
	width, _ := b.size()
	return width
}

func (c *canvas) box(b box, x, y, width, height float64) {
	c.rect(x, y, width, height, b.class)
	class := "name"
	for i, line := range b.lines {
		c.text(x+padding, y+float64((i+1)*lineHeight), class, line)
		class = "faint"
	}
}

// flow breaks things of the given widths into rows that fit from left to the right margin.
func flow[T any](items []T, left, gap float64, width func(T) float64) (rows [][]T) {
	x := float64(pageWidth)
	for _, item := range items {
		if x+width(item) > pageWidth-margin {
			rows = append(rows, nil)
			x = left
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], item)
		x += width(item) + gap
	}
	return rows
}

// panel is a drawing that can be put anywhere.
type panel struct {
	width, height float64
	draw          func(x, y float64)
}

// panels lays a section out in rows, if it has anything in it.
func (c *canvas) panels(title string, gap float64, list []panel) {
	if len(list) > 0 {
		c.heading(title)
	}
	for _, row := range flow(list, margin, gap, func(p panel) float64 { return p.width }) {
		x, height := float64(margin), 0.0
		for _, p := range row {
			p.draw(x, c.y)
			x += p.width + gap
			height = max(height, p.height)
		}
		c.y += height + 14
	}
}

func (c *canvas) svg() []byte {
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" `+
		`width="%[1]d" height="%.0[2]f" viewBox="0 0 %[1]d %.0[2]f">
<style>%[3]s</style>
<rect width="100%%" height="100%%" fill="#fff" style="stroke:none"/>
%[4]s</svg>
`, pageWidth, c.y+margin, styleSheet, c.body.String())
}
