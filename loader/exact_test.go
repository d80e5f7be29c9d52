package loader_test

import (
	"fmt"
	"testing"

	"wirewrap/loader"
)

func TestValuesThatPrintAlikeStillDiffer(t *testing.T) {
	rates := [2]string{`"1.0000001 MHz"`, `"1.0000004 MHz"`}
	times := [2]string{`"1.0000001 ms"`, `"1.0000004 ms"`}
	port := func(statement string) string {
		return "part \"register\" \"r\" {\ndecode \"mem\" {\nat = 0\n" + statement + "\n}\n}"
	}
	for format, values := range map[string][2]string{
		"part \"flipflop\" \"f\" {\nwire { clk = %s }\n}":           rates,
		"part \"flipflop\" \"f\" {\nwire { clk = f.q ? %s : 0 }\n}": rates,
		port("sync = %s"):                         rates,
		port("when = %s"):                         rates,
		port("wait = %s"):                         times,
		`part "ata-disk" "d" { track_seek = %s }`: times,
	} {
		var plans [2]*loader.Plan
		for i, value := range values {
			plans[i] = load(t, machine("bus \"mem\" { width = 8 }\n"+fmt.Sprintf(format, value)))
		}
		if len(loader.Diff(plans[0], plans[1])) != 1 || plans[0].Hash() == plans[1].Hash() {
			t.Errorf("%s: the differences are %v", format, loader.Diff(plans[0], plans[1]))
		}
	}
}
