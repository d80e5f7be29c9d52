package promises

import (
	"bytes"
	"encoding/csv"
	"os"
	"regexp"
	"strings"
	"testing"
)

// jsonCommands between them print every field, including those that are left out when empty.
var jsonCommands = []string{
	"check broken.hcl",
	"compare pcjr pcjr-64k --headless --wait 2s",
	"compare bench.hcl bench.hcl --headless --scenario bench.hcl#count --set 2:rate=2MHz",
	"diff pcjr pcjr-64k",
	"list",
	"merge results.json",
	"parts",
	"parts i8253",
	"run pcjr --headless --media a=disk.img --until Ready",
	"run --headless --scenario bench.hcl#count",
	"run bench.hcl --headless --scenario bench.hcl#fail",
	"show bench.hcl",
	"show pcjr",
	"sweep bench.hcl",
	"test bench.hcl",
	"version",
}

var (
	// namedMembers matches the members of objects whose keys are names from a machine.
	namedMembers = regexp.MustCompile(`\["(files|media|signals|attributes|wires|firmware|` +
		`parts|buses|memories|outputs|timers|ticks|counters|interrupts)"\]\["[^"]*"\]`)
	// partsOwn matches a part's own state, whose names the stored states cover.
	partsOwn = regexp.MustCompile(`\["(fields|presentation)"\].*`)
	index    = regexp.MustCompile(`\[\d+\]`)
)

// fields lists a document's fields with their types, as in "run: .totals[].value number".
func fields(t *testing.T, source string, document []byte) (lines []string) {
	for path, value := range leaves(t, document) {
		kind := "number"
		switch {
		case partsOwn.MatchString(path):
			path = partsOwn.ReplaceAllString(path, `["$1"]`)
			kind = "anything"
		case strings.HasPrefix(value, `"`):
			kind = "string"
		case value == "true" || value == "false":
			kind = "boolean"
		}
		path = namedMembers.ReplaceAllString(path, `["$1"]["*"]`)
		path = index.ReplaceAllString(path, "[]")
		path = strings.NewReplacer(`["`, ".", `"]`, "").Replace(path)
		lines = append(lines, source+": "+path+" "+kind)
	}
	return lines
}

func TestJSONFieldsAndCSVColumnsRemain(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	w.run("disk disk.img")
	check(t, os.Chmod(w.path("disk.img"), 0o444))
	w.run("sweep bench.hcl --results results.json --csv sweep.csv")
	w.run("merge results.json --csv merge.csv")
	w.run("compare pcjr pcjr-64k --headless --wait 2s --stats compare.json")
	const pcjr = "run pcjr --headless --plug serial=serial-cable "
	w.run(pcjr + "--until Ready --wait 1s --screenshot drawn.png " +
		"--save-state saved.state --stats run.json")
	w.run(pcjr + "--load-state saved.state --record inputs.recording --media a=disk.img " +
		"--scenario bench.hcl#send --control tape.rewind=1 --type a")

	var lines []string
	for _, command := range jsonCommands {
		name, _, _ := strings.Cut(command, " ")
		lines = append(lines, fields(t, name, w.run(command+" --json"))...)
	}
	files := []string{"results.json", "run.json", "compare.json", "saved.state", "inputs.recording"}
	for _, name := range files {
		lines = append(lines, fields(t, name, readFile(t, w.path(name)))...)
	}
	for _, name := range []string{"sweep.csv", "merge.csv"} {
		for _, column := range readCSV(t, w.path(name))[0] {
			lines = append(lines, name+": "+column)
		}
	}
	expectAllRemain(t, "fields.txt", lines)
}

func readCSV(t *testing.T, path string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(readFile(t, path))).ReadAll()
	check(t, err)
	return rows
}
