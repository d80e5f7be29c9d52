package cassette

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"math"

	"wirewrap/internal/format/filetype"
	"wirewrap/runtime/sim"
)

const (
	riffHeader  = 12
	chunkHeader = 8

	formatPCM        = 1
	formatFloat      = 3
	formatExtensible = 0xFFFE

	minRate, maxRate = 8000, 384000
	maxChannels      = 16
	// A program that writes to a pipe cannot go back to fill in a size, so it puts this or more.
	unknownSize = 0x7FFF0000
)

var le = binary.LittleEndian

// blankWAV is a new tape: 16 bits, one channel, 44,100 Hz and no samples.
var blankWAV = []byte("RIFF\x24\x00\x00\x00WAVE" +
	"fmt \x10\x00\x00\x00\x01\x00\x01\x00\x44\xAC\x00\x00\x88\x58\x01\x00\x02\x00\x10\x00" +
	"data\x00\x00\x00\x00")

// wav is a sound file, split around its samples so that more can be added and the rest kept.
type wav struct {
	before, samples, after []byte
	rate, channels, width  int
	float                  bool
	factAt                 int // where a fact chunk counts the frames; 0 if none does
}

func parseWAV(file []byte) (*wav, error) {
	refuse := func(format string, args ...any) (*wav, error) {
		return nil, fmt.Errorf("this file has %d bytes, but %s",
			len(file), fmt.Sprintf(format, args...))
	}
	if len(file) < riffHeader || string(file[:4]) != "RIFF" || string(file[8:riffHeader]) != "WAVE" {
		cause := filetype.Explain(file)
		if bytes.HasPrefix(file, []byte("RIFF")) {
			cause = ""
		}
		return refuse("no WAV header, which a tape needs; %s",
			cmp.Or(cause, "it may be a tape in another format"))
	}
	w := &wav{}
	for at := riffHeader; at+chunkHeader <= len(file); {
		name := string(file[at : at+4])
		size := int64(le.Uint32(file[at+4:]))
		at += chunkHeader
		left := int64(len(file) - at)
		wrongTotal := int(le.Uint32(file[4:]))+chunkHeader != len(file)
		if name == "data" && (size >= unknownSize || size == 0 && wrongTotal) {
			// The writer never filled the size in, so the samples run to the end of the file.
			size = left
		}
		if size > left {
			return refuse("its %q chunk needs %d; it was probably cut short", name, int64(at)+size)
		}
		body := file[at : at+int(size)]
		next := min(at+len(body)+len(body)%2, len(file))
		switch {
		case name == "fmt ":
			if !w.setFormat(body) {
				return refuse("it is not PCM or floating-point sound of %d to %d Hz; "+
					"it may be compressed, so convert it to 16-bit PCM", minRate, maxRate)
			}
		case name == "fact" && size >= 4:
			w.factAt = at
		case name == "data" && w.rate != 0:
			w.before, w.samples, w.after = file[:at], body[:len(body)-len(body)%w.frameSize()], file[next:]
			return w, nil
		}
		at = next
	}
	return refuse("not the format and data chunks of a WAV file; it was probably cut short")
}

func (w *wav) setFormat(chunk []byte) bool {
	const (
		channelsAt  = 2
		rateAt      = 4
		bitsAt      = 14
		basicSize   = 16
		subformatAt = 24
	)
	if len(chunk) < basicSize {
		return false
	}
	format := le.Uint16(chunk)
	if format == formatExtensible && len(chunk) >= subformatAt+2 {
		format = le.Uint16(chunk[subformatAt:])
	}
	w.channels = int(le.Uint16(chunk[channelsAt:]))
	w.rate = int(le.Uint32(chunk[rateAt:]))
	w.width = (int(le.Uint16(chunk[bitsAt:])) + 7) / 8
	w.float = format == formatFloat
	validPCM := format == formatPCM && w.width >= 1 && w.width <= 4
	validFloat := w.float && (w.width == 4 || w.width == 8)
	return (validPCM || validFloat) &&
		w.channels >= 1 && w.channels <= maxChannels &&
		w.rate >= minRate && w.rate <= maxRate
}

func (w *wav) frameSize() int { return w.channels * w.width }
func (w *wav) frames() int    { return len(w.samples) / w.frameSize() }

func (w *wav) clock() sim.Clock { return sim.Hertz(int64(w.rate)) }

// sample returns one channel of a frame, at 24-bit scale.
func (w *wav) sample(frame, channel int) int64 {
	const fullScale = 1 << 23
	s := w.samples[frame*w.frameSize()+channel*w.width:][:w.width]
	switch {
	case w.float:
		v := float64(math.Float32frombits(le.Uint32(s)))
		if w.width == 8 {
			v = math.Float64frombits(le.Uint64(s))
		}
		if math.IsNaN(v) {
			return 0
		}
		return int64(min(max(v, -1), 1) * fullScale)
	case w.width == 1:
		return (int64(s[0]) - 0x80) << 16
	case w.width == 2:
		return int64(int16(le.Uint16(s))) << 8
	}
	return int64(int8(s[w.width-1]))<<16 | int64(le.Uint16(s[w.width-3:]))
}

// appendFrame adds a 16-bit level to every channel.
func (w *wav) appendFrame(out []byte, level int16) []byte {
	for range w.channels {
		switch {
		case w.float && w.width == 4:
			out = le.AppendUint32(out, math.Float32bits(float32(level)/0x8000))
		case w.float:
			out = le.AppendUint64(out, math.Float64bits(float64(level)/0x8000))
		case w.width == 1:
			out = append(out, byte(level>>8)+0x80)
		default:
			out = le.AppendUint16(append(out, make([]byte, w.width-2)...), uint16(level))
		}
	}
	return out
}

// with returns the file with more samples after its own.
func (w *wav) with(more []byte) []byte {
	size := len(w.samples) + len(more)
	out := bytes.Join([][]byte{w.before, w.samples, more, make([]byte, size%2), w.after}, nil)
	le.PutUint32(out[4:], uint32(len(out)-chunkHeader))
	le.PutUint32(out[len(w.before)-4:], uint32(size))
	if w.factAt != 0 {
		le.PutUint32(out[w.factAt:], uint32(size/w.frameSize()))
	}
	return out
}
