package headless_test

import (
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/headless"
	"wirewrap/runtime/sim"
)

func TestPlayGivesTheTimeThatTypingWaited(t *testing.T) {
	l := loader.New(components.Builtin(), machines.Library)
	l.Overlay = map[string][]byte{"s.hcl": []byte(`
machine "full" {
  extends = "pcjr-64k"
  part "type-ahead" "never" {
    memory = "mem"
    wire { hold = true }
  }
}
scenario "s" {
  step "before" { wait = "1ms" }
  step { type = "a" }
  measure "idle" { to = "before" }
  measure "job" {}
}`)}
	scenarios, err := l.Scenarios("s.hcl")
	if err != nil {
		t.Fatal(err)
	}
	measures, err := headless.Play(t.Context(), scenarios[0])
	// The buffer never has room, so the text waits for all of its 30 s.
	waited := sim.Time(measures["job.waited"])
	if err != nil || len(measures) != 3 || waited < 29900*sim.Millisecond || waited > 30*sim.Second {
		t.Errorf("the measures are %v (%v)", measures, err)
	}
}
