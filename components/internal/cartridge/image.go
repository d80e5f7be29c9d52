package cartridge

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"math/bits"
	"strconv"

	"wirewrap/internal/format/crc16"
	"wirewrap/internal/format/filetype"
	"wirewrap/internal/lazy"
)

const (
	jrcMagic     = "PCjr Cartridge image file"
	jrcSegmentAt = 0x1CE
	jrcMaskAt    = 0x1D0
	jrcHeader    = 0x200

	pcjrCartMagic     = "Filename: "
	pcjrCartCreatedAt = 0x14
	pcjrCartHeader    = 128

	signature = "\x55\xAA"
	lengthAt  = 2
	block     = 512
	scanStep  = 2 << 10
	maxROM    = 2 * chipSize
	erased    = 0xFF

	// Imagic's two 8 KB chips were dumped as 40 KB, with the gap between them.
	imagicChip = 8 << 10
	imagicDump = chipSize + imagicChip
)

// pcjrCartSegment finds the start address in the header's text, where it has no fixed place.
var pcjrCartSegment = lazy.Regexp(`(?i)\b([D-F][08]00)0?h?\b`)

// layout is a cartridge as the processor sees it.
type layout struct {
	space   []byte
	selects uint64
}

// allUndecoded stands for the address lines of a ROM that repeats through its chip select, as one
// does unless its header says otherwise.
const allUndecoded = chipSize - 1

// readHeader returns the ROM in a file. A JRC or PCJrCart header also gives its address, which is
// otherwise 0, and a JRC header the address lines that it does not decode.
func readHeader(file []byte) (rom []byte, address, undecoded int) {
	switch {
	case bytes.HasPrefix(file, []byte(jrcMagic)):
		if len(file) <= jrcHeader {
			return nil, 0, 0
		}
		address = int(binary.LittleEndian.Uint16(file[jrcSegmentAt:])) << 4
		undecoded = int(binary.LittleEndian.Uint16(file[jrcMaskAt:])) << 4
		if undecoded >= maxROM {
			// No cartridge could ignore these lines, so the field is not a mask.
			undecoded = allUndecoded
		}
		return file[jrcHeader:], address, undecoded
	case bytes.HasPrefix(file, []byte(pcjrCartMagic)):
		if len(file) <= pcjrCartHeader {
			return nil, 0, 0
		}
		if m := pcjrCartSegment().FindSubmatch(file[pcjrCartCreatedAt:pcjrCartHeader]); m != nil {
			segment, _ := strconv.ParseUint(string(m[1]), 16, 16)
			address = int(segment) << 4
		}
		return file[pcjrCartHeader:], address, allUndecoded
	}
	return file, 0, allUndecoded
}

// decode lays a cartridge file out in the address space. base is where a raw image goes. With
// repeat, the ROM repeats through its chip select whatever its header says.
func decode(name string, data []byte, base int, repeat bool) (*layout, error) {
	file, given, err := unpack(name, data)
	if err != nil {
		return nil, err
	}
	rom, address, undecoded := readHeader(file)
	address = cmp.Or(address, given)
	hasHeader := len(rom) < len(file)
	refuse := func(expected, cause string) (*layout, error) {
		if !hasHeader {
			cause = cmp.Or(filetype.Explain(file), cause)
		}
		return nil, fmt.Errorf("this file has %d bytes, but %s; %s", len(file), expected, cause)
	}
	const sizes = "a cartridge has up to 64 KB of ROM in blocks of 512 bytes, " +
		"after any JRC or PCJrCart header"
	switch {
	case len(rom) > maxROM:
		return refuse(sizes, "it may be a disk image")
	case len(rom) == 0 || len(rom)%block != 0:
		return refuse(sizes, "it was probably cut short")
	case address == 0:
		address = placeRaw(rom, base)
		if address == 0 {
			const lacks = "neither the signature 55h AAh of a cartridge nor the reset jump of a system ROM"
			return refuse(lacks, "it may be for another machine")
		}
	}
	if address < spaceStart || address%block != 0 || address+len(rom) > spaceEnd {
		outside := fmt.Sprintf("its ROM at %Xh does not lie within D0000h to FFFFFh", address)
		return refuse(outside, "its header may be damaged")
	}
	// A ROM may claim more bytes than the file has, because a small one repeats. If the CRC over
	// the claimed length is wrong too, the file is short. Other CRC errors are left to the firmware.
	claimed := int(rom[lengthAt]) * block
	claimsMore := bytes.HasPrefix(rom, []byte(signature)) && claimed > len(rom)
	if repeat || claimsMore {
		undecoded |= allUndecoded
	}
	l := &layout{space: bytes.Repeat([]byte{erased}, spaceSize)}
	l.place(rom, address-spaceStart, undecoded)
	if claimsMore {
		seen := l.space[address-spaceStart:]
		if claimed > len(seen) || crc16.Sum(seen[:claimed]) != 0 {
			return refuse(fmt.Sprintf("its ROM says that it has %d",
				claimed), "it was probably cut short")
		}
	}
	return l, nil
}

// placeRaw returns the address of a ROM that comes with none, or 0 if it is no cartridge.
func placeRaw(rom []byte, base int) int {
	const resetVector, jumpFar = 16, 0xEA
	signed := false
	for at := 0; at < len(rom); at += scanStep {
		signed = signed || bytes.HasPrefix(rom[at:], []byte(signature))
	}
	jump := rom[len(rom)-resetVector:]
	target := int(binary.LittleEndian.Uint16(jump[3:])) << 4
	hasResetJump := jump[0] == jumpFar && target >= systemROM
	switch {
	case hasResetJump && !bytes.HasPrefix(rom, []byte(signature)):
		return spaceEnd - len(rom)
	case base >= systemROM:
		return base
	case !signed:
		return 0
	case len(rom) == chipSize:
		return base | chipSize
	}
	return base
}

// isImagicDump reports whether a ROM is two 8 KB chips with one repeated byte between them.
func isImagicDump(rom []byte) bool {
	if len(rom) != imagicDump {
		return false
	}
	gap := rom[imagicChip:chipSize]
	return bytes.Count(gap, gap[:1]) == len(gap)
}

// place gives each chip select its share of a ROM that starts at an offset in the space.
func (l *layout) place(rom []byte, at, undecoded int) {
	if at%chipSize == 0 && isImagicDump(rom) {
		l.place(rom[:imagicChip], at, allUndecoded)
		l.place(rom[chipSize:], at+chipSize, allUndecoded)
		return
	}
	// Without A15 decoded, the ROM answers on both chip selects of its pair.
	if undecoded&chipSize != 0 && at%chipSize+len(rom) <= chipSize {
		l.place(rom, at^chipSize, undecoded&^chipSize)
	}
	for len(rom) > 0 {
		chip, offset := at/chipSize, at%chipSize
		share := rom[:min(len(rom), chipSize-offset)]
		// The chip is the smallest that holds the share, and repeats where only undecoded lines differ.
		size := 1 << bits.Len(uint(offset^(offset+len(share)-1)))
		for copyAt := offset % size; copyAt < chipSize; copyAt += size {
			if (copyAt^offset)&^undecoded == 0 {
				copy(l.space[chip*chipSize+copyAt:], share)
			}
		}
		l.selects |= 1 << chip
		rom = rom[len(share):]
		at += len(share)
	}
}
