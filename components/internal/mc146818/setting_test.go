package mc146818

import (
	"testing"
	"time"

	"wirewrap/runtime/sim"
)

func TestTheAlarmFollowsATimeThatTheUserSets(t *testing.T) {
	b := at(t, "1986-04-02 09:00:00")
	for address, value := range map[byte]byte{1: 0x05, 3: 0x00, 5: 0x12} {
		b.set(address, value)
	}
	b.set(registerB, 0x22)
	noon := time.Date(1986, 4, 2, 12, 0, 0, 0, time.UTC)
	b.Do(func() { b.timeControl().Move(noon.Unix()) })
	irq := b.Trace("irq")
	b.Run(10 * sim.Second)
	if len(*irq) != 1 || ((*irq)[0].At+sim.Second/10)/sim.Second != 5 {
		t.Errorf("irq went %v, want it to rise after five seconds", *irq)
	}
}

func TestTheUserCanSetAnyTimeInAHundredYears(t *testing.T) {
	b := at(t, "1986-04-02T09:00:00")
	low, high, rest := b.timeControl().Range()
	for position, want := range map[int64]string{
		low: "1980-01-01 00:00:00", high: "2079-12-31 23:59:59", rest: "1986-04-02 09:00:00",
	} {
		b.Run(3 * sim.Second)
		b.Do(func() { b.timeControl().Move(position) })
		if b.now() != want {
			t.Errorf("the clock says %s, want %s", b.now(), want)
		}
	}
}
