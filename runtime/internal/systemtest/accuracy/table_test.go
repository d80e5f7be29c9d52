package accuracy_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
)

var update = flag.Bool("update", false, "write the table into docs/accuracy.md")

const colorScreen, monochromeScreen = 0xB800, 0xB000

// comparisons pairs our machines with entries of TOPBENCH's database.
var comparisons = []struct {
	name, entry     string
	source          string
	segment, screen uint16
}{
	{"PCjr, in shared RAM", "UID7F5C71D", `extends = "pcjr"`, 0x0800, colorScreen},
	{"PCjr, in sidecar RAM", "UID44F215818A", `extends = "pcjr"
		plug "pcjr-ram-128k" "extra" { slot = "sidecar" }`, 0x2000, colorScreen},
	{"Convertible", "UID309D1458", `extends = "convertible"`, 0x2000, colorScreen},
	{"`xt`, against an IBM 5150", "UID3B8536B", `extends = "xt"`, 0x2000, colorScreen},
	{"`xt`, against an IBM PC/XT", "UID9485166A30", `extends = "xt"`, 0x2000, colorScreen},
	{"`xt` with the monochrome adapter, against an IBM 5150", "UID3B85589", `extends = "xt"
		variable "switches" { default = "0b00_11_11_0_1" }
		plug "ibm-monochrome-adapter" "color" { slot = "channel" }`, 0x2000, monochromeScreen},
}

const tableHead = "| Machine | Entry | Memory | Opcodes | Video | Addressing | 3D games |\n" +
	"|---|---|---|---|---|---|---|\n"

func TestTOPBENCH(t *testing.T) {
	testenv.Software(t, "topbench.zip")
	table := tableHead
	for _, c := range comparisons {
		m := machinetest.FromSource(t, "machine \"m\" {\n"+c.source+"\n}")
		ours, theirs := ourTimes(t, m, c.segment, c.screen), realTimes(t, c.entry)
		table += fmt.Sprintf("| %s | %s |", c.name, c.entry)
		for i, key := range suiteKeys {
			miss := ours[i]/theirs[i] - 1
			table += fmt.Sprintf(" %.0f, %+.1f%% |", theirs[i], percent(miss))
			if math.Abs(miss) > 0.01 {
				t.Errorf("%s: %s takes %.0f us; the real one takes %.0f", c.name, key, ours[i], theirs[i])
			}
		}
		table += "\n"
	}
	t.Log("\n" + table)
	if *update {
		writeTable(t, table)
	}
}

func writeTable(t *testing.T, table string) {
	path := filepath.Join(testenv.Root(t), "docs", "accuracy.md")
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, found := strings.Cut(string(page), tableHead)
	if !found {
		t.Fatalf("%s has no table of TOPBENCH figures", path)
	}
	_, after, _ := strings.Cut(rest, "\n\n")
	if err := os.WriteFile(path, []byte(before+table+"\n"+after), 0o666); err != nil {
		t.Fatal(err)
	}
}

// percent rounds to a tenth, and never gives a negative zero.
func percent(share float64) float64 { return float64(int(math.Round(1000*share))) / 10 }
