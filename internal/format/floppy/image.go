package floppy

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/format/filetype"
)

// MaxFile is the size of the largest image file, after any unpacking.
const MaxFile = 16 << 20

// InArchive describes a diskette image to [archive.Unpack] and [archive.Holds].
var InArchive = archive.Want{Noun: "diskette image", Limit: MaxFile, Likely: likelyImage}

var (
	namedAsTracks  = archive.Named(".imd .td0 .psi .d88 .d77 .88d")
	namedAsFlat    = archive.Named(".img .ima .dsk .vfd .flp")
	namedAsProgram = archive.Named(".exe .com .ovl .dat")
)

// likelyImage does not trust a flat image's extension alone, as DOS programs use those for
// pictures and settings.
func likelyImage(name string, size int64) bool {
	const smallestDisk = 80 << 10
	pcSize := slices.ContainsFunc(PC, func(g Geometry) bool { return int64(g.Bytes()) == size })
	return namedAsTracks(name, size) ||
		pcSize && !namedAsProgram(name, size) ||
		namedAsFlat(name, size) && size >= smallestDisk && size%128 == 0
}

// A signed format is known by how its files start.
type signed struct {
	format Format
	name   string
	magics []string
	decode func([]byte) (*Disk, error)
}

var signedFormats = []signed{
	{IMD, "ImageDisk", []string{imdMagic}, decodeIMD},
	{TD0, "Teledisk", []string{td0Magic, td0CompressedMagic}, decodeTD0},
	{PSI, "PSI", []string{psiMagic}, decodePSI},
	{DSK, "DSK", []string{dskMagic, dskExtendedMagic}, decodeDSK},
}

func signedFormat(data []byte) (format signed, ok bool) {
	for _, format := range signedFormats {
		for _, magic := range format.magics {
			if bytes.HasPrefix(data, []byte(magic)) {
				return format, true
			}
		}
	}
	return signed{}, false
}

// Unwritable returns the name of a file's format, if that is one that is only read.
func Unwritable(data []byte) (name string, ok bool) {
	format, ok := signedFormat(data)
	return format.name, ok && format.format != IMD
}

// HasTracks reports whether a file is in one of the formats that are not flat.
func HasTracks(name string, data []byte) bool {
	_, isSigned := signedFormat(data)
	return isSigned || FormatOf(name) != Flat || looksLikeD88(data)
}

// Decode reads an image file, which may be in a zip or gzip file. A flat image may have any PC
// size, or the drive's own geometry if that is not zero. The name only helps to tell the format.
func Decode(name string, data []byte, own Geometry) (*Disk, error) {
	file, err := archive.Unpack(name, data, InArchive)
	if err != nil {
		return nil, err
	}
	disk, err := decodeUnpacked(file.Name, file.Data, own)
	return disk, file.Explain(err)
}

func decodeUnpacked(name string, data []byte, own Geometry) (*Disk, error) {
	format, isSigned := signedFormat(data)
	named, container := FormatOf(name), filetype.Container(data)
	switch {
	case isSigned && len(data) > MaxFile:
		return nil, fmt.Errorf("this %s file has %d bytes; the limit is %d", format.name, len(data), MaxFile)
	case isSigned:
		return format.decode(data)
	case looksLikeD88(data), named == D88 && container == "":
		return decodeD88(data)
	case container != "":
		return nil, errors.New(container)
	case named == IMD:
		const format = "this file of %d bytes does not start with %q, as an ImageDisk file does; " +
			"it may be another format under the wrong name"
		return nil, fmt.Errorf(format, len(data), imdMagic)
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
	return nil, fmt.Errorf("the %s format cannot be written", strings.ToUpper(string(format)))
}

// keptBytes returns the Header and Extra of the disk's original file, if it had this format.
func (d *Disk) keptBytes(format Format) (header, extra []byte) {
	if d.Format != format {
		return nil, nil
	}
	return d.Header, d.Extra
}
