package sweep

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"wirewrap/internal/scenario"
	"wirewrap/internal/textfile"
	"wirewrap/runtime/internal/play"
)

const format = "wirewrap-sweep"

// Results is some or all of an experiment's points, in order.
type Results struct {
	Format      string `json:"format"`
	Version     int    `json:"version"`
	Experiment  string `json:"experiment"`
	Description string `json:"description,omitempty"`
	Build       string `json:"build"` // of Wirewrap
	// Inputs is a shard's hash of what the whole experiment is made from. It is empty in the results
	// of a whole matrix, and in the files of earlier releases.
	Inputs string `json:"inputs,omitempty"`
	// Resuming is true until a resumed sweep has checked the points that it found in the file.
	Resuming bool            `json:"resuming,omitempty"`
	Matrix   scenario.Matrix `json:"matrix"`
	Points   []Point         `json:"points"`
}

// Point is the result at one combination of values.
type Point struct {
	Index  int      `json:"index"`
	Values []string `json:"values"` // by axis
	play.Result
}

// Passed reports whether every point did.
func (r *Results) Passed() bool {
	return !slices.ContainsFunc(r.Points, func(p Point) bool { return p.Status != play.Passed })
}

// Encode returns the results as JSON.
func (r *Results) Encode() ([]byte, error) {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(r)
	return data.Bytes(), err
}

// ReadResults reads a file of results.
func ReadResults(path string) (*Results, error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a regular file", path)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	// A shell may have changed the encoding. What is not text at all is refused below.
	if text, _, err := textfile.Decode(data); err == nil {
		data = text
	}
	r, err := decodeResults(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return r, nil
}

// decodeResults reads Results, followed by any points that an unfinished sweep has
// appended. The last of those may have been cut short.
func decodeResults(data []byte) (*Results, error) {
	var r Results
	decoder := json.NewDecoder(bytes.NewReader(data))
	err := decoder.Decode(&r)
	switch {
	case err != nil && r.Version == 0 && bytes.Contains(data, []byte(format)):
		return nil, fmt.Errorf("these results are damaged or cut short: %w", err)
	case r.Format != format:
		return nil, errors.New("this is not a file of a sweep's results, or it is cut short")
	case r.Version != play.ResultVersion:
		return nil, fmt.Errorf("these results are of version %d; this release reads version %d",
			r.Version, play.ResultVersion)
	case r.Matrix.Size() > scenario.MaxPoints:
		return nil, fmt.Errorf("the matrix has more than %d points", scenario.MaxPoints)
	}
	for err == nil {
		var p Point
		err = decoder.Decode(&p)
		if err == nil {
			r.Points = append(r.Points, p)
		}
	}
	if !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, fmt.Errorf("damaged near byte %d: %w", decoder.InputOffset(), err)
	}
	for _, p := range r.Points {
		if p.Index < 0 || p.Index >= r.Matrix.Size() || len(p.Values) != len(r.Matrix) {
			return nil, fmt.Errorf("point %d is not in the matrix", p.Index)
		}
	}
	// A point that was run again, because its inputs had changed, replaces the earlier one.
	slices.Reverse(r.Points)
	r.sort()
	r.Points = slices.CompactFunc(r.Points, func(a, b Point) bool { return a.Index == b.Index })
	return &r, nil
}

func (r *Results) sort() {
	slices.SortStableFunc(r.Points, func(a, b Point) int { return cmp.Compare(a.Index, b.Index) })
}
