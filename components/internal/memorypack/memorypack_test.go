package memorypack

import (
	"bytes"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func drive(b *simtest.Bench) sim.Drive { return sim.Devices[sim.Drive](b.Machine)[0].Device }

func newBench(t testing.TB, writable bool) *simtest.Bench {
	return simtest.New(t, simtest.Setup{
		Kind:   Kind,
		Values: sim.Values{"size": {Int: 8}, "media": {Text: "pack"}, "writable": {Bool: writable}},
	})
}

func insert(b *simtest.Bench, m sim.Medium) (err error) {
	b.Do(func() { err = drive(b).Insert(m) })
	return err
}

func contents(b *simtest.Bench) (data []byte) {
	for i := range uint32(8) {
		data = append(data, b.Read("data", i))
	}
	return data
}

func TestWhatTheGuestSees(t *testing.T) {
	for _, c := range []struct {
		name     string
		writable bool
		medium   sim.Medium
		want     string
		image    string
	}{
		{"a short ROM", false, sim.Medium{Data: []byte("abc")}, "abc\xFF\xFF\xFF\xFF\xFF", "abc"},
		{"a smaller RAM", true, sim.Medium{Data: []byte("abcd")}, "aXcdaXcd", "aXcd"},
		{
			"a new RAM",
			true,
			sim.Medium{},
			"\x00\x00\x00\x00\x00X\x00\x00",
			"\x00\x00\x00\x00\x00X\x00\x00",
		},
		{"a protected RAM", true, sim.Medium{Data: []byte("ab"), ReadOnly: true}, "abababab", "ab"},
	} {
		b := newBench(t, c.writable)
		if err := insert(b, c.medium); err != nil {
			t.Fatal(err)
		}
		b.Write("data", 5, 'X')
		b = b.Twin()
		image, ok, _ := drive(b).Image()
		changed := drive(b).Revision() > 0
		if got := contents(b); string(got) != c.want || !ok || string(image.Data) != c.image ||
			changed != strings.Contains(c.image, "X") {
			t.Errorf("%s: reads %q, image %q, changed %v", c.name, got, image.Data, changed)
		}
		b.Do(drive(b).Eject)
		b.Write("data", 0, 0)
		if _, ok, _ := drive(b).Image(); ok || b.Get("present") != 0 ||
			!bytes.Equal(contents(b), bytes.Repeat([]byte{0xFF}, 8)) {
			t.Errorf("%s: still there after ejecting", c.name)
		}
	}
}

func FuzzInsertKeepsTheOldPackOrTakesTheNew(f *testing.F) {
	for _, seed := range []string{"", "abc", "abcd", "far too long"} {
		f.Add([]byte(seed), true)
		f.Add([]byte(seed), false)
	}
	f.Fuzz(func(t *testing.T, data []byte, writable bool) {
		b := newBench(t, writable)
		_ = insert(b, sim.Medium{Data: []byte("old!")})
		err := insert(b, sim.Medium{Name: "new.bin", Data: data})
		image, _, _ := drive(b).Image()
		if err != nil && (string(image.Data) != "old!" || !strings.HasPrefix(err.Error(), "it ")) ||
			err == nil && !bytes.HasPrefix(image.Data, data) {
			t.Errorf("error %v, holding %q", err, image.Data)
		}
	})
}
