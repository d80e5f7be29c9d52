package dosdisk

import (
	"errors"
	"fmt"
	"io"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/format/fat"
	"wirewrap/internal/format/filetype"
	"wirewrap/internal/format/fixeddisk"
	"wirewrap/internal/format/floppy"
)

// InArchive describes any disk image to [archive.Unpack] and [archive.Holds].
var InArchive = archive.Want{
	Noun:  "disk image",
	Limit: fixeddisk.MaxFile,
	Likely: func(name string, size int64) bool {
		return floppy.InArchive.Likely(name, size) || fixeddisk.InArchive.Likely(name, size) ||
			namedAsUnsupported(name, size)
	},
}

// namedAsUnsupported counts as images those that will be refused, so that the refusal names them.
var namedAsUnsupported = archive.Named(".hfe .86f .ipf .mfi .qcow2 .vdi .vmdk .vhdx .chd")

// Disk is a diskette, or the first DOS partition of a fixed disk.
type Disk struct {
	// OtherPartitions is how many more entries the partition table has.
	OtherPartitions int

	source archive.File
	volume io.ReaderAt
	size   int // of a flat image; 0 for any other
}

// Open reads an image file. A flat one may have any size, down to a bare boot sector.
func Open(name string, data []byte) (*Disk, error) {
	file, err := archive.Unpack(name, data, InArchive)
	if err != nil {
		return nil, err
	}
	d := &Disk{source: file}
	if floppy.HasTracks(file.Name, file.Data) {
		err = d.openDiskette()
	} else {
		err = d.openSectors()
	}
	if err != nil {
		return nil, file.Explain(err)
	}
	return d, nil
}

func (d *Disk) openDiskette() error {
	diskette, err := floppy.Decode(d.source.Name, d.source.Data, floppy.Geometry{})
	if err != nil {
		return err
	}
	// Any shape reaches the first track, whose sectors tell the true one.
	const manySectors = 255
	d.volume = diskette.Logical(1, manySectors)
	if shape, err := fat.ShapeOf(d.volume); err == nil {
		d.volume = diskette.Logical(shape.Heads, shape.Sectors)
	}
	return nil
}

func (d *Disk) openSectors() error {
	image, err := fixeddisk.Open(d.source.Name, d.source.Data)
	if err != nil {
		return err
	}
	d.volume, d.size = image, image.Size
	partitions := image.Partitions()
	for _, p := range partitions {
		const sector = fixeddisk.SectorSize
		volume := io.NewSectionReader(image, p.First*sector, p.Sectors*sector)
		_, err := fat.ShapeOf(volume)
		if err == nil || errors.Is(err, fat.ErrFAT32) {
			d.volume, d.OtherPartitions = volume, len(partitions)-1
			break
		}
	}
	return nil
}

// BootSector returns the first 512 bytes, or the whole of a shorter file.
func (d *Disk) BootSector() ([]byte, error) {
	sector := make([]byte, fixeddisk.SectorSize)
	if d.size > 0 {
		sector = sector[:min(len(sector), d.size)]
	}
	if _, err := d.volume.ReadAt(sector, 0); err != nil {
		return nil, d.source.Explain(fmt.Errorf("its boot sector cannot be read: %w", err))
	}
	return sector, nil
}

// Files reads the volume's directories.
func (d *Disk) Files() (*fat.Reader, error) {
	files, err := fat.Open(d.volume)
	if cause := filetype.Explain(d.source.Data); err != nil && cause != "" && d.isFlat() {
		err = errors.New(cause)
	}
	return files, d.source.Explain(err)
}

func (d *Disk) isFlat() bool { return d.size == len(d.source.Data) }
