package video

import "encoding/binary"

// Difference returns a range that holds every place at which two slices of one length differ. It may
// reach a few bytes further at each end. It is empty if they are the same.
func Difference(a, b []byte) (from, to int) {
	const step = 16
	b, to = b[:len(a)], len(a)
	for from+step <= to && same((*[step]byte)(a[from:]), (*[step]byte)(b[from:])) {
		from += step
	}
	for to-step >= from && same((*[step]byte)(a[to-step:]), (*[step]byte)(b[to-step:])) {
		to -= step
	}
	if to-from < step && string(a[from:to]) == string(b[from:to]) {
		return 0, 0
	}
	return from, to
}

func same(a, b *[16]byte) bool {
	word := binary.LittleEndian.Uint64
	return (word(a[:8])^word(b[:8]))|(word(a[8:])^word(b[8:])) == 0
}
