package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/format/dosdisk"
	"wirewrap/internal/format/fat"
	"wirewrap/runtime/internal/report/reference"
	"wirewrap/runtime/internal/session"
)

// maxExtracted is how many times its own capacity a disk may give. Files can share clusters, so
// a small disk could otherwise fill the host's.
const maxExtracted = 4

func openDisk(path string) (*dosdisk.Disk, error) {
	medium, err := session.ReadMedium(path)
	if err != nil {
		return nil, err
	}
	if len(medium.Data) == 0 {
		return nil, fmt.Errorf("%s is empty", path)
	}
	disk, err := dosdisk.Open(medium.Name, medium.Data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return disk, nil
}

// read lists a disk's files, extracts them, or does both.
func (f diskFlags) read(cmd *cobra.Command, path string) error {
	if !f.list && f.extract == "" {
		return errors.New("--extract needs the name of a folder")
	}
	disk, err := openDisk(path)
	if err != nil {
		return err
	}
	volume, err := disk.Files()
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if disk.OtherPartitions > 0 {
		const format = "wirewrap: %s has %d partitions, and only the first that DOS can use is read\n"
		cmd.PrintErrf(format, path, disk.OtherPartitions+1)
	}
	var errs []error
	if f.list {
		errs = append(errs, printText(cmd, listing(volume)))
	}
	if f.extract != "" {
		e := extraction{image: path, volume: volume, replace: f.force}
		errs = append(errs, e.into(f.extract))
	}
	for _, file := range volume.Files {
		if file.Err != nil {
			const format = "%s: the folder %s cannot all be read: %w"
			errs = append(errs, fmt.Errorf(format, path, file.Path, file.Err))
		}
	}
	return errors.Join(errs...)
}

func listing(volume *fat.Reader) string {
	var rows [][]string
	var files, used int64
	for _, file := range volume.Files {
		name, size, modified := file.Path+"/", "-", "-"
		if !file.Folder {
			name, size = file.Path, strconv.FormatInt(file.Size, 10)
			files++
			used += file.Size
		}
		if !file.Modified.IsZero() {
			modified = file.Modified.Format("2006-01-02 15:04")
		}
		rows = append(rows, []string{name, fmt.Sprintf("%9s", size), modified})
	}
	text := reference.Columns(rows)
	if volume.Label != "" {
		text = "Label: " + volume.Label + "\n" + text
	}
	return text + fmt.Sprintf("Files: %d, of %d bytes. Free: %d bytes.\n", files, used, volume.Free())
}

// extraction copies a volume's files to a folder.
type extraction struct {
	image   string // the path of the disk
	volume  *fat.Reader
	replace bool

	folder  *os.Root        // which no link can lead out of
	taken   map[string]bool // paths in upper case, as a damaged disk may hold one twice
	written int64
}

// into refuses before it writes anything if a file is in the way. It then goes on past a file that
// cannot be read, so that the rest are saved.
func (e *extraction) into(folder string) (err error) {
	if err := e.checkWay(folder); err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	e.folder, err = os.OpenRoot(folder)
	if err != nil {
		return err
	}
	e.taken = map[string]bool{}
	var errs []error
	for _, file := range e.volume.Files {
		if e.written > maxExtracted*e.volume.Capacity() {
			const format = "%s: its files add up to far more than it holds, so it is damaged"
			errs = append(errs, fmt.Errorf(format, e.image))
			break
		}
		if err := e.copy(file); err != nil {
			errs = append(errs, fmt.Errorf("%s: %s was not extracted: %w", e.image, file.Path, err))
		}
	}
	return errors.Join(append(errs, e.folder.Close())...)
}

func (e *extraction) checkWay(folder string) error {
	source, _ := archive.SplitPath(e.image)
	image, err := os.Stat(source)
	if err != nil {
		return err
	}
	for _, file := range e.volume.Files {
		path := filepath.Join(folder, file.Path)
		info, err := os.Stat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return err
		case os.SameFile(info, image):
			return fmt.Errorf("%s is the disk itself; extract to another folder", path)
		case file.Folder && info.IsDir():
		case file.Folder || !info.Mode().IsRegular():
			return fmt.Errorf("%s is in the way; extract to another folder", path)
		case !e.replace:
			return fmt.Errorf("%s exists; give --force to replace it", path)
		}
	}
	return nil
}

func (e *extraction) copy(file fat.File) error {
	key := strings.ToUpper(file.Path)
	if e.taken[key] {
		return errors.New("the disk has another of that name")
	}
	e.taken[key] = true
	if file.Folder {
		return e.folder.MkdirAll(file.Path, 0o777)
	}
	data, err := e.volume.Read(file)
	if err != nil {
		return err
	}
	e.written += file.Size
	err = e.folder.WriteFile(file.Path, data, 0o666)
	if err != nil || file.Modified.IsZero() {
		return err
	}
	// DOS keeps local time.
	t := file.Modified
	local := time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, time.Local)
	return e.folder.Chtimes(file.Path, local, local)
}
