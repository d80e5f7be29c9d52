package printer

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wirewrap/internal/paper"
)

// testFont draws every character but the space as one dot, in its top left corner.
var testFont = func() []byte {
	font := make([]byte, fontSize)
	for code := range 256 {
		if code != ' ' {
			font[code*glyphSize] = 0x80
		}
	}
	return font
}()

// record is paper that remembers everything, as if it were one long sheet.
type record struct {
	dots       []paper.Dot
	characters []paper.Character
	sheets     []paper.Size
	top        paper.Length
}

func (r *record) Dot(d paper.Dot) {
	d.X, d.Y = d.X-paper.Margin, d.Y+r.top-headroom
	r.dots = append(r.dots, d)
}

func (r *record) Character(c paper.Character) {
	c.X, c.Y = c.X-paper.Margin, c.Y+r.top
	r.characters = append(r.characters, c)
}

func (r *record) Eject(s paper.Size) { r.sheets, r.top = append(r.sheets, s), r.top+s.Length }

func (r *record) text() string {
	var text strings.Builder
	for _, c := range r.characters {
		text.WriteRune(c.Rune)
	}
	return text.String()
}

func testEngine(model string) *engine {
	return newEngine(new(engineState), models[model], switches{pageLength: 11 * inch,
		spacing: inch / 6}, testFont, new(int64))
}

func (e *engine) feedString(stream string) {
	for _, b := range []byte(stream) {
		e.take(b)
	}
}

func printed(model, stream string) *record {
	e, r := testEngine(model), new(record)
	e.Load(r)
	e.feedString(stream)
	e.Proof(r)
	return r
}

const (
	column = inch / 10
	line   = inch / 6
	page   = 11 * inch
	all    = "graphics compact portable color"
)

