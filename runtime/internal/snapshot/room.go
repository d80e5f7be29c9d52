package snapshot

import (
	"bytes"
	"encoding/base64"
	"fmt"

	"wirewrap/runtime/internal/session"
)

// CheckDisks refuses fixed disks that already hold more than a state has room for. Finding that
// out by saving would take several times their size in memory.
func CheckDisks(s *session.Session) error {
	var used usedBytes
	for _, drive := range s.Drives {
		// Only a fixed disk is streamed, and it is never in error.
		held, _, _ := session.ContentsOf(drive.Device)
		if _, whole := held.Data.(session.Bytes); !whole {
			_, _ = held.Data.WriteTo(&used)
		}
	}
	return used.check()
}

// usedBytes counts the pieces written to it that are not all zeros, which a state leaves out.
type usedBytes int

func (u *usedBytes) Write(piece []byte) (int, error) {
	if bytes.Count(piece, []byte{0}) < len(piece) {
		*u += usedBytes(len(piece))
	}
	return len(piece), nil
}

func (u usedBytes) check() error {
	if base64.StdEncoding.EncodedLen(int(u)) > maxSize {
		const format = "a state has room for %d MB of fixed disks, and %d MB of them are in use"
		return fmt.Errorf(format, maxSize*3/4>>20, u>>20)
	}
	return nil
}
