package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/internal/format/fat"
	"wirewrap/internal/format/fixeddisk"
	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/internal/folder"
	"wirewrap/runtime/internal/hostio/outfile"
	"wirewrap/runtime/internal/media"
	"wirewrap/runtime/internal/session"
)

const diskSizes = "160K, 180K, 320K, 360K, 400K, 720K, 800K, 1200K, 1440K, 2880K, " +
	"10M, 20M, 30M, or a fixed disk's CYLINDERSxHEADSxSECTORS"

// fixedDiskSizes names the geometries of IBM's drives.
var fixedDiskSizes = map[string]string{"10M": "306X4X17", "20M": "306X8X17", "30M": "733X5X17"}

var disketteSizes = map[string]string{"1.2M": "1200K", "1.44M": "1440K", "2.88M": "2880K"}

type diskFlags struct {
	size, from, label, boot string
	copy, extract           string
	list, system, force     bool
}

func newDiskCommand(catalogue) *cobra.Command {
	var f diskFlags
	cmd := &cobra.Command{
		Use:   "disk FILE",
		Short: "Make a DOS disk image, or list or extract its files",
		Long: "Make a disk image with a DOS file system. A fixed disk gets one active partition.\n" +
			"It is a flat image unless FILE ends in .imd, .d88 or .vhd.\n" +
			"With --list or --extract, read FILE, which may be in any format that a drive takes.",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if f.list || cmd.Flags().Changed("extract") {
				return f.read(cmd, args[0])
			}
			files, err := checkFiles(cmd)
			image := outfile.Use{Path: args[0], By: "the disk", Mode: outfile.Replace}
			if err := cmp.Or(err, files.Add(image)); err != nil {
				return err
			}
			return f.create(args[0])
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.size, "size", "360K", "the disk's `SIZE`: "+diskSizes)
	flags.StringVar(&f.from, "from", "", "copy in the files and folders of `FOLDER`")
	flags.StringVar(&f.label, "label", "", "the volume's `NAME`")
	flags.StringVar(&f.boot, "boot", "", "take the boot sector from the start of `FILE`, or from a disk")
	flags.BoolVar(&f.system, "system", false, "add the open DOS, so that the disk starts by itself")
	cmd.MarkFlagsMutuallyExclusive("system", "boot")
	flags.StringVar(&f.copy, "copy", "", "make FILE a copy of the diskette `IMAGE`, in FILE's format")
	flags.BoolVar(&f.list, "list", false, "list the files on the disk")
	flags.StringVar(&f.extract, "extract", "", "copy the disk's files and folders into `FOLDER`")
	flags.BoolVar(&f.force, "force", false, "replace FILE, or the extracted files, if they exist")
	for _, making := range []string{"size", "from", "label", "boot", "system"} {
		cmd.MarkFlagsMutuallyExclusive(making, "copy", "list")
		cmd.MarkFlagsMutuallyExclusive(making, "copy", "extract")
	}
	return cmd
}

func (f diskFlags) create(path string) error {
	data, err := f.image(path)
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

// unwrittenFormats holds the extensions that promise a format which this command does not make.
var unwrittenFormats = strings.Fields(".td0 .psi .hfe .86f .imz .zip .gz .qcow2 .vdi .vmdk .vhdx .chd")

func (f diskFlags) image(path string) ([]byte, error) {
	format, extension := floppy.FormatOf(path), strings.ToLower(filepath.Ext(path))
	if slices.Contains(unwrittenFormats, extension) {
		const text = "a %s file cannot be made; name it .img, .imd, .d88 or .vhd, " +
			"or give --list or --extract to read one"
		return nil, fmt.Errorf(text, extension)
	}
	size := strings.TrimSuffix(strings.ToUpper(strings.ReplaceAll(f.size, " ", "")), "B")
	for _, aliases := range []map[string]string{fixedDiskSizes, disketteSizes} {
		if full, ok := aliases[size]; ok {
			size = full
		}
	}
	kb, _ := strconv.Atoi(strings.TrimSuffix(size, "K"))
	volume, isDiskette := fat.Diskette(kb)
	switch {
	case f.copy != "" && extension == ".vhd":
		return nil, errors.New("a VHD holds a fixed disk, and --copy copies a diskette; " +
			"name the copy .img, .imd or .d88")
	case isDiskette && extension == ".vhd":
		return nil, errors.New("a VHD holds a fixed disk, not a diskette; give a --size such as 20M")
	case f.copy != "":
		return copyDiskette(f.copy, format)
	case isDiskette:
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
		return nil, errors.New("a fixed disk can only be a flat image or a VHD; name it .img or .vhd")
	}
	volume = fat.Partition(g.Cylinders, g.Heads, g.Sectors)
	// The spare sector is for a VHD's footer.
	image := make([]byte, g.Bytes(), g.Bytes()+fixeddisk.SectorSize)
	g.Partition(image, volume.PartitionType())
	err = f.format(volume, image[len(image)-volume.Bytes():])
	if extension == ".vhd" {
		image = g.AppendFooter(image)
	}
	return image, err
}

func copyDiskette(path string, format floppy.Format) ([]byte, error) {
	medium, err := session.ReadMedium(path)
	if err != nil {
		return nil, fmt.Errorf("--copy: %w", err)
	}
	disk, err := floppy.Decode(medium.Name, medium.Data, floppy.Geometry{})
	if err != nil {
		return nil, fmt.Errorf("--copy %s: %w", path, err)
	}
	data, err := disk.Encode(format)
	if err != nil && format == floppy.Flat {
		return nil, fmt.Errorf("%s is not laid out as any flat image is; name the copy .imd or .d88", path)
	}
	return data, err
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
		disk, err := openDisk(f.boot)
		if err != nil {
			return fmt.Errorf("--boot: %w", err)
		}
		volume.Boot, err = disk.BootSector()
		if err != nil {
			return fmt.Errorf("--boot: %s: %w", f.boot, err)
		}
	}
	if f.from != "" {
		volume.Files = os.DirFS(f.from)
	}
	if f.system {
		folder.AddDOS(&volume, folder.System{})
	}
	if f.from == "" {
		return volume.Write(image)
	}
	if !outfile.IsFolder(f.from) {
		return fmt.Errorf("--from: %s is not a folder", f.from)
	}
	if err := volume.Write(image); err != nil {
		return fmt.Errorf("from %s: %w", f.from, err)
	}
	return nil
}
