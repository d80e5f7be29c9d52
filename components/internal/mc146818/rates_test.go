package mc146818

import (
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// The data sheet's table of periodic rates. The watch crystal differs in the first two.
func TestEveryPeriodicRateOnEveryTimeBase(t *testing.T) {
	rates := []int64{32768, 16384, 8192, 4096, 2048, 1024, 512, 256, 128, 64, 32, 16, 8, 4, 2}
	for dv, crystal := range []int64{4194304, 1048576, 32768} {
		if crystal == 32768 {
			rates[0], rates[1] = 256, 128
		}
		for i, rate := range rates {
			values := sim.Values{"clock": {Clock: sim.Hertz(crystal)}}
			b := bench{simtest.New(t, simtest.Setup{Kind: Kind, Values: values})}
			if got := b.get(10); got != byte(dv<<4) {
				t.Fatalf("at %d Hz register A starts as %02X", crystal, got)
			}
			irq := b.Trace("irq")
			b.set(10, byte(dv<<4+i+1))
			b.set(11, 0x42)
			b.Run(sim.Second)
			if len(*irq) != 1 || (*irq)[0].At != sim.Hertz(rate).Time(1) {
				t.Errorf("at %d Hz, rate %d gave %v", crystal, i+1, *irq)
			}
		}
	}
}

func TestTheLastSecondOfEachMonthLeadsToTheNext(t *testing.T) {
	for before, after := range map[string]string{
		"1984-02-28": "1984-02-29", "1984-02-29": "1984-03-01", "1985-02-28": "1985-03-01",
		"1985-04-30": "1985-05-01", "1985-06-30": "1985-07-01", "1985-09-30": "1985-10-01",
		"1985-11-30": "1985-12-01", "1985-10-30": "1985-10-31", "1999-12-31": "2000-01-01",
		"2079-12-30": "2079-12-31",
	} {
		b := at(t, before+" 23:59:59")
		b.Run(sim.Second)
		if b.now() != after+" 00:00:00" {
			t.Errorf("%s led to %s", before, b.now())
		}
	}
}

func TestSomeRegistersCannotBeWrittenOrRead(t *testing.T) {
	b := at(t, "1986-04-02")
	b.Set("reset", 1)
	for address, want := range map[byte]byte{0: 0x7F, 11: 0x87, 12: 0, 13: 0x80} {
		b.set(address, 0xFF)
		if got := b.get(address); got != want || b.Read("registers", 0) != 0xFF {
			t.Errorf("register %d is %02X, want %02X", address, got, want)
		}
	}
}
