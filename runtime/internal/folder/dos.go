package folder

import (
	"bytes"
	"fmt"
	"io/fs"
	"path"
	"strconv"
	"strings"
	"testing/fstest"

	"wirewrap/internal/format/fat"
	"wirewrap/internal/format/fixeddisk"
	"wirewrap/machines"
)

// The files of the open DOS.
const (
	dosKernel = "WIREDOS.SYS"
	dosShell  = "COMMAND.COM"
)

// The header of the kernel, in machines/firmware/src/dos/kernel/kernel.asm.
const (
	versionAt = 4
	programAt = 6
	tailAt    = 22
)

type dosFormat struct {
	volume fat.Volume
	fixed  *fixeddisk.Geometry // nil for a diskette
}

func newDOSFormat(size string) (Format, error) {
	kb, _ := strconv.Atoi(strings.TrimSuffix(size, "K"))
	if volume, ok := fat.Diskette(kb); ok {
		return dosFormat{volume: volume}, nil
	}
	g, err := parseGeometry(size)
	if err != nil {
		return nil, err
	}
	return dosFormat{fat.Partition(g.Cylinders, g.Heads, g.Sectors), &g}, nil
}

func parseGeometry(size string) (g fixeddisk.Geometry, err error) {
	// The newline makes Sscanf refuse anything after the third number.
	_, err = fmt.Sscanf(size+"\n", "%dx%dx%d\n", &g.Cylinders, &g.Heads, &g.Sectors)
	if err != nil || !g.Valid() {
		return g, fmt.Errorf("%q is neither the size of a diskette nor CYLINDERSxHEADSxSECTORS", size)
	}
	return g, nil
}

func (f dosFormat) Bytes() int { return f.volume.Bytes() }

func (dosFormat) Refusal(file File, system *System) string {
	name := strings.ToUpper(file.Path)
	switch {
	case !fat.ValidName(path.Base(name)):
		return "a DOS name has up to 8 letters or digits, a dot and up to 3 more, and is not a device's"
	case system != nil && (name == dosKernel || name == dosShell):
		return "the open DOS brings its own"
	}
	return ""
}

// Write dates every file 1 January 1980, so that the same files make the same disk on any computer.
func (f dosFormat) Write(files Contents, system *System) ([]byte, error) {
	tree := fstest.MapFS{}
	for name, data := range files {
		if folder, ok := strings.CutSuffix(name, "/"); ok {
			tree[folder] = &fstest.MapFile{Mode: fs.ModeDir}
		} else {
			tree[name] = &fstest.MapFile{Data: data}
		}
	}
	volume := f.volume
	volume.Files = tree
	if system != nil {
		AddDOS(&volume, *system)
	}
	if f.fixed == nil {
		image := make([]byte, volume.Bytes())
		return image, volume.Write(image)
	}
	image := make([]byte, f.fixed.Bytes())
	f.fixed.Partition(image, volume.PartitionType())
	return image, volume.Write(image[len(image)-volume.Bytes():])
}

func (f dosFormat) Read(image []byte) (Contents, error) {
	start := 0
	if f.fixed != nil {
		start = min(len(image), f.fixed.Bytes()-f.volume.Bytes())
	}
	volume, err := fat.Open(bytes.NewReader(image[start:]))
	if err != nil {
		return nil, err
	}
	files := Contents{}
	for _, file := range volume.Files {
		switch {
		case file.Err != nil:
			err = file.Err
		case file.Folder:
			files[file.Path+"/"] = nil
		default:
			files[file.Path], err = volume.Read(file)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.Path, err)
		}
	}
	return files, nil
}

// AddDOS makes a volume start the open DOS.
func AddDOS(volume *fat.Volume, system System) {
	kernel := firmware(dosKernel)
	if system.Version != [2]byte{} {
		copy(kernel[versionAt:], system.Version[:])
	}
	program, tail := system.Program, ""
	if system.Arguments != "" {
		tail = " " + system.Arguments
	}
	if strings.HasSuffix(program, ".BAT") {
		program, tail = dosShell, " /C "+program+tail
	}
	copy(kernel[programAt:tailAt], program)
	kernel[tailAt] = byte(len(tail))
	copy(kernel[tailAt+1:], tail+"\r")
	volume.Boot = firmware("boot.bin")
	volume.Files = overlay{
		top:   fstest.MapFS{dosKernel: {Data: kernel}, dosShell: {Data: firmware(dosShell)}},
		below: volume.Files,
	}
}

func firmware(name string) []byte {
	// Embedded files can always be read.
	data, _ := machines.Library.ReadFile("firmware/dos/" + name)
	return data
}

// overlay adds some files to the top folder of a tree, which may be nil.
type overlay struct {
	top   fstest.MapFS
	below fs.FS
}

func (o overlay) Open(name string) (fs.File, error) {
	if o.top[name] != nil || o.below == nil {
		return o.top.Open(name)
	}
	return o.below.Open(name)
}

func (o overlay) ReadDir(name string) (entries []fs.DirEntry, err error) {
	if o.below != nil {
		entries, err = fs.ReadDir(o.below, name)
	}
	if name != "." || err != nil {
		return entries, err
	}
	for _, entry := range entries {
		if o.top[strings.ToUpper(entry.Name())] != nil {
			return nil, fmt.Errorf("the open DOS brings its own %s; move yours away", entry.Name())
		}
	}
	added, err := o.top.ReadDir(name)
	return append(added, entries...), err
}
