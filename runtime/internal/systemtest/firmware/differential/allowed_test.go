package differential_test

import (
	"maps"
	"regexp"
)

// difference is a way in which the open BIOS differs on purpose. docs/pcjr-bios.md lists them too.
type difference struct {
	step, fact *regexp.Regexp
}

func differs(step, fact string) difference {
	return difference{regexp.MustCompile("^(" + step + ")"), regexp.MustCompile("^(" + fact + ")$")}
}

var differences = []difference{
	// These follow the time, which the tests read with peek while the timer is masked.
	differs("", "440|46c|46d"),
	// The open BIOS has variables of its own in the area that the manual reserves for the system.
	differs("", "4e."),
	// IBM's keeps the cassette's working values here, and points vectors into its diagnostics.
	differs("", "46[7-9ab]"),
	differs("start", "v8.|low|si|di|bp|[pazso]f"),
	// The manual has programs read the status register before they write to the gate array.
	differs("", "array.wants_data"),
	// IBM's holds the parallel printer in reset until a program resets it.
	differs("start|int 17 ax=01", "port.37a"),
	// Whether that printer is still busy just after a character is a matter of microseconds.
	differs(`int 17 ax=00.*\(parallel\)`, "ah"),

	// Where a register has no result, IBM's leaves a working value and the open BIOS the caller's.
	differs("int 10 ax=(0[0-79abce]|10)", "a[lh]|bp"),
	differs("int 10 ax=04", "cl"),
	differs(`int 10 ax=04.*\(released\)`, "dx"),
	differs("int 10 ax=08", "bp"),
	differs(`int 10 ax=(0d|08.*\(graphics\))`, "ah"),
	differs("int 15|int 16 ax=03|int 17 ax=01|int 1a ax=80", "al"),
	differs("int 1a ax=80", "ah"),
	differs("int 1[359]", "[pazso]f"),
	differs("int 16 ax=01", "[pacso]f"),
}

// withoutAllowed leaves out the facts that may differ after a step.
func withoutAllowed(step string, all facts) facts {
	kept := maps.Clone(all)
	for _, d := range differences {
		if d.step.MatchString(step) {
			maps.DeleteFunc(kept, func(name, _ string) bool { return d.fact.MatchString(name) })
		}
	}
	return kept
}
