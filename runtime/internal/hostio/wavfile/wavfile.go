package wavfile

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"wirewrap/runtime/internal/hostio/outfile"
	"wirewrap/runtime/sim"
)

const (
	headerSize = 44
	maxData    = (math.MaxUint32 - headerSize) &^ 1
)

// File is a WAV file being written.
type File struct {
	file   outfile.File
	buffer *bufio.Writer
	size   int64 // of the samples given, in bytes
}

// Create starts a file. Until Close its header claims the greatest length, which players
// take to mean "to the end", so a file cut short or sent down a pipe still plays.
func Create(path string) (*File, error) {
	file, err := outfile.Create(path)
	if err != nil {
		return nil, err
	}
	f := &File{file: file, buffer: bufio.NewWriterSize(file, 64<<10)}
	_, _ = f.buffer.Write(header(maxData)) // the buffer keeps any error for Close
	return f, nil
}

func header(size uint32) []byte {
	const formatSize, pcm, channels, sampleBytes = 16, 1, 1, 2
	le := binary.LittleEndian
	h := le.AppendUint32([]byte("RIFF"), size+headerSize-8)
	h = le.AppendUint32(append(h, "WAVEfmt "...), formatSize)
	h = le.AppendUint16(le.AppendUint16(h, pcm), channels)
	h = le.AppendUint32(le.AppendUint32(h, sim.SampleRate), sim.SampleRate*sampleBytes)
	h = le.AppendUint16(le.AppendUint16(h, sampleBytes), 8*sampleBytes)
	return le.AppendUint32(append(h, "data"...), size)
}

// Add appends samples. Close reports any trouble.
func (f *File) Add(samples []int16) {
	for _, sample := range samples {
		f.size += 2
		if f.size <= maxData {
			encoded := binary.LittleEndian.AppendUint16(f.buffer.AvailableBuffer(), uint16(sample))
			_, _ = f.buffer.Write(encoded)
			if f.buffer.Available() == 0 {
				_ = f.buffer.Flush()
			}
		}
	}
}

// Close finishes the file.
func (f *File) Close() error {
	err := f.buffer.Flush()
	if err == nil && f.holdsOnlySound() {
		_, err = f.file.WriteAt(header(uint32(min(f.size, maxData))), 0)
	}
	if err == nil && f.size > maxData {
		err = fmt.Errorf("%s has only the first 12 hours of the sound, "+
			"which is all that a WAV file holds", f.file.Name())
	}
	return errors.Join(err, f.file.Close())
}

// holdsOnlySound reports whether the header can be rewritten. It cannot in a pipe, or in a file
// that has the program's other output too.
func (f *File) holdsOnlySound() bool {
	info, err := f.file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() != headerSize+min(f.size, maxData) {
		return false
	}
	// A file that the shell opened for appending takes no write elsewhere.
	_, err = f.file.WriteAt(nil, 0)
	return err == nil
}
