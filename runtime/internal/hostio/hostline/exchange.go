package hostline

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strings"

	"wirewrap/internal/remote"
)

// Directory gives the TCP address of each telephone number. A guest can reach no other.
type Directory map[string]string

// Add reads NUMBER=[HOST:]PORT. The number may have the usual punctuation.
func (d Directory) Add(entry string) error {
	written, place, found := strings.Cut(entry, "=")
	number := strings.NewReplacer(" ", "", "-", "", "(", "", ")", "", ".", "").Replace(written)
	if !found || number == "" || strings.Trim(number, "0123456789*#") != "" {
		return errors.New("this is not NUMBER=[HOST:]PORT, with a number of digits, * and #")
	}
	if d[number] != "" {
		return fmt.Errorf("the number %s is given twice", number)
	}
	address, err := ParseAddress(place)
	if err == nil {
		d[number] = address
	}
	return err
}

// Exchange is the telephone network, as one modem sees it.
type Exchange struct {
	port      remote.Port
	directory Directory
	note      func(string)
	listener  *listener

	polled      bool
	wrongNumber bool // the number dialled is not in the directory
	attempt     *attempt
	peer        *peer
	retired     retired
}

// attempt is an outgoing call that has not yet been answered.
type attempt struct {
	cancel context.CancelFunc
	done   chan struct{}
	conn   net.Conn
	err    error
}

// NewExchange connects a modem to the numbers in a directory. note hears why a call failed.
func NewExchange(port remote.Port, directory Directory, note func(string)) *Exchange {
	x := &Exchange{port: port, directory: directory, note: note}
	port.Observe(x.fromMachine)
	return x
}

// Answer makes each connection to an address ring the modem, and returns the address in full.
func (x *Exchange) Answer(address string) (place string, err error) {
	x.listener, err = listen(address)
	if err != nil {
		return "", err
	}
	return x.listener.Addr().String(), nil
}

func (x *Exchange) fromMachine(e remote.Event) {
	switch {
	case e.Kind == remote.Dial:
		x.clear()
		x.call(string(e.Data))
	case e.Kind == remote.HangUp:
		x.clear()
	case x.peer != nil:
		x.peer.send(e.Data)
	}
}

func (x *Exchange) call(number string) {
	address := x.directory[number]
	x.wrongNumber = address == ""
	if x.wrongNumber {
		x.note(fmt.Sprintf("the modem dialled %s, which no --phone gives", number))
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	a := &attempt{cancel: cancel, done: make(chan struct{})}
	x.attempt = a
	go func() {
		defer close(a.done)
		a.conn, a.err = dial(ctx, address)
	}()
}

func (x *Exchange) clear() {
	if a := x.attempt; a != nil {
		a.cancel()
		<-a.done
		if a.conn != nil {
			turnAway(a.conn)
		}
	}
	x.retired.add(x.peer)
	x.wrongNumber, x.attempt, x.peer = false, nil, nil
}

// Poll implements Line.
func (x *Exchange) Poll(deliver Deliver) error {
	if kind := x.nextEvent(); kind != "" {
		return deliver(remote.Event{Kind: kind})
	}
	if x.peer != nil {
		return x.peer.feed(x.port.Room(), deliver)
	}
	return nil
}

// nextEvent returns what has become of the line since the last poll, if anything.
func (x *Exchange) nextEvent() remote.Kind {
	if !x.polled {
		// A restored machine may remember a call that is no more.
		x.polled = true
		if x.port.Engaged() && x.attempt == nil && !x.wrongNumber {
			return remote.HangUp
		}
	}
	if x.wrongNumber {
		x.wrongNumber = false
		return remote.Unobtainable
	}
	if a := x.attempt; a != nil {
		select {
		case <-a.done:
			return x.finishAttempt(a)
		default:
		}
	}
	conn := x.listener.next()
	if conn == nil {
		return ""
	}
	if x.port.Engaged() {
		turnAway(conn)
		return ""
	}
	x.peer = newPeer(conn)
	return remote.Ring
}

func (x *Exchange) finishAttempt(a *attempt) remote.Kind {
	a.cancel()
	x.attempt = nil
	if a.err != nil {
		x.note("the modem's call failed: " + a.err.Error())
		return remote.Busy
	}
	x.peer = newPeer(a.conn)
	return remote.Connect
}

// Close implements Line.
func (x *Exchange) Close() error {
	x.clear()
	return errors.Join(x.listener.close(), x.retired.wait())
}
