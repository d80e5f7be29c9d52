package floppy

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
)

// Decode reads an image file. A flat image may have any PC size, or the drive's own geometry
// if that is not zero. The name only helps to tell the format.
func Decode(name string, data []byte, own Geometry) (*Disk, error) {
	switch named := FormatOf(name); {
	case bytes.HasPrefix(data, []byte(imdMagic)):
		return decodeIMD(data)
	case named == IMD:
		const format = "this file of %d bytes does not start with %q, as an ImageDisk file does; " +
			"it may be another format under the wrong name"
		return nil, fmt.Errorf(format, len(data), imdMagic)
	case named == D88 || looksLikeD88(data):
		return decodeD88(data)
	}
	return decodeFlat(data, own)
}

// FormatOf returns the format that a file's name suggests.
func FormatOf(name string) Format {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".imd":
		return IMD
	case ".d88", ".d77", ".88d":
		return D88
	}
	return Flat
}

// Encode returns the disk as a file of a format. The error says what the format cannot hold.
func (d *Disk) Encode(format Format) ([]byte, error) {
	switch format {
	case Flat:
		return d.encodeFlat()
	case IMD:
		return d.encodeIMD()
	case D88:
		return d.encodeD88()
	}
	return nil, errors.New("unknown image format")
}

// keptBytes returns the Header and Extra of the disk's original file, if it had this format.
func (d *Disk) keptBytes(format Format) (header, extra []byte) {
	if d.Format != format {
		return nil, nil
	}
	return d.Header, d.Extra
}

func trackName(cylinder, head int) string { return fmt.Sprintf("cylinder %d side %d", cylinder, head) }
