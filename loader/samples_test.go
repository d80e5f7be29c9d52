package loader_test

import (
	"path/filepath"
	"strings"
	"testing"

	"wirewrap/internal/testenv"
)

func TestSharedSamples(t *testing.T) {
	folder := testenv.Sample(t, ".")
	for _, path := range must(filepath.Glob(filepath.Join(folder, "*.hcl")))(t) {
		if found := newLoader("").Check(path); len(found) > 0 {
			t.Error(found)
		}
	}
	for name, wants := range map[string][]string{
		"overlap": {`"first"`, `"second"`, "20000h-3FFFFh"},
		"loop":    {"signal.ping", "signal.pong"},
		"three-mistakes": {"hcl:5:", `"register"?`, "hcl:8:", `"clk"?`, "hcl:11:", "irq1, irq2",
			"irq7"},
	} {
		found := newLoader("").Check(filepath.Join(folder, "broken", name+".hcl"))
		for _, want := range wants {
			if !found.HasErrors() || !strings.Contains(found.Error(), want) {
				t.Errorf("%s: no %s in\n%s", name, want, found)
			}
		}
	}
}
