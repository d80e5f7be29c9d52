package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wirewrap/runtime/internal/media"
)

// knownExtensions each stand for a format. A user who gives one to a flag that writes another
// format has made a mistake, such as leaving out the flag's value before the name of an input.
var knownExtensions = strings.Fields(`.hcl .img .ima .imd .d88 .dsk .td0 .psi .vhd .zip .rom .jrc
	.hex .com .exe .wav .mp3 .mp4 .png .jpg .jpeg .gif .bmp .pdf .svg .html .csv .xml .vcd .json`)

func checkExtension(out Use) error {
	own := out.Extensions
	given := strings.ToLower(filepath.Ext(out.Path))
	if own != nil && slices.Contains(knownExtensions, given) && !slices.Contains(own, given) {
		return fmt.Errorf("%s makes a %s file, not a %s one", out.By, own[0], given)
	}
	return nil
}

// checkWritable says why an output could not be written, and leaves the file as it is.
func checkWritable(out file) error {
	folder, _ := filepath.Split(out.Path)
	_, err := os.Stat(out.Path)
	switch {
	case strings.HasPrefix(out.Path, "--"):
		return fmt.Errorf("that looks like a flag, and %s needs a file's name first", out.By)
	case folder != "" && !IsFolder(folder):
		return fmt.Errorf("there is no folder %s", filepath.Clean(folder))
	case errors.Is(err, fs.ErrNotExist) && out.target == "":
		return errors.New("it is a link into a folder that does not exist")
	case errors.Is(err, fs.ErrNotExist):
		return CheckFolder(filepath.Dir(out.target))
	case err != nil:
		return withoutPath(err)
	case out.info.IsDir():
		return errors.New("it is a folder")
	case !out.info.Mode().IsRegular() || standardStream(out.info) != nil:
		return nil
	case media.IsProtected(out.Path):
		return errors.New("it is read-only")
	case out.Mode == Stream:
		return nil
	}
	return CheckFolder(filepath.Dir(out.target))
}

// CheckFolder makes sure that a file can be made in a folder, by making one and removing it.
func CheckFolder(folder string) error {
	probe, err := os.CreateTemp(folder, ".wirewrap-*.tmp")
	if err != nil {
		return fmt.Errorf("no file can be made in %s: %w", folder, withoutPath(err))
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
