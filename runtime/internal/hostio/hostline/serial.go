package hostline

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"wirewrap/internal/remote"
	"wirewrap/runtime/internal/hostio/outfile"
)

// Deliver gives the machine an event, as an input.
type Deliver func(remote.Event) error

// Line is the host's end of one port.
type Line interface {
	// Poll gives the machine what has come from outside.
	Poll(Deliver) error
	Close() error
}

// Serial is the host's end of a serial cable.
type Serial struct {
	// Place says where the cable leads, such as the name of the pseudo-terminal.
	Place string
	// Live is true if there is a program on the far end, rather than a file.
	Live bool

	port     remote.Port
	polled   bool
	file     outfile.File
	output   *bufio.Writer
	source   []byte // what is left of a file to send
	listener *listener
	peer     *peer
	retired  retired
}

// OpenSerial connects a port to file:PATH, from:PATH, pty, listen:ADDRESS or connect:ADDRESS.
func OpenSerial(ctx context.Context, port remote.Port, target string) (*Serial, error) {
	s := &Serial{port: port}
	if err := s.open(ctx, target); err != nil {
		return nil, err
	}
	port.Observe(s.fromMachine)
	return s, nil
}

func (s *Serial) open(ctx context.Context, target string) (err error) {
	kind, place, _ := strings.Cut(target, ":")
	var stream io.ReadWriteCloser
	s.Place = place
	switch {
	case kind == "file" && place != "":
		s.file, err = outfile.Append(place)
		if err == nil {
			s.output = bufio.NewWriter(s.file)
		}
		return err
	case kind == "from" && place != "":
		return s.openSource(place)
	case target == "pty":
		stream, s.Place, err = openPseudoTerminal()
	case kind == "listen":
		s.listener, err = listen(place)
		if err == nil {
			s.Place, s.Live = s.listener.Addr().String(), true
		}
		return err
	case kind == "connect":
		s.Place, err = ParseAddress(place)
		if err == nil {
			stream, err = dial(ctx, s.Place)
		}
	default:
		err = errors.New("this is not file:PATH, from:PATH, pty, listen:[HOST:]PORT or connect:[HOST:]PORT")
	}
	if err == nil {
		s.peer, s.Live = newPeer(stream), true
	}
	return err
}

// maxSource is more than a day's worth at 9600 baud.
const maxSource = 128 << 20

// openSource reads the whole file at once, so that its bytes come at the same emulated times on every run.
func (s *Serial) openSource(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() || info.Size() > maxSource {
		return fmt.Errorf("%s is not a regular file of at most %d bytes", path, maxSource)
	}
	s.source, err = os.ReadFile(path)
	return err
}

func (s *Serial) fromMachine(e remote.Event) {
	switch {
	case s.output != nil:
		_, _ = s.output.Write(e.Data) // Flush reports the error
	case s.peer != nil:
		s.peer.send(e.Data)
	}
}

// Poll implements Line.
func (s *Serial) Poll(deliver Deliver) error {
	if !s.polled {
		s.polled = true
		if err := s.announce(deliver); err != nil {
			return err
		}
	}
	if s.output != nil {
		return s.output.Flush()
	}
	if n := min(len(s.source), s.port.Room()); n > 0 {
		data := s.source[:n:n]
		s.source = s.source[n:]
		return deliver(remote.Event{Kind: remote.Data, Data: data})
	}
	if s.peer != nil {
		if err := s.peer.feed(s.port.Room(), deliver); err != nil {
			return err
		}
	}
	return s.acceptClient(deliver)
}

func (s *Serial) announce(deliver Deliver) error {
	if s.listener == nil {
		return deliver(remote.Event{Kind: remote.Connect})
	}
	// A restored machine may remember a client that is no more.
	return errors.Join(deliver(remote.Event{Kind: remote.Attach}), deliver(remote.Event{Kind: remote.HangUp}))
}

// acceptClient lets in the next client once the last has finished sending. Until then that one
// goes on receiving, so it may close its own direction and wait for an answer.
func (s *Serial) acceptClient(deliver Deliver) error {
	if s.peer != nil && !s.peer.ended {
		return nil
	}
	conn := s.listener.next()
	if conn == nil {
		return nil
	}
	s.retired.add(s.peer)
	s.peer = newPeer(conn)
	return deliver(remote.Event{Kind: remote.Connect})
}

// Close implements Line.
func (s *Serial) Close() error {
	if s.output != nil {
		return errors.Join(s.output.Flush(), s.file.Close())
	}
	s.retired.add(s.peer)
	s.peer = nil
	return errors.Join(s.listener.close(), s.retired.wait())
}
