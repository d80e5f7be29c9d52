package loader_test

import (
	"slices"
	"strings"
	"testing"

	"wirewrap/loader"
)

// shelf is a machine with a slot for three cards, one of which is in it.
func shelf(slotAttribute string) string {
	return `connector "c" {}
card "plain" { fits = "c" }
card "better" { extends = "plain" }
card "best" { extends = "better" }
card "other" { fits = "c" }
machine "m" {
  plug "other" "other" { slot = "s" }
` + inBlock(`slot "s"`, `connector = "c"; capacity = 3; `+slotAttribute) + "}\n"
}

func plugged(source string, cards ...string) (*loader.Plan, error) {
	var options loader.Options
	for _, card := range cards {
		options.Plugs = append(options.Plugs, loader.Plug{Slot: "s", Card: card})
	}
	return newLoader(source).Load("test.hcl", options)
}

func TestASlotRefusesACardAndAllThatExtendIt(t *testing.T) {
	for card, refused := range map[string]bool{"plain": false, "better": true, "best": true} {
		_, err := plugged(shelf(`refuses = ["better"]`), card)
		said := err != nil && strings.Contains(err.Error(), `does not take the card "`+card+`"`)
		if said != refused || (err != nil) != refused {
			t.Errorf("%s gave %v", card, err)
		}
	}
}

func TestCardsFromTheCommandLineGetNamesOfTheirOwn(t *testing.T) {
	for cards, want := range map[string][]string{
		"other,other":  {"other", "other-2", "other-3"},
		"plain,best":   {"best", "other", "plain"},
		",plain,plain": {"plain", "plain-2"},
	} {
		var got []string
		for _, card := range must(plugged(shelf(""), strings.Split(cards, ",")...))(t).Cards {
			got = append(got, card.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s gave %q, want %q", cards, got, want)
		}
	}
}
