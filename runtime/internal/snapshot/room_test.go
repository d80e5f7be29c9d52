package snapshot

import "testing"

func TestOnlyTheUsedPartOfADiskTakesRoom(t *testing.T) {
	var used usedBytes
	empty, full := make([]byte, 1<<20), make([]byte, 1<<20)
	full[1] = 1
	for range 192 {
		_, _ = used.Write(empty)
		_, _ = used.Write(full)
	}
	if err := used.check(); err != nil {
		t.Errorf("192 MB gave %v", err)
	}
	_, _ = used.Write(full)
	if used.check() == nil {
		t.Error("193 MB were accepted")
	}
}
