package wavfile_test

import (
	"os"
	"path/filepath"
	"testing"

	"wirewrap/runtime/internal/hostio/wavfile"
)

func TestLayout(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.wav")
	f, err := wavfile.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	f.Add([]int16{1, -2})
	if err := f.Close(); err != nil {
		t.Fatal(err)
	}
	const want = "RIFF\x28\x00\x00\x00WAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00" +
		"\x80\xBB\x00\x00\x00\x77\x01\x00\x02\x00\x10\x00" +
		"data\x04\x00\x00\x00\x01\x00\xFE\xFF"
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("got %q, %v\nwant %q", got, err, want)
	}
}
