package reference

import (
	"os"
	"regexp"
	"testing"

	"wirewrap/components"
)

func TestThePartsPageIsCurrent(t *testing.T) {
	page, err := os.ReadFile("../../../../docs/parts.md")
	if err != nil || string(page) != Markdown(components.Builtin().Kinds()) {
		t.Errorf("docs/parts.md does not match the declarations (%v): run `make docs`", err)
	}
}

func TestEveryDeclarationIsNamedAndDocumented(t *testing.T) {
	kebab := regexp.MustCompile(`^[a-z][a-z\d]*(-[a-z\d]+)*$`)
	snake := regexp.MustCompile(`^[a-z][a-z\d]*(_[a-z\d]+)*$`)
	for _, kind := range components.Builtin().Kinds() {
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
