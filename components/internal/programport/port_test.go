package programport_test

import (
	"reflect"
	"testing"

	"wirewrap/components/internal/programport"
	"wirewrap/internal/progress"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func newPort(t *testing.T) *simtest.Bench {
	return simtest.New(t, simtest.Setup{Kind: programport.Kind})
}

func status(b *simtest.Bench) progress.Status {
	return sim.Devices[progress.Port](b.Machine)[0].Device.Status()
}

func report(b *simtest.Bench, event byte, data ...byte) {
	for _, value := range data {
		b.Write("ports", 0, value)
	}
	b.Write("ports", 1, event)
}

func TestOnlyTheFirstProgramIsFollowed(t *testing.T) {
	b := newPort(t)
	for i, step := range []struct {
		event                      byte
		data                       []byte
		started, running, finished uint64
	}{
		{event: 2},
		{event: 3},
		{event: 1, started: 1, running: 1},
		{event: 2, started: 1},
		{event: 3, data: []byte{42, 3}, started: 1, finished: 1},
		{event: 2, started: 1, finished: 1},
		{event: 3, data: []byte{1, 0}, started: 1, finished: 1},
	} {
		report(b, step.event, step.data...)
		got := [3]uint64{b.Get("started"), b.Get("running"), b.Get("finished")}
		if got != [3]uint64{step.started, step.running, step.finished} {
			t.Errorf("after step %d, started, running and finished are %v", i, got)
		}
	}
	report(b, 6, 0x0D, 0x44, 0x21)
	want := progress.Status{Stage: progress.Finished, ExitCode: 42, Ending: progress.Resident,
		Unsupported: []progress.Call{{Call: "INT 21h AX=440Dh", Count: 1}}}
	if got := status(b.Twin()); !reflect.DeepEqual(got, want) {
		t.Errorf("a restored port says %+v", got)
	}
}

func TestTheListOfCallsIsBounded(t *testing.T) {
	b := newPort(t)
	for function := range 256 {
		report(b, 6, 0, byte(function), 0x21, 1, 2, 3)
	}
	if got := len(status(b).Unsupported); got != 64 {
		t.Errorf("it lists %d calls", got)
	}
}

func TestMistakesInTheSetup(t *testing.T) {
	for name, value := range map[string]sim.Value{
		"disks":        {Texts: []string{"360K"}},
		"boot":         {},
		"sector_order": {Ints: []int64{1, 3}},
		"system":       {Text: "cpm"},
	} {
		if _, _, err := programport.Kind.Configure(sim.Values{name: value}); err == nil {
			t.Errorf("%s = %v is taken", name, value)
		}
	}
}
