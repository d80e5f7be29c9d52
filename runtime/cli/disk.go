package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/internal/format/fat"
	"wirewrap/internal/format/fixeddisk"
	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/internal/hostio/outfile"
	"wirewrap/runtime/internal/media"
	"wirewrap/runtime/internal/session"
)

const diskSizes = "160K, 180K, 320K, 360K, 720K, 1200K, 1440K, 2880K, " +
	"10M, 20M, 30M, or a fixed disk's CYLINDERSxHEADSxSECTORS"

// fixedDiskSizes names the geometries of IBM's drives.
var fixedDiskSizes = map[string]string{"10M": "306X4X17", "20M": "306X8X17", "30M": "733X5X17"}

var disketteSizes = map[string]string{"1.2M": "1200K", "1.44M": "1440K", "2.88M": "2880K"}

type diskFlags struct {
	size, from, label, boot string
	force                   bool
}

func newDiskCommand() *cobra.Command {
	var f diskFlags
	cmd := &cobra.Command{
		Use:   "disk FILE",
		Short: "Make a formatted disk image, blank or from a folder",
		Long: "Make a disk image with a DOS file system. A fixed disk gets one active partition.\n" +
			"A diskette is a flat image unless FILE ends in .imd or .d88.",
		Example: `  wirewrap disk blank.img
  wirewrap disk games.img --from games
  wirewrap disk c.img --size 20M`,
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error { return f.create(args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.size, "size", "360K", "the disk's `SIZE`: "+diskSizes)
	flags.StringVar(&f.from, "from", "", "copy in the files and folders of `FOLDER`")
	flags.StringVar(&f.label, "label", "", "the volume's `NAME`")
	flags.StringVar(&f.boot, "boot", "", "take the boot sector from the first 512 bytes of `FILE`")
	flags.BoolVar(&f.force, "force", false, "replace FILE if it exists")
	return cmd
}

func (f diskFlags) create(path string) error {
	data, err := f.image(floppy.FormatOf(path))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	lock, err := media.Acquire(path)
	if err != nil {
		return err
	}
	defer lock.Release()
	_, err = os.Stat(path)
	if !f.force && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s exists; give --force to replace it", path)
	}
	return media.WriteFile(path, data)
}

func (f diskFlags) image(format floppy.Format) ([]byte, error) {
	size := strings.TrimSuffix(strings.ToUpper(strings.ReplaceAll(f.size, " ", "")), "B")
	for _, aliases := range []map[string]string{fixedDiskSizes, disketteSizes} {
		if full, ok := aliases[size]; ok {
			size = full
		}
	}
	kb, _ := strconv.Atoi(strings.TrimSuffix(size, "K"))
	if volume, ok := fat.Diskette(kb); ok {
		return f.diskette(volume, format)
	}
	var g fixeddisk.Geometry
	// The newline makes Sscanf refuse anything after the third number.
	_, err := fmt.Sscanf(size+"\n", "%dX%dX%d\n", &g.Cylinders, &g.Heads, &g.Sectors)
	if err != nil {
		return nil, fmt.Errorf("there is no size %q; use %s", f.size, diskSizes)
	}
	switch {
	case !g.Valid():
		return nil, fmt.Errorf("a fixed disk has from 1x1x1 to %dx%dx%d, not %s",
			fixeddisk.MaxCylinders, fixeddisk.MaxHeads, fixeddisk.MaxSectors, g)
	case format != floppy.Flat:
		return nil, errors.New("a fixed disk can only be a flat image; name it .img")
	}
	volume := fat.Partition(g.Cylinders, g.Heads, g.Sectors)
	image := make([]byte, g.Bytes())
	g.Partition(image, volume.PartitionType())
	return image, f.format(volume, image[len(image)-volume.Bytes():])
}

func (f diskFlags) diskette(volume fat.Volume, format floppy.Format) ([]byte, error) {
	image := make([]byte, volume.Bytes())
	err := f.format(volume, image)
	if err != nil || format == floppy.Flat {
		return image, err
	}
	disk, err := floppy.Decode("", image, floppy.Geometry{})
	if err != nil {
		return nil, err
	}
	return disk.Encode(format)
}

func (f diskFlags) format(volume fat.Volume, image []byte) error {
	volume.Label = f.label
	if f.boot != "" {
		boot, err := session.ReadMedium(f.boot)
		if err != nil {
			return fmt.Errorf("--boot: %w", err)
		}
		volume.Boot = boot.Data
		if len(boot.Data) == 0 {
			return fmt.Errorf("--boot: %s is empty", f.boot)
		}
	}
	if f.from == "" {
		return volume.Write(image)
	}
	if !outfile.IsFolder(f.from) {
		return fmt.Errorf("--from: %s is not a folder", f.from)
	}
	volume.Files = os.DirFS(f.from)
	if err := volume.Write(image); err != nil {
		return fmt.Errorf("from %s: %w", f.from, err)
	}
	return nil
}
