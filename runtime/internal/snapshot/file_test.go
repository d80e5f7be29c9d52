package snapshot

import (
	"bytes"
	"compress/gzip"
	"errors"
	"runtime"
	"testing"
)

func TestAFileThatSwellsIsRefusedUnread(t *testing.T) {
	var megabyte bytes.Buffer
	w := gzip.NewWriter(&megabyte)
	must(w.Write(make([]byte, 1<<20)))
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	file := bytes.Repeat(megabyte.Bytes(), maxSize>>20+1)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := DecodeState(bytes.NewReader(file))
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, errTooLarge) || used > 20<<20 {
		t.Errorf("%v, after allocating %d bytes", err, used)
	}
}
