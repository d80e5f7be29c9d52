package media_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"wirewrap/runtime/internal/media"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// slate is a drive that holds any text but "bad". Its format cannot hold a "!".
type slate struct {
	medium   sim.Medium
	rom      bool
	revision int64
}

func (s *slate) Insert(m sim.Medium) error {
	if string(m.Data) == "bad" {
		return errors.New("refused")
	}
	s.medium = m
	s.medium.ReadOnly = m.ReadOnly || s.rom
	return nil
}

func (s *slate) Eject()          { s.medium = sim.Medium{} }
func (s *slate) Revision() int64 { return s.revision }

func (s *slate) Image() (sim.Medium, bool, error) {
	if bytes.Contains(s.medium.Data, []byte("!")) {
		return sim.Medium{Name: "disk.wide", Data: s.medium.Data}, true, errors.New("too loud")
	}
	return s.medium, true, nil
}

func (s *slate) write(text string) {
	s.medium.Data = []byte(text)
	s.revision++
}

type desk struct {
	*session.Session
	a, b     *slate
	warnings []error
}

func newDesk(t *testing.T, discard bool) *desk {
	// Whatever is rescued must not land in the real home folder.
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	d := &desk{a: &slate{}, b: &slate{}}
	m, err := sim.Build(&sim.Board{Name: "desk", Parts: []sim.PartSpec{{Name: "drives", Kind: &sim.Kind{
		Build: func(ctx *sim.Context) error {
			ctx.Expose("a", d.a)
			ctx.Expose("b", d.b)
			ctx.Expose("rom", &slate{rom: true})
			return nil
		}}}}})
	must(t, err)
	d.Session = session.New(m)
	media.Attach(d.Session, media.Options{Discard: discard, Warn: func(err error) {
		d.warnings = append(d.warnings, err)
	}})
	t.Cleanup(func() { _ = d.Close() })
	return d
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fails(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Fatalf("got %v, want %q", err, want)
	}
}

func file(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "disk.img")
	must(t, os.WriteFile(path, []byte(text), 0o644))
	return path
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func alone(t *testing.T, path string) {
	t.Helper()
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func keptIn(t *testing.T, err error) string {
	t.Helper()
	fails(t, err, "the data is kept in ")
	_, path, _ := strings.Cut(err.Error(), "kept in ")
	return path
}

func TestWritesBackWhenQuietAtEjectionAndAtExit(t *testing.T) {
	d, path := newDesk(t, false), file(t, "old")
	must(t, d.InsertFile("a", path))
	d.a.write("one")
	must(t, d.Run(sim.Second))
	holds(t, path, "one")
	d.a.write("two")
	must(t, d.InsertFile("a", path))
	if string(d.a.medium.Data) != "two" {
		t.Errorf("inserting the same file again gave %q", d.a.medium.Data)
	}
	d.a.write("three")
	must(t, d.Apply(session.Eject("a")))
	holds(t, path, "three")
	must(t, d.InsertFile("b", path))
	d.b.write("four")
	must(t, d.Close())
	holds(t, path, "four")
	alone(t, path)
}

func TestAPausedMachineIsWrittenBack(t *testing.T) {
	d, path := newDesk(t, false), file(t, "old")
	must(t, d.InsertFile("a", path))
	d.a.write("new")
	d.Rest()
	holds(t, path, "new")
}

func TestAGuestThatNeverPausesIsStillSaved(t *testing.T) {
	d, path := newDesk(t, false), file(t, "old")
	must(t, d.InsertFile("a", path))
	for range 110 {
		d.a.write("new")
		must(t, d.Run(100*sim.Millisecond))
	}
	holds(t, path, "new")
}

func TestReplacementKeepsModeAndLinksAndSparesReaders(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("modes and links differ")
	}
	d, path := newDesk(t, false), file(t, "old")
	link, before := filepath.Join(t.TempDir(), "link.img"), filepath.Join(t.TempDir(), "before")
	must(t, errors.Join(os.Chmod(path, 0o662), os.Symlink(path, link), os.Link(path, before)))
	must(t, d.InsertFile("a", link))
	d.a.write("new")
	must(t, d.Close())
	holds(t, path, "new")
	holds(t, before, "old")
	info, _ := os.Stat(path)
	if target, _ := os.Readlink(link); target != path || info.Mode().Perm() != 0o662 {
		t.Errorf("the link leads to %q, and the mode is %v", target, info.Mode())
	}
}

