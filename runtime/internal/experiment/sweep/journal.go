package sweep

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"wirewrap/runtime/internal/media"
)

// journal is a file of results that grows by a line for each point, so that whatever
// stops a sweep loses only the points under way.
type journal struct {
	path string
	file *os.File
}

// readJournal returns the points that an earlier sweep left in a file.
func readJournal(path string, r *Results) ([]Point, error) {
	info, err := os.Stat(path)
	empty := err == nil && info.Mode().IsRegular() && info.Size() == 0
	if empty || errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	const advice = "remove it or name another file"
	old, err := ReadResults(path)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%w; %s", err, advice)
	case old.Experiment != r.Experiment:
		return nil, fmt.Errorf("%s holds the results of %q; %s", path, old.Experiment, advice)
	case old.Build != r.Build:
		return nil, fmt.Errorf("%s was made by another build of Wirewrap (%s); %s",
			path, old.Build, advice)
	}
	return old.Points, nil
}

// startJournal replaces a file with r, and opens it for more.
func startJournal(path string, r *Results) (*journal, error) {
	j := &journal{path: path}
	err := j.rewrite(r)
	if err == nil {
		j.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	}
	return j, err
}

func (j *journal) rewrite(r *Results) error {
	data, err := r.Encode()
	if err != nil {
		return err
	}
	return media.WriteFile(j.path, data)
}

func (j *journal) add(p Point) error { return json.NewEncoder(j.file).Encode(p) }
