package hostline

import (
	"errors"
	"io"
	"sync"
	"time"

	"wirewrap/internal/remote"
)

const (
	readSize = 4096
	// maxUnsent is what is kept for a peer that does not read.
	maxUnsent = 1 << 20
	// lingerTime is how long a peer gets to take the last bytes.
	lingerTime = 2 * time.Second
)

var errNotReading = errors.New("the far end is not reading, so some of the machine's output was dropped")

// peer is one stream, buffered so that the machine never waits for it.
type peer struct {
	stream io.ReadWriteCloser

	incoming chan []byte // closed at the end of the stream
	unread   []byte
	ended    bool

	mutex   sync.Mutex
	unsent  []byte
	failure error

	wake          chan struct{}
	stop, flushed chan struct{}
}

func newPeer(stream io.ReadWriteCloser) *peer {
	p := &peer{stream: stream, incoming: make(chan []byte, 1), wake: make(chan struct{}, 1),
		stop: make(chan struct{}), flushed: make(chan struct{})}
	go p.read()
	go p.write()
	return p
}

func (p *peer) read() {
	defer close(p.incoming)
	for {
		data := make([]byte, readSize)
		n, err := p.stream.Read(data)
		select {
		case p.incoming <- data[:n]:
		case <-p.stop:
			return
		}
		if err != nil {
			return
		}
	}
}

func (p *peer) write() {
	defer close(p.flushed)
	for stopping := false; !stopping; {
		select {
		case <-p.wake:
		case <-p.stop:
			stopping = true
		}
		p.mutex.Lock()
		data := p.unsent
		p.unsent = nil
		p.mutex.Unlock()
		if len(data) > 0 {
			// A peer that has gone shows as the end of what it sends.
			_, _ = p.stream.Write(data)
		}
	}
}

func (p *peer) send(data []byte) {
	p.mutex.Lock()
	if len(p.unsent) < maxUnsent {
		p.unsent = append(p.unsent, data...)
	} else {
		p.failure = errNotReading
	}
	p.mutex.Unlock()
	select {
	case p.wake <- struct{}{}:
	default:
	}
}

// feed passes on as many bytes as the port has room for, and then the end of the stream.
func (p *peer) feed(room int, deliver Deliver) error {
	for len(p.unread) == 0 && !p.ended {
		select {
		case data, open := <-p.incoming:
			p.unread, p.ended = data, !open
			if p.ended {
				return deliver(remote.Event{Kind: remote.HangUp})
			}
		default:
			return nil
		}
	}
	n := min(room, len(p.unread))
	if n == 0 {
		return nil
	}
	data := p.unread[:n:n]
	p.unread = p.unread[n:]
	return deliver(remote.Event{Kind: remote.Data, Data: data})
}

// close sends what is left, if the peer will take it.
func (p *peer) close() error {
	close(p.stop)
	select {
	case <-p.flushed:
	case <-time.After(lingerTime):
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return errors.Join(p.failure, p.stream.Close())
}

// retired closes peers in the background, so that one which lingers does not hold the machine up.
type retired struct {
	closing sync.WaitGroup
	mutex   sync.Mutex
	err     error // the first
}

func (r *retired) add(p *peer) {
	if p == nil {
		return
	}
	r.closing.Go(func() {
		err := p.close()
		r.mutex.Lock()
		defer r.mutex.Unlock()
		if r.err == nil {
			r.err = err
		}
	})
}

func (r *retired) wait() error {
	r.closing.Wait()
	return r.err
}
