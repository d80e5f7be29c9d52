package workload

import (
	"os"
	"path/filepath"

	"wirewrap/loader"
	"wirewrap/runtime/internal/session"
)

// The files of outside software that are used if they are there.
const (
	IBMROM   = "pcjr-bios.rom"
	DemoDisk = "demo.img"
)

// Boot is a PCjr left to itself from power-on, which any emulator can be.
type Boot struct {
	Name string
	ROM  string // "" is the open firmware
	Disk string // "" is none
}

// Boots returns the workloads that a folder of outside software allows; it may be "".
// The last is our own busy guest.
func (f Folder) Boots(software string) []Boot {
	find := func(name string) string {
		path, err := filepath.Abs(filepath.Join(software, name))
		if _, absent := os.Stat(path); software == "" || err != nil || absent != nil {
			return ""
		}
		return path
	}
	rom := find(IBMROM)
	boots := []Boot{{"BASIC at its prompt", rom, ""}}
	if rom == "" {
		boots[0].Name = "The monitor at its prompt"
	}
	if demo := find(DemoDisk); demo != "" {
		boots = append(boots, Boot{"The 2018 demo", rom, demo})
	}
	return append(boots, Boot{"Screen and sound guest", rom, f.busyDisk()})
}

// Flags returns those that make `wirewrap run` do the same as Start.
func (b Boot) Flags() (flags []string) {
	if b.ROM != "" {
		flags = append(flags, "--set", "bios="+b.ROM)
	}
	if b.Disk != "" {
		flags = append(flags, "--media", "a="+b.Disk, "--discard")
	}
	return flags
}

// Start returns the machine at power-on.
func (b Boot) Start() (*session.Session, error) {
	var options loader.Options
	if b.ROM != "" {
		options.Set = map[string]string{"bios": b.ROM}
	}
	plan, err := newLoader().Load("pcjr", options)
	if err != nil {
		return nil, err
	}
	m, err := plan.Build()
	if err != nil {
		return nil, err
	}
	s := session.New(m)
	if b.Disk != "" {
		err = s.InsertFile("a", b.Disk)
	}
	return s, err
}
