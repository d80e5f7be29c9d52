package fat

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

// Limits on a volume that is read.
const (
	MaxFiles = 100000
	MaxDepth = 32 // of folders, which is as many as fit in DOS's longest path
)

// The first byte of a directory entry.
const (
	neverUsed     = 0x00
	deleted       = 0xE5
	standsForE5   = 0x05
	longNameMarks = 0x0F // the attributes of a piece of a long name
)

// File is a file or a folder in a volume.
type File struct {
	// Path has slashes between its names. It is safe on any host: a character that a file's
	// name cannot hold has become an underscore.
	Path     string
	Folder   bool
	Size     int64
	Modified time.Time // as the disk has it, in UTC; zero if it has no valid date
	Err      error     // why a folder's contents are not all listed

	first int
}

// Reader reads the files of a volume.
type Reader struct {
	Label string
	Files []File // in the disk's order, with each folder before its contents

	shape   Shape
	volume  io.ReaderAt
	table   []byte
	visited map[int]bool // the clusters of folders, so that a loop ends
}

// Open reads a volume's table and directories.
func Open(volume io.ReaderAt) (*Reader, error) {
	shape, err := ShapeOf(volume)
	if err != nil {
		return nil, err
	}
	r := &Reader{shape: shape, volume: volume, visited: map[int]bool{}}
	r.table = make([]byte, ((shape.clusters+firstCluster)*shape.entryBits()+7)/8)
	if _, err := volume.ReadAt(r.table, shape.tableAt); err != nil {
		return nil, fmt.Errorf("the file allocation table cannot be read: %w", err)
	}
	root := make([]byte, shape.rootEntries*entrySize)
	if _, err := volume.ReadAt(root, shape.rootAt); err != nil {
		return nil, fmt.Errorf("the top folder cannot be read: %w", err)
	}
	return r, r.list(root, "")
}

// Free returns the bytes that no file uses.
func (r *Reader) Free() (free int64) {
	for i := range r.shape.clusters {
		if r.next(firstCluster+i) == 0 {
			free += int64(r.shape.clusterSize)
		}
	}
	return free
}

// Capacity returns the bytes that the volume has for files.
func (r *Reader) Capacity() int64 { return int64(r.shape.clusters) * int64(r.shape.clusterSize) }

// ReadFile returns the contents of the file at a path, in either case.
func (r *Reader) ReadFile(path string) ([]byte, error) {
	for _, file := range r.Files {
		if !file.Folder && strings.EqualFold(file.Path, path) {
			return r.Read(file)
		}
	}
	return nil, fs.ErrNotExist
}

// Read returns a file's contents.
func (r *Reader) Read(file File) ([]byte, error) {
	if file.Size == 0 {
		return nil, nil
	}
	data, err := r.readChain(file.first, file.Size, map[int]bool{})
	if err != nil {
		return nil, err
	}
	if int64(len(data)) < file.Size {
		const format = "it should have %d bytes, but its chain of clusters ends after %d"
		return nil, fmt.Errorf(format, file.Size, len(data))
	}
	return data, nil
}

func (r *Reader) next(cluster int) int {
	bits := r.shape.entryBits()
	entry := le.Uint16(r.table[cluster*bits/8:]) >> (cluster * bits % 8)
	return int(entry) & (1<<bits - 1)
}

// readChain reads up to size bytes. With an error, it returns those that came before it.
func (r *Reader) readChain(cluster int, size int64, visited map[int]bool) (data []byte, err error) {
	const endMarks = 8 // the highest values of an entry
	buffer := make([]byte, r.shape.clusterSize)
	for int64(len(data)) < size && cluster < 1<<r.shape.entryBits()-endMarks {
		switch {
		case cluster < firstCluster || cluster >= firstCluster+r.shape.clusters:
			return data, fmt.Errorf("its chain leads to cluster %d, which the disk lacks", cluster)
		case visited[cluster]:
			return data, fmt.Errorf("its chain comes back to cluster %d", cluster)
		}
		visited[cluster] = true
		piece := buffer[:min(int64(len(buffer)), size-int64(len(data)))]
		at := r.shape.dataAt + int64(cluster-firstCluster)*int64(len(buffer))
		if _, err := r.volume.ReadAt(piece, at); err != nil {
			return data, fmt.Errorf("its cluster %d cannot be read: %w", cluster, err)
		}
		data = append(data, piece...)
		cluster = r.next(cluster)
	}
	return data, nil
}

func (r *Reader) list(directory []byte, folder string) error {
	for ; len(directory) >= entrySize && directory[0] != neverUsed; directory = directory[entrySize:] {
		entry := directory[:entrySize]
		attributes := entry[attributesAt]
		switch {
		case entry[0] == deleted, entry[0] == '.', attributes&longNameMarks == longNameMarks:
		case attributes&isLabel != 0:
			if folder == "" && r.Label == "" {
				r.Label = printable(entry[:nameSize])
			}
		default:
			if err := r.add(fileOf(entry, folder)); err != nil {
				return err
			}
		}
	}
	return nil
}

// add lists a file, or a folder and what it holds.
func (r *Reader) add(file File) error {
	const maxDirectory = 65536 * entrySize
	if len(r.Files) == MaxFiles {
		return fmt.Errorf("it has more files than the limit of %d", MaxFiles)
	}
	var directory []byte
	switch {
	case !file.Folder:
	case strings.Count(file.Path, "/") >= MaxDepth:
		file.Err = errors.New("it lies deeper than DOS can reach")
	default:
		directory, file.Err = r.readChain(file.first, maxDirectory, r.visited)
	}
	r.Files = append(r.Files, file)
	return r.list(directory, file.Path)
}

func fileOf(entry []byte, folder string) File {
	const stemSize = 8
	if entry[0] == standsForE5 {
		entry[0] = deleted
	}
	name := hostName(entry[:stemSize])
	if name == "" {
		name = "_"
	}
	if ext := hostName(entry[stemSize:nameSize]); ext != "" {
		name += "." + ext
	}
	file := File{
		Path:     path.Join(folder, name),
		Folder:   entry[attributesAt]&isDirectory != 0,
		Modified: timeOf(int(le.Uint16(entry[dateAt:])), int(le.Uint16(entry[timeAt:]))),
		first:    int(le.Uint16(entry[startAt:])),
	}
	if !file.Folder {
		file.Size = int64(le.Uint32(entry[lengthAt:]))
	}
	return file
}

// printable decodes a padded field from code page 437.
func printable(field []byte) string {
	var text []rune
	for _, b := range field {
		r := charmap.CodePage437.DecodeByte(b)
		if unicode.IsControl(r) {
			r = '_'
		}
		text = append(text, r)
	}
	return strings.TrimRight(string(text), " ")
}

func hostName(field []byte) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`./\:*?"<>|`, r) {
			return '_'
		}
		return r
	}, printable(field))
}

func timeOf(date, clock int) time.Time {
	year, month, day := firstYear+date>>9, time.Month(date>>5&15), date&31
	t := time.Date(year, month, day, clock>>11, clock>>5&63, clock&31*2, 0, time.UTC)
	if t.Month() != month || t.Day() != day {
		return time.Time{}
	}
	return t
}
