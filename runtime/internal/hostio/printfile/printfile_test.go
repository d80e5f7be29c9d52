package printfile

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wirewrap/internal/paper"
	"wirewrap/internal/testenv"
)

const inch = paper.Inch

var letter = paper.Size{Width: 17 * inch / 2, Length: 11 * inch}

// rig is a printer and a folder.
type rig struct {
	paper.Paper
	buffered string
	files    map[string][]byte
}

func (r *rig) Load(p paper.Paper)  { r.Paper = p }
func (r *rig) Size() paper.Size    { return letter }
func (r *rig) Proof(p paper.Paper) { write(p, 0, 5, r.buffered) }

func write(p paper.Paper, column, line paper.Length, text string) {
	x, y := paper.Margin+column*inch/10, line*inch/6
	for _, c := range text {
		p.Character(paper.Character{X: x, Y: y, Width: inch / 10, Rune: c})
		p.Dot(paper.Dot{X: x, Y: y + inch/60, Diameter: inch / 60, Ink: paper.Black})
		x += inch / 10
	}
}

func newRig(t *testing.T, limit int, paths ...string) (*rig, *Output) {
	r := &rig{files: map[string][]byte{}}
	o, err := NewOutput(r, paths, limit, func(path string, data []byte) error {
		r.files[path] = data
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return r, o
}

func wantClosed(t *testing.T, o *Output, want int) {
	t.Helper()
	if pages, err := o.Close(); pages != want || err != nil {
		t.Fatalf("closed with %d pages and %v, want %d", pages, err, want)
	}
}

func TestTextKeepsItsLayout(t *testing.T) {
	r, o := newRig(t, 9, "out.txt")
	write(r, 0, 0, "one ♥ ")
	write(r, 0, 0, "___")
	write(r, 8, 2, "tab")
	write(r, 0, 2, "back")
	r.Eject(letter)
	r.buffered = "unfinished"
	wantClosed(t, o, 2)
	got, want := string(r.files["out.txt"]), "one ♥\n\nback    tab\n\f\n\n\n\n\nunfinished\n"
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestInksMixAndDotsCrossThePerforation(t *testing.T) {
	r, o := newRig(t, 9, "a.b.PNG")
	r.Dot(paper.Dot{X: inch, Y: inch, Diameter: inch / 60, Ink: paper.Yellow})
	r.Dot(paper.Dot{X: inch, Y: inch, Diameter: inch / 60, Ink: paper.Cyan})
	r.Dot(paper.Dot{X: inch, Y: letter.Length + inch/10, Diameter: inch / 60, Ink: paper.Black})
	r.Eject(letter)
	wantClosed(t, o, 2)
	at := func(name string, x, y int) color.RGBA {
		page, err := png.Decode(bytes.NewReader(r.files[name]))
		if err != nil || page.Bounds().Dx() != 2550 || page.Bounds().Dy() != 3300 {
			t.Fatalf("%s is not a letter-size picture: %v", name, err)
		}
		return color.RGBAModel.Convert(page.At(x, y)).(color.RGBA)
	}
	if c := at("a.b-001.PNG", 300, 300); c.G < 2*c.R || c.G < 2*c.B {
		t.Errorf("yellow and cyan made %v", c)
	}
	if on, off := at("a.b-002.PNG", 300, 30), at("a.b-002.PNG", 304, 30); on.R > 80 || off.R != 255 {
		t.Errorf("the second page has %v and %v", on, off)
	}
}

func TestClientPopplerReadsThePDF(t *testing.T) {
	testenv.Client(t, "pdftotext")
	r, o := newRig(t, 9, "out.pdf")
	write(r, 0, 0, `Café (a\b) )Tj`)
	r.Eject(letter)
	write(r, 0, 1, "second")
	wantClosed(t, o, 2)
	reader := exec.Command("pdftotext", "-layout", "-enc", "UTF-8", "-", "-")
	reader.Stdin = bytes.NewReader(r.files["out.pdf"])
	text, err := reader.CombinedOutput()
	if want := "Café (a\\b) )Tj\n\fsecond\n\f"; err != nil || string(text) != want {
		t.Errorf("pdftotext gave %q and %v, want %q", text, err, want)
	}
}

func TestClientPopplerFindsEachPagesPicture(t *testing.T) {
	testenv.Client(t, "pdfimages")
	r, o := newRig(t, 9, "out.pdf", "out.png")
	write(r, 0, 0, "first")
	r.Eject(paper.Size{Width: letter.Width, Length: inch})
	r.Dot(paper.Dot{X: inch, Y: inch, Diameter: inch / 60, Ink: paper.Cyan})
	wantClosed(t, o, 2)
	folder := t.TempDir()
	reader := exec.Command("pdfimages", "-png", "-", filepath.Join(folder, "found"))
	reader.Stdin = bytes.NewReader(r.files["out.pdf"])
	// Poppler mends a wrong table of objects, but complains of it.
	if said, err := reader.CombinedOutput(); err != nil || len(said) > 0 {
		t.Fatalf("%v: %s", err, said)
	}
	for found, printed := range map[string]string{
		"found-000.png": "out-001.png",
		"found-001.png": "out-002.png",
	} {
		data, err := os.ReadFile(filepath.Join(folder, found))
		if err != nil || !bytes.Equal(pixelsOf(t, data), pixelsOf(t, r.files[printed])) {
			t.Errorf("the PDF does not have the picture in %s: %v", printed, err)
		}
	}
}

func pixelsOf(t *testing.T, file []byte) []byte {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	rgba := image.NewRGBA(picture.Bounds())
	draw.Draw(rgba, rgba.Rect, picture, image.Point{}, draw.Src)
	return rgba.Pix
}

func TestFilesAreWrittenWhenThePrinterFallsQuiet(t *testing.T) {
	r, o := newRig(t, 9, "out.txt")
	write(r, 0, 0, "line")
	for _, want := range []string{"", "line\n", ""} {
		clear(r.files)
		if err := o.Sync(); err != nil || string(r.files["out.txt"]) != want {
			t.Errorf("got %q and %v, want %q", r.files["out.txt"], err, want)
		}
	}
}

func TestEndlessPaperIsCutOff(t *testing.T) {
	r, o := newRig(t, 2, "p.png")
	for range 100_000 {
		write(r, 0, 0, "x")
		r.Eject(paper.Size{Width: letter.Width, Length: 1})
	}
	_, err := o.Close()
	if names := slices.Sorted(maps.Keys(r.files)); !slices.Equal(names, []string{"p-001.png", "p-002.png"}) ||
		err == nil || !strings.Contains(err.Error(), "limit of 2 pages") {
		t.Errorf("wrote %v, and said %v", names, err)
	}
}

func TestNothingPrintedWritesNothing(t *testing.T) {
	r, o := newRig(t, 2, "p.pdf")
	wantClosed(t, o, 0)
	if len(r.files) != 0 {
		t.Errorf("wrote %d files", len(r.files))
	}
	if _, err := FormatOf("p.doc"); err == nil {
		t.Error("an unknown extension was taken")
	}
}

func TestPagesOutlastTheirPrinter(t *testing.T) {
	r, o := newRig(t, 9, "out.txt")
	write(r, 0, 0, "old")
	next := new(rig)
	o.MoveTo(next)
	write(next, 0, 0, "new")
	wantClosed(t, o, 2)
	if string(r.files["out.txt"]) != "old\n\fnew\n" {
		t.Errorf("got %q", r.files["out.txt"])
	}
}

func TestPagesThatCannotBeWrittenAreKeptElsewhere(t *testing.T) {
	spare, r := t.TempDir(), new(rig)
	t.Setenv("TMPDIR", spare)
	t.Setenv("TMP", spare)
	o, _ := NewOutput(r, []string{filepath.Join(spare, "gone", "out.txt")}, 9,
		func(path string, data []byte) error {
			return os.WriteFile(path, data, 0o666)
		})
	write(r, 0, 0, "precious")
	_, err := o.Close()
	kept, _ := filepath.Glob(filepath.Join(spare, "*", "out.txt"))
	if len(kept) != 1 || err == nil || !strings.Contains(err.Error(), filepath.Dir(kept[0])) {
		t.Errorf("kept %v, and said %v", kept, err)
	}
}
