package snapshot

import (
	"encoding/json"
	"testing"

	"wirewrap/internal/remote"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

func TestTheRoomForAnInputIsNeverTooLittle(t *testing.T) {
	for _, in := range []session.Input{
		session.Key("{", true),
		session.Move("reset", -1),
		session.Insert("a", sim.Medium{Name: "<a>.img", Data: make([]byte, 1001), ReadOnly: true}),
		session.Remote("serial", remote.Event{Kind: remote.Data, Data: []byte("text")}),
	} {
		text := must(json.Marshal(newEvent(sim.MaxTime, in)))
		if got, want := eventExtent(in), extentOf(append(text, ',')); got != want {
			t.Errorf("%s is given %v, and takes %v", in.Action, got, want)
		}
	}
}

func TestMediaThatARecordingCannotHoldAreRefusedAtOnce(t *testing.T) {
	plan := counterPlan()
	s := session.New(must(plan.Build()))
	r := must(Record(plan, s, func([]byte) error { return nil }))
	disk := sim.Medium{Name: "c.img", Data: make([]byte, 100<<20)}
	if err := r.CheckRoom([]sim.Medium{disk}); err != nil {
		t.Errorf("100 MB is refused: %v", err)
	}
	if r.CheckRoom([]sim.Medium{disk, disk}) == nil {
		t.Error("200 MB is taken, which is 267 MB in base 64")
	}
}
