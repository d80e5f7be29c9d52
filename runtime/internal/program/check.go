package program

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"wirewrap/internal/progress"
)

// largestCOM leaves room in a segment for the PSP and a return address.
const largestCOM = 0x10000 - 0x100 - 2

// An EXE file's header.
const (
	exeHeaderSize   = 28
	exePagesAt      = 4
	exeFixupsAt     = 6
	exeParagraphsAt = 8
	exeFixupTableAt = 24
	newHeaderAt     = 0x3C
)

var le = binary.LittleEndian

// checkCode refuses a file that cannot be a program for the system. The error is about "it".
func checkCode(name string, code []byte, system progress.System) error {
	isEXE := bytes.HasPrefix(code, []byte("MZ")) || bytes.HasPrefix(code, []byte("ZM"))
	switch {
	case len(code) == 0:
		return errors.New("it is empty")
	case bytes.HasPrefix(code, []byte("\x7FELF")):
		return errors.New("it is a Linux program")
	case system == progress.CPM && (extension(name) != ".COM" || isEXE || looksLikeDOS(code)):
		return errors.New("it is a DOS program, for an 8086, and this machine runs CP/M programs")
	case system == progress.CPM || extension(name) == ".BAT":
		return nil
	case isEXE:
		return checkEXE(code)
	case looksLikeCPM(code):
		return errors.New("it is a CP/M program, for an 8080 or Z80, and this machine runs DOS programs")
	case len(code) > largestCOM:
		return fmt.Errorf("it has %d bytes and no EXE header, and a COM program has at most %d",
			len(code), largestCOM)
	}
	return nil
}

func checkEXE(code []byte) error {
	if len(code) < exeHeaderSize {
		return errors.New("its EXE header is cut short")
	}
	word := func(at int) int { return int(le.Uint16(code[at:])) }
	const page, paragraph, fixupSize = 512, 16, 4
	header := word(exeParagraphsAt) * paragraph
	fixupsEnd := word(exeFixupTableAt) + fixupSize*word(exeFixupsAt)
	switch {
	case isForWindows(code):
		return errors.New("it is a Windows program, for a later processor")
	case word(exePagesAt)*page <= header:
		return errors.New("its EXE header leaves no room for any code")
	// Some linkers get the length of the last page wrong, so only a missing page counts.
	case len(code) <= header || len(code) < (word(exePagesAt)-1)*page:
		return fmt.Errorf("it is cut short: it has %d bytes, and its EXE header promises %d pages of %d",
			len(code), word(exePagesAt), page)
	case word(exeFixupsAt) > 0 && fixupsEnd > len(code):
		return errors.New("its relocation table runs past its end")
	}
	return nil
}

// isForWindows looks for a second header. One for OS/2 does not count, as such a program may also
// run under DOS.
func isForWindows(code []byte) bool {
	const targetAt, windows = 0x36, 2
	if len(code) < newHeaderAt+4 {
		return false
	}
	header := code[min(uint64(le.Uint32(code[newHeaderAt:])), uint64(len(code))):]
	is16Bit := bytes.HasPrefix(header, []byte("NE")) && len(header) > targetAt
	return bytes.HasPrefix(header, []byte("PE\x00\x00")) || is16Bit && header[targetAt] == windows
}

// A COM file does not say what it is for, so these two go by how it calls its system. They hold
// only in clear cases, since a wrong refusal is worse than a program that crashes its machine.

func looksLikeCPM(code []byte) bool {
	// This is a jump for an 8080. For an 8086 it is a return, with which no long program starts.
	const jump, shortProgram = 0xC3, 16
	calls := cpmCalls(code)
	if code[0] == jump && len(code) > shortProgram {
		return calls > 0
	}
	interrupts := bytes.Count(code, []byte{0xCD, 0x21}) + bytes.Count(code, []byte{0xCD, 0x10})
	return interrupts == 0 && calls > 0 && bytes.Contains(code, []byte{0xCD, 0x05, 0x00})
}

func looksLikeDOS(code []byte) bool {
	const moveAH, moveAX = 0xB4, 0xB8
	calls := 0
	for i := 2; i+2 <= len(code); i++ {
		interrupt := code[i] == 0xCD && (code[i+1] == 0x21 || code[i+1] == 0x10)
		if interrupt && (code[i-2] == moveAH || i > 2 && code[i-3] == moveAX) {
			calls++
		}
	}
	return calls > cpmCalls(code)
}

// cpmCalls counts the calls and jumps to the BDOS.
func cpmCalls(code []byte) int {
	return bytes.Count(code, []byte{0xCD, 0x05, 0x00}) + bytes.Count(code, []byte{0xC3, 0x05, 0x00})
}
