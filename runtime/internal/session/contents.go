package session

import (
	"io"

	"wirewrap/runtime/sim"
)

// streamer is a drive whose medium is too large to copy.
type streamer interface {
	Stream() (medium sim.Medium, data io.WriterTo, loaded bool)
}

// Bytes is a file's contents, which can be written any number of times.
type Bytes []byte

// WriteTo writes all the bytes.
func (b Bytes) WriteTo(w io.Writer) (int64, error) {
	n, err := w.Write(b)
	return int64(n), err
}

// Contents is what a drive holds. It is good until the machine next runs.
type Contents struct {
	Name     string
	ReadOnly bool
	Data     io.WriterTo
}

// ContentsOf is like [sim.Drive.Image], but makes no copy of a fixed disk.
func ContentsOf(drive sim.Drive) (contents Contents, loaded bool, err error) {
	if s, ok := drive.(streamer); ok {
		medium, data, loaded := s.Stream()
		return Contents{medium.Name, medium.ReadOnly, data}, loaded, nil
	}
	medium, loaded, err := drive.Image()
	return Contents{medium.Name, medium.ReadOnly, Bytes(medium.Data)}, loaded, err
}
