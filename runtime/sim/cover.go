package sim

import "unsafe"

// cover is a set of blocks of the host's memory, as several of the guest's addresses can lead to one
// byte. Blocks that are far apart share a bit, which at worst ends a lead for nothing.
type cover [4]uint64

var everything = cover{allBits, allBits, allBits, allBits}

const (
	blockBits    = 9
	longestWrite = 8
)

func hostAddress(bytes []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(bytes))) }

// add includes the start of any write that could reach the bytes.
func (s *cover) add(bytes []byte) {
	first, last := hostAddress(bytes)-(longestWrite-1), hostAddress(bytes)+uintptr(len(bytes))-1
	for block := first >> blockBits; block <= last>>blockBits; block++ {
		s[block/64%4] |= 1 << (block % 64)
	}
}

func (s *cover) has(written []byte) bool {
	block := hostAddress(written) >> blockBits
	return s[block/64%4]>>(block%64)&1 != 0
}

func (s *cover) join(more *cover) {
	for i := range s {
		s[i] |= more[i]
	}
}
