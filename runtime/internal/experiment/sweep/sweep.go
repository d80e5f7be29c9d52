package sweep

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"wirewrap/loader"
	"wirewrap/runtime/internal/play"
)

// Shard is the Index-th of Count even shares of a matrix, counted from one. The zero
// Shard is the whole.
type Shard struct{ Index, Count int }

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	i, n, _ := strings.Cut(text, "/")
	index, errIndex := strconv.Atoi(i)
	count, errCount := strconv.Atoi(n)
	if errIndex != nil || errCount != nil || index < 1 || index > count {
		return Shard{}, fmt.Errorf("%q is not a shard: write I/N, with I from 1 to N", text)
	}
	return Shard{index, count}, nil
}

// has reports whether a point is in the shard. Points go to the shards in turn, which evens out
// the work, since neighbouring points tend to take about as long.
func (s Shard) has(point int) bool { return s.Count == 0 || point%s.Count == s.Index-1 }

// Options says how to run a sweep. Only Shard changes the results.
type Options struct {
	Jobs  int
	Shard Shard
	Build string
	// File, if not empty, keeps the results as they come. A point that it already holds is
	// not run again, unless its machine, scenario or media have changed.
	File string
	// Loaded, which may be nil, is called with the machine of each point, by any goroutine.
	Loaded func(*loader.Plan)
	// Progress, which may be nil, is called after each point, by one goroutine at a time.
	Progress func(done, total int, resumed bool)
}

type sweeper struct {
	Options
	experiment *loader.Experiment
	earlier    map[string]play.Result // by key
	total      int

	mutex   sync.Mutex
	results *Results
	journal *journal
}

// Run runs an experiment. A point that fails is a result like any other; if ctx is
// cancelled, the error is its error.
func Run(ctx context.Context, e *loader.Experiment, options Options) (*Results, error) {
	s := &sweeper{Options: options, experiment: e, earlier: map[string]play.Result{}}
	s.results = &Results{
		Format:      format,
		Version:     play.ResultVersion,
		Experiment:  e.Name,
		Description: e.Description,
		Build:       options.Build,
		Matrix:      e.Matrix,
		Points:      []Point{},
	}
	if s.Shard.Count > 1 {
		var err error
		s.results.Inputs, err = s.hashInputs(ctx)
		if err != nil {
			return s.results, err
		}
	}
	if s.File != "" {
		if err := s.resume(); err != nil {
			return nil, err
		}
	}
	var points []int
	for i := range e.Matrix.Size() {
		if s.Shard.has(i) {
			points = append(points, i)
		}
	}
	s.total = len(points)
	jobs, running := errgroup.WithContext(ctx)
	jobs.SetLimit(max(s.Jobs, 1))
	for _, i := range points {
		if running.Err() == nil {
			jobs.Go(func() error { return s.run(running, i) })
		}
	}
	err := jobs.Wait()
	if err == nil && len(s.results.Points) < s.total {
		err = ctx.Err()
	}
	s.results.sort()
	if s.journal != nil {
		err = errors.Join(err, s.journal.file.Close())
		if err == nil {
			err = s.journal.rewrite(s.results)
		}
	}
	return s.results, err
}

// key is the same for two runs that must give the same result.
func key(h play.Hashes) string { return h.Machine + h.Scenario }

// resume reads the results that the file holds already, and opens it for more.
func (s *sweeper) resume() error {
	points, err := readJournal(s.File, s.results)
	if err != nil {
		return err
	}
	kept := *s.results
	for _, p := range points {
		s.earlier[key(p.Hashes)] = p.Result
		if p.Index < kept.Matrix.Size() && slices.Equal(p.Values, kept.Matrix.Point(p.Index)) {
			if !s.Shard.has(p.Index) {
				return fmt.Errorf("%s holds points of other shards; name a file for each", s.File)
			}
			kept.Points = append(kept.Points, p)
		}
	}
	kept.Resuming = len(kept.Points) > 0
	s.journal, err = startJournal(s.File, &kept)
	return err
}

func (s *sweeper) run(ctx context.Context, index int) error {
	point := Point{Index: index, Values: s.experiment.Matrix.Point(index)}
	player, err := s.start(index)
	if err != nil {
		point.Result = play.Refusal(err)
		return s.add(point, false)
	}
	if s.Loaded != nil {
		s.Loaded(player.Plan)
	}
	if result, ok := s.earlier[key(player.Hashes())]; ok {
		point.Result = result
		// The result may be from the same hardware under another name.
		point.Machine = player.Plan.Name
		return s.add(point, true)
	}
	// A failure is part of the result.
	_ = player.Run(ctx)
	if !player.Done() {
		return ctx.Err()
	}
	point.Result = player.Result()
	return s.add(point, false)
}

func (s *sweeper) add(point Point, resumed bool) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.results.Points = append(s.results.Points, point)
	if s.Progress != nil {
		s.Progress(len(s.results.Points), s.total, resumed)
	}
	if s.journal == nil {
		return nil
	}
	return s.journal.add(point)
}

func (s *sweeper) start(index int) (*play.Player, error) {
	sc, err := s.experiment.Scenario(index)
	if err != nil {
		return nil, err
	}
	return play.Start(sc)
}
