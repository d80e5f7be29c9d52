package reference

import (
	"os"
	"regexp"
	"slices"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/sim"
)

// shippedKinds returns the built-in kinds and the library's circuits.
func shippedKinds(t *testing.T) []*sim.Kind {
	t.Helper()
	circuits, err := loader.New(components.Builtin(), machines.Library).Circuits("")
	if err != nil {
		t.Fatal(err)
	}
	return slices.Concat(components.Builtin().Kinds(), circuits)
}

func TestThePartsPageIsCurrent(t *testing.T) {
	page, err := os.ReadFile("../../../../docs/parts.md")
	if err != nil || string(page) != Markdown(shippedKinds(t)) {
		t.Errorf("docs/parts.md does not match the declarations (%v): run `make docs`", err)
	}
}

func TestEveryDeclarationIsNamedAndDocumented(t *testing.T) {
	kebab := regexp.MustCompile(`^[a-z][a-z\d]*(-[a-z\d]+)*$`)
	snake := regexp.MustCompile(`^[a-z][a-z\d]*(_[a-z\d]+)*$`)
	for _, kind := range shippedKinds(t) {
		if !kebab.MatchString(kind.Name) || kind.Summary == "" {
			t.Errorf("the kind %q needs a kebab-case name and a summary", kind.Name)
		}
		for _, table := range Describe(kind).tables() {
			for _, row := range table[1:] {
				if !snake.MatchString(row[0]) || row[3] == "" {
					t.Errorf("%s.%s needs a snake_case name and a line of documentation", kind.Name, row[0])
				}
			}
		}
	}
}