func TestPlaceOfTheLastCharacter(t *testing.T) {
	many := strings.Repeat
	for _, c := range []struct {
		name, models, stream string
		x, y, width          paper.Length
	}{
		{"text", all, "abc", 2 * column, 0, column},
		{"CR", all, "abc\rd", 0, 0, column},
		{"LF", all, "abc\nd", 0, line, column},
		{"FF", all, "abc\n\fd", 0, page, column},
		{"a full line", all, many("x", 81), 0, line, column},
		{"HT", all, "a\t\tb", 16 * column, 0, column},
		{"SO", all, "\x0eab", 2 * column, 0, 2 * column},
		{"SO ends with the line", all, "\x0ea\r\nb", 0, line, column},
		{"DC4", "graphics portable color", "\x0ea\x14b", 2 * column, 0, column},
		{"double width takes the whole line", "compact", "a\x0eb\x14c", 4 * column, 0, 2 * column},
		{"ESC W", all, "\x1bW\x01a\r\nb", 0, line, 2 * column},
		{"ESC W 0", all, "\x1bW1a\x1bW0\r\nb", 0, line, column},
		{"132 compressed", "graphics", "\x0f" + many("x", 133), 0, line, 8 * inch / 132},
		{"136 compressed", "compact", "\x0f" + many("x", 137), 0, line, 2 * inch / 35},
		{"132 compressed", "portable", "\x0f" + many("x", 133), 0, line, 11 * inch / 180},
		{"ESC SI and ESC SO", "color", "\x1b\x0f\x1b\x0ea", 0, 0, 14 * inch / 120},
		{"DC2", all, "\x0f\x12a", 0, 0, column},
		{"emphasis beats compression", "graphics portable", "\x0f\x1bEa", 0, 0, column},
		{"ESC :", "color", "\x1b:a", 0, 0, inch / 12},
		{"ESC 0", "graphics portable color", "\x1b0\na", 0, inch / 8, column},
		{"ESC 0 and 1", "compact", "\x1b0\n\x1b1\na", 0, 2 * inch / 9, column},
		{"ESC 1", "graphics", "\x1b1\na", 0, 7 * inch / 72, column},
		{"ESC 1", "portable", "\x1b1\na", 0, 7 * inch / 60, column},
		{"ESC 1", "color", "\x1b1\na", 0, 6 * inch / 72, column},
		{"ESC 2", all, "\x1b0\x1b2\na", 0, line, column},
		{"ESC 3", "graphics", "\x1b3\x36\na", 0, inch / 4, column},
		{"ESC 3", "portable", "\x1b3\x2d\na", 0, inch / 4, column},
		{"ESC 3", "color", "\x1b3\x24\na", 0, inch / 4, column},
		{"ESC A waits for ESC 2", "graphics color", "\x1bA\x18\n\x1b2\na", 0, line + inch/3, column},
		{"ESC A", "portable", "\x1bA\x14\x1b2\na", 0, inch / 3, column},
		{"ESC J", "graphics", "\x1bJ\x6c\na", 0, inch/2 + line, column},
		{"ESC J", "color", "\x1bJ\x48a", 0, inch / 2, column},
		{"ESC 5", "compact portable color", "\x1b51a\r\x1b50\rb", 0, line, column},
		{"ESC <", "graphics compact color", "abc\x1b<d", 0, 0, column},
		{"ESC C lines", all, "\x1bC\x37\fa", 0, 55 * line, column},
		{"ESC C inches", all, "\x1bC\x00\x0c\fa", 0, 12 * inch, column},
		{"ESC C out of range", all, "\x1bC\x00\x17\x1bC\x00\x00\x1bC\x80\fa", 0, page, column},
		{"ESC N", all, "\x1bN\x0c" + many("\n", 54) + "a", 0, page, column},
		{"ESC O", all, "\x1bN\x0c\x1bO" + many("\n", 60) + "a", 0, 60 * line, column},
		{"skips by default", "compact", many("\n", 60) + "a", 0, page, column},
		{"ESC 4", "portable color", "\n\x1b4\fa", 0, 2 * page, column},
		{"ESC D", "graphics compact color", "\x1bD\x0a\x14\x28\x00\t\ta", 19 * column, 0, column},
		{"ESC D", "portable", "\x1bD\x0a\x14\x00\t\t\ta", 20 * column, 0, column},
		{"ESC D clears", all, "\x1bD\x00\ta", 0, 0, column},
		{"a tab past the last", "color", "\x1bD\x0a\x00\t\ta", 0, line, column},
		{"ESC B", "compact portable color", "\x1bB\x0a\x14\x00\v\va", 0, 20 * line, column},
		{"VT past the last", "compact portable color", "\x1bB\x0a\x00\v\va", 0, page, column},
		{
			"ESC R",
			"compact portable color",
			"\x1bB\x0a\x00\x1bD\x03\x00\x1bR\v\ta",
			8 * column,
			line,
			column,
		},
		{"CAN keeps modes", "graphics portable", "\x1bW1abc\x18d", 0, 0, 2 * column},
		{"CAN resets", "compact color", "\x1bW1abc\x18d", 0, 0, column},
		{"ESC ?", "color", "\x1b?1\x1bW1abc\x18d", 0, 0, 2 * column},
		{"BS", "color", "ab\bc", column, 0, column},
		{"ESC d and e", "color", "\x1bd\x2c\x01\x1be\x3c\x00a", 2 * inch, 0, column},
		{"ESC ]", "color", "\n\n\x1b]a", 0, line, column},
		{"ESC X carries the word", "color", "\x1bX\x0b\x14one two three", 14 * column, line, column},
		{"ESC M", "color", "\x1bX\x01\x0a\x1bM1a b cdef\r", 9 * column, 0, column},
		{"ESC M leaves a short line", "color", "\x1bX\x01\x0a\x1bM1a b c\r", 4 * column, 0, column},
		{"ESC M and BS", "color", "\x1bX\x01\x0a\x1bM1a b cdef\b\r", 7 * column, 0, column},
		{"ESC P", "color", "\x1bP1i i", column/4 + inch/12, 0, column / 4},
		{
			"ESC @",
			"color",
			"\x1b@1\x1bD10;40;;\x1bJ144;\x1b@0\t\t\x1bJ\x48a",
			39 * column,
			3 * inch / 2,
			column,
		},
		{
			"text after an image",
			"graphics portable",
			"\x1bK\x3c\x00" + many("\r", 60) + "a",
			inch,
			0,
			column,
		},
	} {
		for model := range strings.FieldsSeq(c.models) {
			list := printed(model, c.stream).characters
			if got := list[len(list)-1]; got.X != c.x || got.Y != c.y || got.Width != c.width {
				t.Errorf("%s, %s: at %d,%d and %d wide, want %d,%d and %d",
					model, c.name, got.X, got.Y, got.Width, c.x, c.y, c.width)
			}
		}
	}
}

