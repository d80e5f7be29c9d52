package report

import (
	"fmt"
	"slices"
	"strings"

	"wirewrap/loader"
)

// maxNamed is how many differences a headline names.
const maxNamed = 4

// factNouns says what one key of each section of a listing is.
var factNouns = map[string]string{
	"cards": "card", "slots": "slot", "clocks": "clock", "buses": "bus", "parts": "part",
	"attributes": "attribute", "decodes": "decode", "interrupts": "interrupt", "wiring": "wire",
}

// hardwareVerdict ends a sentence that begins "The hardware".
func hardwareVerdict(differences []loader.Difference) string {
	var named []string
	for i, d := range differences {
		explains := func(earlier loader.Difference) bool { return follows(d, earlier) }
		if !slices.ContainsFunc(differences[:i], explains) {
			named = append(named, describeDifference(d))
		}
	}
	switch {
	case len(named) == 0:
		return " is the same."
	case len(named) > maxNamed:
		named = append(named[:maxNamed], fmt.Sprintf("and %d more", len(named)-maxNamed))
	}
	return " differs in: " + strings.Join(named, ", ") + "."
}

// follows reports whether a difference is only a consequence of another.
func follows(d, cause loader.Difference) bool {
	switch cause.Section {
	case "cards", "parts":
		// A decode's key starts with its bus.
		name := d.Key[strings.LastIndexByte(d.Key, ' ')+1:]
		return strings.HasPrefix(name, cause.Key+".")
	case "clocks":
		return d.Section == "attributes" && d.A == cause.A && d.B == cause.B
	}
	return false
}

func describeDifference(d loader.Difference) string {
	text := factNouns[d.Section] + " " + d.Key
	if d.Section != "cards" && d.Section != "parts" {
		return text
	}
	// A card's fact goes on to name its slot.
	kindA, _, _ := strings.Cut(d.A, " ")
	kindB, _, _ := strings.Cut(d.B, " ")
	switch {
	case kindA == kindB || kindA+kindB == d.Key:
		return text
	case kindA == "" || kindB == "":
		return fmt.Sprintf("%s (%s)", text, kindA+kindB)
	}
	return fmt.Sprintf("%s (%s against %s)", text, kindB, kindA)
}
