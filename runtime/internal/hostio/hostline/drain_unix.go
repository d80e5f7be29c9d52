//go:build unix

package hostline

import (
	"os"
	"time"

	"golang.org/x/sys/unix"
)

const (
	// drainTime is how long a program that has the pseudo-terminal open gets to read the rest.
	drainTime   = 10 * time.Second
	drainPeriod = 10 * time.Millisecond
)

// drain waits until the far side has read what was sent, or nobody has it open. Closing the master
// would discard the rest. The caller has closed its own copy of the far side.
func drain(master *os.File, farSide string) error {
	deadline := time.Now().Add(drainTime)
	for !signalled(master, unix.POLLHUP) && mayHoldInput(farSide) {
		if time.Now().After(deadline) {
			return errNotReading
		}
		time.Sleep(drainPeriod)
	}
	return nil
}

func mayHoldInput(terminal string) bool {
	file, err := os.OpenFile(terminal, os.O_RDONLY|unix.O_NOCTTY|unix.O_NONBLOCK, 0)
	if err != nil {
		// A program has taken it for itself alone.
		return true
	}
	defer func() { _ = file.Close() }()
	return signalled(file, unix.POLLIN)
}

// signalled reports whether poll gives an event for a file now.
func signalled(file *os.File, event int16) bool {
	polled := []unix.PollFd{{Fd: int32(file.Fd()), Events: event}}
	for {
		if _, err := unix.Poll(polled, 0); err != unix.EINTR {
			return polled[0].Revents&event != 0
		}
	}
}
