package remote

import "fmt"

// Kind says what has happened. The names are stored in recordings.
type Kind string

// The kinds of event.
const (
	Data   Kind = "data"   // either way
	HangUp Kind = "hangup" // either way: the connection has ended

	Attach       Kind = "attach"       // from the host: a cable has something on its end
	Connect      Kind = "connect"      // from the host: a peer has arrived, or has answered a call
	Ring         Kind = "ring"         // from the host: someone is calling
	Busy         Kind = "busy"         // from the host: the number dialled is engaged
	Unobtainable Kind = "unobtainable" // from the host: there is no such number

	Dial Kind = "dial" // from the machine; Data is the number
)

// MaxQueue is the most bytes that a port holds for the guest.
const MaxQueue = 1 << 16

// Event is one thing that passes over a line.
type Event struct {
	Kind Kind   `json:"kind"`
	Data []byte `json:"data,omitempty"`
}

// Port is exposed by a part at the machine's end of a line.
type Port interface {
	// Telephone reports whether the line is a telephone line rather than a cable.
	Telephone() bool
	// Observe calls f with each event from the machine. Its Data lasts only for the call.
	Observe(f func(Event))
	// Deliver takes an event from the host. It is an input, so it goes through the session.
	Deliver(Event) error
	// Room returns how many bytes the port would like now.
	Room() int
	// Engaged reports whether a connection or a call is under way.
	Engaged() bool
}

// Observers holds the functions that a part calls with its events.
type Observers struct {
	all  []func(Event)
	data [1]byte
}

// Observe implements part of Port.
func (o *Observers) Observe(f func(Event)) { o.all = append(o.all, f) }

// Tell passes an event on.
func (o *Observers) Tell(e Event) {
	for _, f := range o.all {
		f(e)
	}
}

// TellByte passes one byte on.
func (o *Observers) TellByte(b byte) {
	o.data[0] = b
	o.Tell(Event{Data, o.data[:]})
}

// Queue holds bytes on their way to the guest.
type Queue struct {
	Bytes []byte `json:",omitempty"`
}

// Push adds bytes, unless that would exceed MaxQueue.
func (q *Queue) Push(data ...byte) error {
	if len(q.Bytes)+len(data) > MaxQueue {
		return fmt.Errorf("the port holds at most %d bytes, and %d are already waiting",
			MaxQueue, len(q.Bytes))
	}
	q.Bytes = append(q.Bytes, data...)
	return nil
}

// Pop removes the oldest byte. It keeps the storage, so that a steady flow allocates nothing.
func (q *Queue) Pop() byte {
	b := q.Bytes[0]
	q.Bytes = q.Bytes[:copy(q.Bytes, q.Bytes[1:])]
	return b
}

// Len returns the number of bytes waiting.
func (q *Queue) Len() int { return len(q.Bytes) }

// Room returns how many bytes would fill the queue to size. It returns zero while the queue is
// more than half full, so that bytes come in batches.
func (q *Queue) Room(size int) int {
	if q.Len() > size/2 {
		return 0
	}
	return size - q.Len()
}
