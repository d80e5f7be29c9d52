package cli

import "testing"

func TestANamedCommandIsMadeAloneAndIsTheSame(t *testing.T) {
	for _, want := range newRootCommand(builtin).Commands() {
		made := newRootCommandFor(builtin, []string{want.Name(), "--help"}).Commands()
		if len(made) != 1 || usage(made[0]) != usage(want) {
			t.Errorf("for %s, %d commands are made, or it differs", want.Name(), len(made))
		}
	}
}