func TestWhichCodesPrint(t *testing.T) {
	for _, c := range []struct{ models, stream, want string }{
		{"graphics color", "a\x03\x82\xe1\x7f\x00\x1b~b", "aßb"},
		{"graphics color", "\x1b6\x01\x03\x15\x82\x1b7\x82", "♥§é"},
		{"graphics color", "lost\x98kept", "kept"},
		{"portable", "\x01\x03\x82", "♥é"},
		{"compact", "\x00\x01\x07\x82", "☺•é"},
		{"color", "\x1b\\\x02\x00\x1b\r\x1b^\n\n", "←♪◙"},
		{"color", "a\x13b\x11c\x1bQ\x02d\x11\x1bQ\x03e", "ace"},
	} {
		for model := range strings.FieldsSeq(c.models) {
			if got := printed(model, c.stream).text(); got != c.want {
				t.Errorf("%s printed %q as %q, want %q", model, c.stream, got, c.want)
			}
		}
	}
}

func TestBitImages(t *testing.T) {
	for _, c := range []struct {
		model, mode    string
		perInch, rows  paper.Length // in dots to two inches
		repeatsEveryth paper.Length
	}{
		{"graphics", "K", 120, 144, 1},
		{"graphics", "L", 240, 144, 1},
		{"graphics", "Y", 240, 144, 2},
		{"graphics", "Z", 480, 144, 3},
		{"portable", "K", 120, 120, 1},
		{"portable", "L", 240, 120, 1},
		{"portable", "Y", 240, 120, 1},
		{"portable", "Z", 480, 120, 1},
		{"compact", "K", 165, 165, 1},
		{"color", "K", 140, 168, 1},
		{"color", "L", 280, 168, 1},
		{"color", "Y", 280, 168, 2},
		{"color", "Z", 560, 168, 3},
		{"color", "n1\x1bK", 168, 168, 1},
		{"color", "n1\x1bZ", 672, 168, 3},
	} {
		var got, want [][2]paper.Length
		for _, d := range printed(c.model, "\x1b"+c.mode+"\x06\x00\x81\x81\x81\x81\x81\x81").dots {
			got = append(got, [2]paper.Length{d.X, d.Y})
		}
		for n, step := paper.Length(0), 2*inch/c.perInch; n < 6; n += c.repeatsEveryth {
			want = append(want, [2]paper.Length{n*step + step/2, 0}, [2]paper.Length{n*step + step/2,
				7 * (2 * inch / c.rows)})
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s, ESC %q: dots at %v, want %v", c.model, c.mode, got, want)
		}
	}
	long := "\x1bK\x00\x03" + strings.Repeat("\x80", 768)
	if n := len(printed("graphics", long).dots); n != 480 {
		t.Errorf("the Graphics Printer kept %d columns of a long image, want 480", n)
	}
	if dots := printed("color", long).dots; len(dots) != 768 || dots[560].Y != line {
		t.Error("the Color Printer did not carry a long image over")
	}
}

