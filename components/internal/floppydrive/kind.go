package floppydrive

import (
	"wirewrap/components/internal/shared/declare"
	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/sim"
)

const anyUnit = -1

// Kind declares the drive.
var Kind = &sim.Kind{
	Name:    "diskette-drive",
	Summary: "Diskette drive for flat, ImageDisk, D88, Teledisk, PSI and DSK images",
	Limit:   16,
	Doc: "Nothing can be read until the disk is up to speed and the head has settled. " +
		"The carriage stops two cylinders past the last, or at the end of a longer image.",
	Omits: []string{
		"Flux: weak bits, data in the gaps, and FM and MFM on one track.",
		"Steps that come too fast are delayed, not lost.",
		"The motor stops at once.",
	},
	Attributes: []sim.Attribute{
		{Name: "media", Type: sim.StringType, Default: sim.Value{Text: "a"},
			Doc: "The name that `--media` knows it by."},
		{Name: "image", Type: sim.FileType,
			Doc: "A diskette that is in the drive at power-on. It is never written back."},
		declare.Number("unit", anyUnit, anyUnit, 3,
			"The controller's unit number that it answers to; -1 for any."),
		declare.Number("cylinders", 40, 1, 80, "Tracks on each side."),
		declare.Number("heads", 2, 1, 2, "Sides."),
		declare.Number("rpm", 300, 300, 360, "Revolutions a minute."),
		declare.Number("tpi", 48, 48, 135,
			"Tracks per inch. At 96 a 40-track diskette takes two steps a track."),
		declare.Number("data_rate", floppy.DoubleDensity, floppy.DoubleDensity, floppy.ExtraDensity,
			"The highest MFM rate, in kbit/s."),
		declare.Delay("step_time", 6, "From track to track."),
		declare.Delay("settle_time", 15, "After the last step."),
		declare.Delay("spin_up", 500, "From the start of the motor to full speed."),
		declare.Delay("head_load", 0, "From selection until the head is on the disk."),
		declare.Number("sectors", 0, 0, 64,
			"Sectors a track in flat images of the drive's own geometry; 0 for PC sizes alone."),
		declare.Number("sector_size", 512, 128, floppy.MaxSector, "Bytes a sector in those images."),
		declare.Number("fm_tracks", 0, 0, 2*floppy.MaxCylinders,
			"How many of their first tracks are FM with 128-byte sectors, padded or not."),
	},
	Pins: []sim.Pin{
		{Name: "motor", Type: sim.In, Doc: "Turns the spindle."},
		{Name: "select", Type: sim.In, Rest: 1,
			Doc: "Connects the drive to the controller and enables its status outputs."},
		{Name: "power", Type: sim.In, Rest: 1, Doc: "The supply. Losing it sets the change latch."},
		{Name: "changed", Type: sim.Out, Doc: "The diskette has been out since the last step."},
		{Name: "track0", Type: sim.Out, Doc: "The head is at cylinder 0."},
		{Name: "write_protect", Type: sim.Out, Doc: "The diskette is protected."},
		{Name: "ready", Type: sim.Out, Doc: "A diskette is turning at full speed."},
		{Name: "cylinder", Type: sim.Out, Width: 8, Doc: "Where the head is, selected or not."},
		{Name: "cable", Type: sim.LinkOut, Protocol: floppy.Protocol,
			Doc: "Step, side, index and data, to a controller."},
	},
	Reshape: func(values sim.Values, _ *sim.Shape) error {
		if size := values["sector_size"].Int; size&(size-1) != 0 {
			return sim.Blame("sector_size", "%d is not a power of two", size)
		}
		if image := values["image"]; image.Text != "" {
			if _, err := modelOf(values).accept(image.Text, image.Data); err != nil {
				return sim.Blame("image", "%s: %w", image.Text, err)
			}
		}
		return nil
	},
	Build: build,
}
