package video

import (
	"bytes"
	"encoding/binary"
)

// Extent is the places in a line from one up to, but not including, another.
type Extent struct{ From, To int }

// IsEmpty reports whether there are none.
func (e Extent) IsEmpty() bool { return e.From >= e.To }

// Difference returns an extent that holds each place at which two slices of one length differ. It may
// reach up to seven places too far at each end. It is empty if they are the same.
func Difference(a, b []byte) Extent {
	if bytes.Equal(a, b) {
		return Extent{}
	}
	const step = 8
	order := binary.LittleEndian
	from, to := 0, len(a)
	a, b = a[:to:to], b[:to:to]
	for from <= to-step && order.Uint64(a[from:from+step]) == order.Uint64(b[from:from+step]) {
		from += step
	}
	for to-step >= from && order.Uint64(a[to-step:to]) == order.Uint64(b[to-step:to]) {
		to -= step
	}
	return Extent{from, to}
}
