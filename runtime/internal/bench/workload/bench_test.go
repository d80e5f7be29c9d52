package workload

import (
	"fmt"
	"os"
	"testing"

	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// bothWays runs a benchmark plain and with every frame and sample made.
func bothWays(b *testing.B, name string, run func(b *testing.B, prepare func(*session.Session))) {
	b.Run(name+"/plain", func(b *testing.B) { run(b, func(*session.Session) {}) })
	b.Run(name+"/drawn", func(b *testing.B) { run(b, PresentToNobody) })
}

func report(b *testing.B, emulated sim.Time, instructions int64) {
	b.ReportMetric(emulated.Seconds()/b.Elapsed().Seconds(), "x-real-time")
	b.ReportMetric(float64(instructions)/1e6/b.Elapsed().Seconds(), "M-instructions/s")
}

// An operation is an emulated second.
func BenchmarkGuest(b *testing.B) {
	for _, guest := range Guests {
		bothWays(b, string(guest), func(b *testing.B, prepare func(*session.Session)) {
			s := start(b, guest)
			prepare(s)
			before := s.Machine.Stats()
			b.ReportAllocs()
			for b.Loop() {
				run(b, s, sim.Second)
			}
			report(b, s.Now()-before.Time, Instructions(s.Machine.Stats())-Instructions(before))
		})
	}
}

// An operation is the first emulated minute.
func BenchmarkBoot(b *testing.B) {
	for _, boot := range unpack(b).Boots(os.Getenv("WIREWRAP_SOFTWARE")) {
		bothWays(b, boot.Name, func(b *testing.B, prepare func(*session.Session)) {
			var emulated sim.Time
			var instructions int64
			for b.Loop() {
				s, err := boot.Start()
				if err != nil {
					b.Fatal(err)
				}
				prepare(s)
				run(b, s, 60*sim.Second)
				emulated, instructions = emulated+s.Now(), instructions+Instructions(s.Machine.Stats())
			}
			report(b, emulated, instructions)
		})
	}
}

func BenchmarkPowerOn(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		if _, err := (Boot{}).Start(); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, parts := range []int{20, 200, 2000} {
		b.Run(fmt.Sprintf("%d-parts", parts), func(b *testing.B) {
			source := Board(parts)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Load(source); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
