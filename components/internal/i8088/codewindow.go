package i8088

import (
	"unsafe"

	"wirewrap/runtime/sim"
)

// codeSpan is how far from its first byte an instruction and the queue after it can reach.
const codeSpan = 16

// codeWindow is the part of a page around IP from which instructions can be recalled.
type codeWindow struct {
	bytes []byte // an instruction is in the window if its first eight bytes are
	first uint32 // the IP of bytes[0]
	base  uint32 // the address of CS
	page  *sim.Page
}

// moveWindow puts the window around IP, and reports whether code can be recalled there.
func (c *cpu) moveWindow() bool {
	addr := c.code(c.IP)
	page := c.readPages[addr>>sim.PageBits]
	if page.Memory() == nil || !contiguous(addr, c.IP, codeSpan) {
		return false
	}
	at := addr & sim.PageMask
	behind, ahead := min(c.IP, at), min(sim.PageSize-at, ipMask+1-c.IP)-codeSpan+8
	c.window = codeWindow{bytes: page.Memory()[at-behind : at+ahead], first: c.IP - behind,
		base: uint32(c.Segments[cs]) << 4, page: page}
	return true
}

// codeAtIP returns the window from IP on.
func (c *cpu) codeAtIP() []byte { return c.window.bytes[c.IP-c.window.first:] }

// overwrites reports whether bytes that are about to be written may be in the queue, or in the
// instruction that begins at code. It compares the host's addresses, as several of the guest's
// can lead to one byte.
func overwrites(written []byte, code *byte) bool { return overlap(written, code, codeSpan) }

// overlap reports whether some bytes are among the count from first on, or just after them.
func overlap(bytes []byte, first *byte, count int) bool {
	last := uintptr(unsafe.Pointer(unsafe.SliceData(bytes))) + uintptr(len(bytes)) - 1
	return last-uintptr(unsafe.Pointer(first)) < uintptr(count+len(bytes))
}
