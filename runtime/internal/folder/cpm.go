package folder

import (
	"fmt"
	"strings"

	"wirewrap/internal/format/cpm"
	"wirewrap/internal/progress"
)

type cpmFormat struct {
	layout cpm.Layout
	setup  progress.Setup
}

func newCPMFormat(setup progress.Setup, size string) (Format, error) {
	g, err := parseGeometry(size)
	if err != nil {
		return nil, err
	}
	if g.Sectors != len(setup.SectorOrder) {
		return nil, fmt.Errorf("%s has %d sectors to a track, but sector_order has %d",
			size, g.Sectors, len(setup.SectorOrder))
	}
	trackSize := g.Sectors * cpm.SectorSize
	layout := cpm.Layout{
		Tracks:   g.Cylinders * g.Heads,
		Reserved: (len(setup.SystemTracks) + trackSize - 1) / trackSize,
		Order:    setup.SectorOrder,
	}
	if layout.Capacity() <= 0 {
		return nil, fmt.Errorf("%s has no room after its system tracks", size)
	}
	return cpmFormat{layout, setup}, nil
}

func (f cpmFormat) Bytes() int { return f.layout.Capacity() }

func (cpmFormat) Refusal(file File, _ *System) string {
	switch {
	case file.Folder:
		return "CP/M has no folders"
	case !cpm.ValidName(file.Path):
		return "a CP/M name has up to 8 letters or digits, a dot and up to 3 more"
	}
	return ""
}

func (f cpmFormat) Write(files Contents, system *System) ([]byte, error) {
	image, err := f.layout.Write(files)
	if err != nil || system == nil {
		return image, err
	}
	copy(image, f.setup.SystemTracks)
	command := strings.TrimSpace(strings.TrimSuffix(system.Program, ".COM") + " " + system.Arguments)
	image[f.setup.CommandAt] = byte(len(command))
	copy(image[f.setup.CommandAt+1:], command)
	return image, nil
}

func (f cpmFormat) Read(image []byte) (Contents, error) { return f.layout.Read(image) }