func TestStyles(t *testing.T) {
	const underlineDots = 12
	for _, c := range []struct {
		models, stream string
		dots           int
		lastY          paper.Length
	}{
		{all, "a", 1, 0},
		{all, "\x1b-1\t a\x1b-0a", 2 + 2*underlineDots, 0},
		{"portable", "\x1b-1\xc4", 2, inch / 66},
		{"graphics portable color", "\x1bEa\x1bFa", 3, 0},
		{"graphics color", "\x1bGa\x1bHa", 3, 0},
		{"graphics", "\x1bS\x01a", 1, inch / 18},
		{"graphics portable color", "\x1bS1\x1bS0a", 1, 0},
		{"graphics portable color", "\x1bS1\x1bTa", 1, 0},
	} {
		for model := range strings.FieldsSeq(c.models) {
			dots := printed(model, c.stream).dots
			if y := dots[len(dots)-1].Y; len(dots) != c.dots || y != c.lastY {
				t.Errorf("%s, %q: %d dots down to %d, want %d down to %d",
					model, c.stream, len(dots), y, c.dots, c.lastY)
			}
		}
	}
}

func TestQualitiesFillInBetweenDots(t *testing.T) {
	for n, want := range map[byte]int{1: 4, 2: 6, 3: 8} {
		e, r := testEngine("color"), new(record)
		e.font = bytes.Repeat([]byte{0xC0, 0xC0, 0, 0, 0, 0, 0, 0}, 256)
		e.Load(r)
		e.feedString("\x1bI" + string(n) + "a\r")
		if len(r.dots) != want {
			t.Errorf("quality %d has %d dots, want %d", n, len(r.dots), want)
		}
	}
}

func TestRibbonBands(t *testing.T) {
	var got []paper.Ink
	for _, d := range printed("color", "\x1bya\x1bma\x1bca\x1bba\x1baa\fa\x1bb\fa").dots {
		got = append(got, d.Ink)
	}
	want := []paper.Ink{paper.Yellow, paper.Magenta, paper.Cyan, paper.Black, paper.Black, paper.Cyan,
		paper.Black}
	if !slices.Equal(got, want) {
		t.Errorf("the inks are %v, want %v", got, want)
	}
}

// bounds is paper that checks where things land.
type bounds struct {
	t    *testing.T
	dots int
}

func (b *bounds) Character(paper.Character) {}

func (b *bounds) Dot(d paper.Dot) {
	b.dots++
	if d.X < 0 || d.X > 9*inch || d.Y < 0 || d.Y > paper.MaxSheet+inch/4 {
		b.t.Fatalf("a dot is off the paper: %+v", d)
	}
}

func (b *bounds) Eject(s paper.Size) {
	if s.Length <= 0 || s.Length > paper.MaxSheet {
		b.t.Fatalf("a sheet is %d long", s.Length)
	}
}

// checkStream wants any stream to stay on the paper, and to print the same across a save.
func checkStream(t *testing.T, stream []byte) {
	for name := range models {
		whole := testEngine(name)
		first := testEngine(name)
		second := testEngine(name)
		a, b := &bounds{t: t}, &bounds{t: t}
		whole.Load(a)
		first.Load(b)
		second.Load(b)
		whole.feedString(string(stream))
		first.feedString(string(stream[:len(stream)/2]))
		saved, err := json.Marshal(first.engineState)
		if err == nil {
			err = json.Unmarshal(saved, second.engineState)
		}
		second.feedString(string(stream[len(stream)/2:]))
		if err != nil || a.dots != b.dots || whole.modes != second.modes || whole.Y != second.Y ||
			len(whole.Line) > maxItems {
			t.Fatalf("%s differs across a save (%v) on %q", name, err, stream)
		}
	}
}

func FuzzStream(f *testing.F) {
	for _, seed := range []string{
		"plain\r\n\f",
		"\x1bK\xff\xffabc",
		"\x1b3\x01\x1bC\x01\x1bJ\xff",
		"\x1b@1\x1bX99999;99999;\x1bD1;2;;",
		"\x1bM1\x1bP1a \b b\r",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(checkStream)
}

func TestRandomStreams(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var stream []byte
		for range 100 {
			switch random.IntN(4) {
			case 0:
				stream = append(stream, esc, byte('-'+random.IntN(77)),
					byte(random.IntN(256)>>random.IntN(8)), byte(random.IntN(2)*random.IntN(90)))
			case 1:
				stream = append(stream, byte(random.IntN(32)), dc1)
			default:
				stream = append(stream, "some words "[random.IntN(11):]...)
			}
		}
		checkStream(t, stream)
	}
}
