package fat

import (
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"
)

// A directory entry.
const (
	entrySize    = 32
	nameSize     = 11
	attributesAt = 11
	timeAt       = 22
	dateAt       = 24
	startAt      = 26
	lengthAt     = 28

	isLabel     = 0x08
	isDirectory = 0x10
	isArchive   = 0x20
)

const (
	endOfChain = 0xFFFF
	// An entry's date counts this many years from the first.
	firstYear, years = 1980, 128
	// maxPath is DOS's limit on a folder's path. It also ends a loop of symbolic links.
	maxPath = 63
)

// systemFiles go first, in this order, where a DOS boot sector looks for them.
var systemFiles = strings.Fields("WIREDOS.SYS IBMBIO.COM IBMDOS.COM IO.SYS MSDOS.SYS KERNEL.SYS")

var deviceNames = strings.Fields("CON AUX PRN NUL CLOCK$ COM1 COM2 COM3 COM4 LPT1 LPT2 LPT3")

func allowed(text string) bool {
	return strings.Trim(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!#$%&'()-@^_`{}~") == ""
}

// ValidName reports whether a file on a volume can have the name, in capitals.
func ValidName(name string) bool {
	_, ok := shortName(name)
	return ok
}

// shortName returns a name as a directory holds it.
func shortName(name string) (short string, ok bool) {
	stem, ext, _ := strings.Cut(strings.ToUpper(name), ".")
	fits := stem != "" && len(stem) <= 8 && len(ext) <= 3
	ok = fits && allowed(stem+ext) && !slices.Contains(deviceNames, stem)
	return fmt.Sprintf("%-8s%-3s", stem, ext), ok
}

// writer hands out clusters in order, so every file is in one piece.
type writer struct {
	files             fs.FS
	table, clusters   []byte
	bits, clusterSize int
	next              int
}

// link sets a cluster's entry in the table. Two 12-bit entries share a byte, so it ORs the entry in.
func (w *writer) link(cluster, next int) {
	at, shift := cluster*w.bits/8, cluster*w.bits%8
	entry := uint16(next & (1<<w.bits - 1) << shift)
	le.PutUint16(w.table[at:], le.Uint16(w.table[at:])|entry)
}

func (w *writer) allocate(name string, size int64) (first int, space []byte, err error) {
	space = w.clusters[(w.next-firstCluster)*w.clusterSize:]
	if size > int64(len(space)) {
		const format = "%s needs %d bytes, but only %d of the disk's %d are left"
		return 0, nil, fmt.Errorf(format, name, size, len(space), len(w.clusters))
	}
	if size == 0 {
		return 0, nil, nil
	}
	first = w.next
	w.next++
	for int64((w.next-first)*w.clusterSize) < size {
		w.link(w.next-1, w.next)
		w.next++
	}
	w.link(w.next-1, endOfChain)
	return first, space[:size], nil
}

func (w *writer) root(directory []byte, label string) error {
	names, err := w.list(".")
	if err != nil {
		return err
	}
	room := len(directory) / entrySize
	if label != "" {
		room--
	}
	if len(names) > room {
		const format = "there are %d entries, but the disk's top folder holds %d; put some in a folder"
		return fmt.Errorf(format, len(names), room)
	}
	if label != "" {
		entry := directory[len(names)*entrySize:]
		putEntry(entry, fmt.Sprintf("%-11s", label), isLabel, time.Time{}, 0, 0)
	}
	return w.fill(directory, names, 0)
}

// list returns the paths in a folder, without the host's hidden files.
func (w *writer) list(folder string) (names []string, err error) {
	if w.files == nil {
		return nil, nil
	}
	entries, err := fs.ReadDir(w.files, folder)
	for _, e := range entries {
		if !strings.HasPrefix(e.Name(), ".") {
			names = append(names, path.Join(folder, e.Name()))
		}
	}
	rank := func(name string) int {
		if i := slices.Index(systemFiles, strings.ToUpper(name)); i >= 0 {
			return i
		}
		return len(systemFiles)
	}
	slices.SortStableFunc(names, func(a, b string) int { return rank(a) - rank(b) })
	return names, err
}

// fill copies files and folders into the directory that starts at cluster self.
func (w *writer) fill(directory []byte, names []string, self int) error {
	taken := map[string]string{}
	for i, name := range names {
		short, ok := shortName(path.Base(name))
		if !ok {
			return fmt.Errorf("%q is not a DOS file name: up to 8 letters or digits, "+
				"a dot and up to 3 more, and not a device's; rename it", name)
		}
		if other, ok := taken[short]; ok {
			return fmt.Errorf("%s and %s are one name to DOS; rename one", other, name)
		}
		taken[short] = name
		info, err := fs.Stat(w.files, name)
		if err != nil {
			return err
		}
		var first int
		attributes, length := byte(isArchive), info.Size()
		switch {
		case info.IsDir():
			attributes, length = isDirectory, 0
			first, err = w.folder(name, info.ModTime(), self)
		case info.Mode().IsRegular():
			first, err = w.file(name, length)
		default:
			err = fmt.Errorf("%s is neither a file nor a folder", name)
		}
		if err != nil {
			return err
		}
		putEntry(directory[i*entrySize:], short, attributes, info.ModTime(), first, length)
	}
	return nil
}

func (w *writer) folder(name string, modified time.Time, parent int) (first int, err error) {
	if len(name) > maxPath {
		return 0, fmt.Errorf("the path %s is longer than the %d characters that DOS allows",
			name, maxPath)
	}
	names, err := w.list(name)
	if err != nil {
		return 0, err
	}
	first, directory, err := w.allocate(name, int64(2+len(names))*entrySize)
	if err != nil {
		return 0, err
	}
	putEntry(directory, ".          ", isDirectory, modified, first, 0)
	putEntry(directory[entrySize:], "..         ", isDirectory, modified, parent, 0)
	return first, w.fill(directory[2*entrySize:], names, first)
}

func (w *writer) file(name string, size int64) (first int, err error) {
	first, space, err := w.allocate(name, size)
	if err != nil {
		return 0, err
	}
	file, err := w.files.Open(name)
	if err != nil {
		return 0, err
	}
	defer func() { _ = file.Close() }()
	if _, err := io.ReadFull(file, space); err != nil {
		return 0, fmt.Errorf("%s: %w", name, err)
	}
	return first, nil
}

func putEntry(entry []byte, name string, attributes byte, t time.Time, first int, length int64) {
	if t.Year() < firstYear || t.Year() >= firstYear+years {
		t = time.Date(firstYear, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	copy(entry, name)
	entry[attributesAt] = attributes
	le.PutUint16(entry[timeAt:], uint16(t.Hour()<<11|t.Minute()<<5|t.Second()/2))
	le.PutUint16(entry[dateAt:], uint16((t.Year()-firstYear)<<9|int(t.Month())<<5|t.Day()))
	le.PutUint16(entry[startAt:], uint16(first))
	le.PutUint32(entry[lengthAt:], uint32(length))
}
