//go:build cgo

package heap

import (
	"os"
	"regexp"
	"testing"
)

// This fails if a later Go maps its heap in another way.
func TestHugePagesAreAskedFor(t *testing.T) {
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip("this kernel has no huge pages")
	}
	mappings, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Fatal(err)
	}
	if !regexp.MustCompile(`(?m)^VmFlags:.* hg\b`).Match(mappings) {
		t.Error("no mapping has asked for huge pages")
	}
}
