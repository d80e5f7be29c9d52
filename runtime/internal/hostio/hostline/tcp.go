package hostline

import (
	"context"
	"fmt"
	"net"
	"strconv"
	"strings"
	"time"
)

const dialTimeout = 30 * time.Second

// ParseAddress reads PORT or HOST:PORT. Without a host it means this computer's loopback
// interface, so a listener is public only if the user names a public address.
func ParseAddress(text string) (string, error) {
	host, port := "", text
	if strings.Contains(text, ":") {
		var err error
		host, port, err = net.SplitHostPort(text)
		if err != nil {
			return "", fmt.Errorf("%q is not of the form PORT or HOST:PORT", text)
		}
	}
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return "", fmt.Errorf("%q is not of the form PORT or HOST:PORT, with a port from 0 to 65535", text)
	}
	if host == "" {
		host = "127.0.0.1"
	}
	return net.JoinHostPort(host, port), nil
}

func dial(ctx context.Context, address string) (net.Conn, error) {
	return (&net.Dialer{Timeout: dialTimeout}).DialContext(ctx, "tcp", address)
}

// listener accepts connections for Poll to collect.
type listener struct {
	net.Listener
	arrivals chan net.Conn
	stop     chan struct{}
}

func listen(text string) (*listener, error) {
	address, err := ParseAddress(text)
	if err != nil {
		return nil, err
	}
	socket, err := net.Listen("tcp", address)
	if err != nil {
		return nil, err
	}
	l := &listener{socket, make(chan net.Conn), make(chan struct{})}
	go l.accept()
	return l, nil
}

func (l *listener) accept() {
	for {
		conn, err := l.Accept()
		if err != nil {
			return
		}
		select {
		case l.arrivals <- conn:
		case <-l.stop:
			turnAway(conn)
			return
		}
	}
}

// next returns a connection that is waiting, or nil. A nil listener has none.
func (l *listener) next() net.Conn {
	if l == nil {
		return nil
	}
	select {
	case conn := <-l.arrivals:
		return conn
	default:
		return nil
	}
}

func (l *listener) close() error {
	if l == nil {
		return nil
	}
	close(l.stop)
	return l.Close()
}

// turnAway closes a connection that nothing has been written to, so nothing can be lost.
func turnAway(conn net.Conn) { _ = conn.Close() }
