package floppydrive_test

import (
	"fmt"
	"testing"

	"wirewrap/runtime/sim"
)

func (r *rig) readableFrom() sim.Time {
	from, _ := r.cable.Spin()
	return from
}

func TestADisketteIsReadyHalfASecondAfterItStartsToTurn(t *testing.T) {
	r := newRig(t, nil)
	ready, notices := r.Trace("ready"), 0
	r.cable.Notify(func() { notices++ })
	r.Set("motor", 1)
	r.Run(sim.Second)
	want(t, "an empty drive", r.readableFrom(), sim.Never)
	for range 2 { // The second takes the place of one that is turning.
		r.insert(diskette(size360K))
		r.Run(sim.Second)
	}
	r.Set("motor", 0)
	want(t, "a stopped drive", r.readableFrom(), sim.Never)
	want(t, "ready", fmt.Sprint(*ready), "[{1.5s 1} {2s 0} {2.5s 1} {3s 0}]")
	want(t, "notices: two of the motor, two of the door and two of the speed", notices, 6)
}

func TestARevolutionTakesAMinuteOverTheSpeed(t *testing.T) {
	_, slow := newRig(t, nil).cable.Spin()
	_, fast := newRig(t, highDensity).cable.Spin()
	want(t, "at 300 rpm", slow, 200*ms)
	want(t, "at 360 rpm", fast, sim.Second/6)
}

func TestReadingWaitsForStepsSettlingAndTheHeadToLoad(t *testing.T) {
	r := newRig(t, sim.Values{"head_load": {Time: 50 * ms}}).insert(diskette(size360K))
	r.Set("motor", 1)
	want(t, "spinning up", r.readableFrom(), 500*ms)
	r.Run(sim.Second)
	r.step(3)
	want(t, "three steps at once", r.readableFrom(), sim.Second+3*6*ms+15*ms)
	r.Set("select", 0)
	want(t, "deselected", r.readableFrom(), sim.Second+3*6*ms+15*ms)
	r.Set("select", 1)
	want(t, "selected", r.readableFrom(), sim.Second+50*ms)
	want(t, "the count of steps", r.Machine.Stats().Counters[0].Value, 3)
}

func TestTheCarriageStopsAtCylinderZeroAndTwoPastTheLast(t *testing.T) {
	r := newRig(t, nil)
	r.wantPin("at power-on", "track0", 1)
	r.step(1)
	r.wantPin("after a step", "track0", 0)
	r.step(50)
	r.wantPin("at the inner stop", "cylinder", 41)
	r.step(-1)
	r.wantPin("after a step out", "cylinder", 40)
	r.step(-50)
	r.wantPin("at the outer stop", "cylinder", 0)
	r.wantPin("at the outer stop", "track0", 1)
}

func TestOnlyAStepWithADisketteInClearsTheChangeLatch(t *testing.T) {
	r := newRig(t, nil)
	r.step(1)
	r.wantPin("with no diskette", "changed", 1)
	for name, disturb := range map[string]func(){
		"ejecting":  func() { r.Do(r.door.Eject) },
		"replacing": func() { r.insert(diskette(size360K)) },
		"a power cut": func() {
			r.Set("power", 0)
			r.Set("power", 1)
		},
	} {
		r.insert(diskette(size360K))
		r.step(1)
		r.Pulse("motor")
		r.wantPin("before "+name, "changed", 0)
		disturb()
		r.wantPin("after "+name, "changed", 1)
	}
}

func TestStatusNeedsSelectionAndPower(t *testing.T) {
	for _, input := range []string{"select", "power"} {
		medium := diskette(size360K)
		medium.ReadOnly = true
		r := newRig(t, nil).insert(medium)
		r.Set("motor", 1)
		r.Run(sim.Second)
		for _, level := range []uint64{1, 0} {
			r.Set(input, level)
			for _, pin := range []string{"changed", "track0", "write_protect", "ready"} {
				r.wantPin(fmt.Sprint("with ", input, " at ", level), pin, level)
			}
			want(t, "selected", r.cable.Selected(3), level == 1)
		}
	}
}

func TestADriveWithAUnitNumberAnswersOnlyToThat(t *testing.T) {
	r := newRig(t, sim.Values{"unit": {Int: 2}})
	for unit := range 4 {
		want(t, fmt.Sprint("unit ", unit), r.cable.Selected(unit), unit == 2)
	}
}
