package cpm

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// SectorSize is the size of a sector in bytes.
const SectorSize = 256

const (
	recordSize      = 128
	blockSize       = 1024
	maxBlocks       = 256
	directoryBlocks = 2
	extentSize      = 16 * blockSize
	erased          = 0xE5
	endOfText       = 0x1A
	lastUser        = 31
)

// A directory entry.
const (
	entrySize = 32
	nameAt    = 1
	endingAt  = 9
	extentAt  = 12
	countAt   = 15
	blocksAt  = 16
)

// Layout is the shape of a disk.
type Layout struct {
	Tracks   int
	Reserved int   // tracks before the directory
	Order    []int // the sector that holds each part of a track, counted from 1
}

// Bytes returns the size of an image.
func (l Layout) Bytes() int { return l.Tracks * len(l.Order) * SectorSize }

func (l Layout) blocks() int {
	return min(maxBlocks, (l.Tracks-l.Reserved)*len(l.Order)*SectorSize/blockSize)
}

// Capacity returns the bytes that a disk has for files.
func (l Layout) Capacity() int { return (l.blocks() - directoryBlocks) * blockSize }

// sector returns the nth sector of an image's blocks.
func (l Layout) sector(image []byte, n int) []byte {
	track := l.Reserved + n/len(l.Order)
	place := track*len(l.Order) + l.Order[n%len(l.Order)] - 1
	return image[place*SectorSize:][:SectorSize]
}

// ValidName reports whether a command could name the file.
func ValidName(name string) bool {
	stem, ending, _ := strings.Cut(strings.ToUpper(name), ".")
	fits := stem != "" && len(stem) <= endingAt-nameAt && len(ending) <= extentAt-endingAt
	return fits && !strings.ContainsFunc(stem+ending, unusual)
}

func unusual(r rune) bool {
	return !strings.ContainsRune("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!#$%&'()+-@^`{}~", r)
}

// Write returns an image of the files, which have valid names. Its reserved tracks are blank. A
// file's last record is filled up with Ctrl-Z.
func (l Layout) Write(files map[string][]byte) ([]byte, error) {
	area := bytes.Repeat([]byte{erased}, l.blocks()*blockSize)
	directory := area[:directoryBlocks*blockSize]
	block := directoryBlocks
	for _, name := range slices.Sorted(maps.Keys(files)) {
		data := files[name]
		data = slices.Concat(data, bytes.Repeat([]byte{endOfText}, -len(data)&(recordSize-1)))
		if len(data) > len(area)-block*blockSize {
			return nil, fmt.Errorf("%s does not fit in the disk's %d bytes", name, l.Capacity())
		}
		copy(area[block*blockSize:], data)
		for extent := 0; extent == 0 || extent*extentSize < len(data); extent++ {
			if len(directory) == 0 {
				return nil, fmt.Errorf("%s does not fit in the disk's directory", name)
			}
			size := min(extentSize, len(data)-extent*extentSize)
			block = putEntry(directory[:entrySize], name, extent, size, block)
			directory = directory[entrySize:]
		}
	}
	image := bytes.Repeat([]byte{erased}, l.Bytes())
	for n := range len(area) / SectorSize {
		copy(l.sector(image, n), area[n*SectorSize:])
	}
	return image, nil
}

// putEntry describes an extent that starts at a block, and returns the block after it.
func putEntry(entry []byte, name string, extent, size, block int) int {
	clear(entry)
	stem, ending, _ := strings.Cut(strings.ToUpper(name), ".")
	copy(entry[nameAt:], fmt.Sprintf("%-8s%-3s", stem, ending))
	entry[extentAt] = byte(extent)
	entry[countAt] = byte(size / recordSize)
	for i := 0; i*blockSize < size; i++ {
		entry[blocksAt+i] = byte(block)
		block++
	}
	return block
}

// Read returns the files of an image. Those of a user other than 0 are in a folder named by the
// number. A character that a host's name cannot hold becomes an underscore.
func (l Layout) Read(image []byte) (map[string][]byte, error) {
	if len(image) != l.Bytes() {
		return nil, errors.New("it is no longer of its first size")
	}
	var area []byte
	for n := range l.blocks() * blockSize / SectorSize {
		area = append(area, l.sector(image, n)...)
	}
	files := map[string][]byte{}
	for entry := range slices.Chunk(area[:directoryBlocks*blockSize], entrySize) {
		if entry[0] > lastUser {
			continue
		}
		name := entryName(entry)
		start := extentNumber(entry) * extentSize
		end := start + min(extentSize, int(entry[countAt])*recordSize)
		data := files[name]
		data = append(data, make([]byte, max(0, end-len(data)))...)
		for i, block := range entry[blocksAt:] {
			if int(block) >= l.blocks() {
				return nil, fmt.Errorf("%s has block %d, which is beyond the disk", name, block)
			}
			at := start + i*blockSize
			if block != 0 && at < end {
				copy(data[at:end], area[int(block)*blockSize:][:blockSize])
			}
		}
		files[name] = data
	}
	return files, nil
}

func extentNumber(entry []byte) int {
	const moduleAt, extentsInModule, modules = 14, 32, 16
	return int(entry[moduleAt]%modules)*extentsInModule + int(entry[extentAt]%extentsInModule)
}

func entryName(entry []byte) string {
	name := field(entry[nameAt:endingAt])
	if name == "" {
		name = "_"
	}
	ending := field(entry[endingAt:extentAt])
	if ending != "" {
		name += "." + ending
	}
	if entry[0] != 0 {
		name = fmt.Sprintf("%d/%s", entry[0], name)
	}
	return name
}

// field drops the attributes, which are the top bits of a name's characters.
func field(characters []byte) string {
	var text []byte
	for _, c := range characters {
		text = append(text, c&0x7F)
	}
	return strings.Map(func(r rune) rune {
		if unusual(r) {
			return '_'
		}
		return r
	}, strings.ToUpper(strings.TrimRight(string(text), " ")))
}
