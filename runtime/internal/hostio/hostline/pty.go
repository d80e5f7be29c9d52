package hostline

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/creack/pty"
	"golang.org/x/term"
)

// pseudoTerminal is the master side. It holds the other side open too, so that programs
// can come and go there without ending the stream.
type pseudoTerminal struct {
	*os.File
	slave *os.File
}

func (p pseudoTerminal) Close() error {
	slaveErr := p.slave.Close()
	drainErr := drain(p.File, p.slave.Name())
	return errors.Join(slaveErr, drainErr, p.File.Close())
}

func openPseudoTerminal() (stream io.ReadWriteCloser, name string, err error) {
	master, slave, err := pty.Open()
	if errors.Is(err, pty.ErrUnsupported) {
		return nil, "", errors.New("this system has no pseudo-terminals; use listen:PORT")
	} else if err != nil {
		return nil, "", fmt.Errorf("no pseudo-terminal: %w", err)
	}
	p := pseudoTerminal{master, slave}
	// Otherwise the terminal would echo the guest's output back to it.
	if _, err := term.MakeRaw(int(slave.Fd())); err != nil {
		return nil, "", errors.Join(err, p.Close())
	}
	return p, slave.Name(), nil
}