func TestTwoRunsCannotWriteOneImage(t *testing.T) {
	first, second, path := newDesk(t, false), newDesk(t, false), file(t, "old")
	must(t, first.InsertFile("a", path))
	fails(t, first.InsertFile("b", path), "already in drive a")
	first.a.write("new")
	must(t, first.Run(sim.Second))
	fails(t, second.InsertFile("a", path), "in use by another run")
	must(t, newDesk(t, true).InsertFile("a", path))
	must(t, first.Close())
	must(t, second.InsertFile("a", path))
}

func TestWhatCannotBeWrittenIsShared(t *testing.T) {
	rom, protected := file(t, "rom"), file(t, "disk")
	must(t, os.Chmod(protected, 0o444))
	for range 2 {
		d := newDesk(t, false)
		must(t, errors.Join(d.InsertFile("rom", rom), d.InsertFile("a", protected)))
		if !d.a.medium.ReadOnly {
			t.Error("a read-only file is not protected")
		}
	}
	alone(t, rom)
	alone(t, protected)
}

func TestRefusedFileLeavesTheOldOneInPlace(t *testing.T) {
	d, good, bad := newDesk(t, false), file(t, "old"), file(t, "bad")
	must(t, d.InsertFile("a", good))
	fails(t, d.InsertFile("a", bad), "refused")
	must(t, d.Apply(session.Insert("b", sim.Medium{Name: "disk.img", Data: []byte("other")})))
	d.a.write("new")
	must(t, d.Close())
	holds(t, good, "new")
	holds(t, bad, "bad")
	alone(t, bad)
}

func TestDiscard(t *testing.T) {
	d, path := newDesk(t, true), file(t, "old")
	must(t, d.InsertFile("a", path))
	d.a.write("new")
	must(t, errors.Join(d.Run(sim.Second), d.Close()))
	holds(t, path, "old")
	alone(t, path)
}

func TestMissingFileStartsBlank(t *testing.T) {
	d, dir := newDesk(t, false), t.TempDir()
	must(t, errors.Join(d.InsertFile("a", filepath.Join(dir, "used")),
		d.InsertFile("b", filepath.Join(dir, "unused"))))
	fails(t, d.InsertFile("rom", filepath.Join(dir, "no", "such")), "folder")
	d.a.write("new")
	must(t, d.Close())
	holds(t, filepath.Join(dir, "used"), "new")
	alone(t, filepath.Join(dir, "used"))
}

func TestAnotherProgramsChangeIsKeptToo(t *testing.T) {
	d, path := newDesk(t, false), file(t, "old")
	must(t, d.InsertFile("a", path))
	must(t, os.WriteFile(path, []byte("theirs"), 0o644))
	for _, text := range []string{"ours", "ours again"} {
		d.a.write(text)
		must(t, d.Run(sim.Second))
	}
	if len(d.warnings) != 1 {
		t.Fatalf("warnings: %v", d.warnings)
	}
	holds(t, keptIn(t, d.Close()), "ours again")
	holds(t, path, "theirs")
}

func TestVanishedFolder(t *testing.T) {
	d, path := newDesk(t, false), file(t, "old")
	home, _ := os.UserHomeDir()
	must(t, d.InsertFile("a", path))
	must(t, os.RemoveAll(filepath.Dir(path)))
	d.a.write("new")
	must(t, d.Apply(session.Eject("a")))
	kept := keptIn(t, d.Close())
	holds(t, kept, "new")
	if filepath.Dir(kept) != home {
		t.Errorf("kept in %s", kept)
	}
}

func TestWhatTheFormatCannotHold(t *testing.T) {
	d, path := newDesk(t, false), file(t, "old")
	must(t, d.InsertFile("a", path))
	d.a.write("new!")
	must(t, d.Run(sim.Second))
	kept := keptIn(t, errors.Join(d.warnings...))
	holds(t, kept, "new!")
	if filepath.Ext(kept) != ".wide" {
		t.Errorf("kept in %s", kept)
	}
	holds(t, path, "old")
	d.a.write("calm")
	must(t, d.Close())
	holds(t, path, "calm")
	alone(t, path)
}
