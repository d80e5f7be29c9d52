package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/tools/cover"
)

// A suite is the tests of one package, as they ran without a mutation.
type suite struct {
	folder string
	cost   time.Duration
	blocks map[string][]cover.ProfileBlock // by file, for a wider suite
}

// limit is the processor time after which the suite is taken to hang.
func (s *suite) limit() time.Duration { return 3*s.cost + 3*time.Second }

// longestSuite limits a suite whose cost is not yet known.
const longestSuite = 10 * time.Minute

// ownSuite returns a package's tests, or nil if it has none. They must pass as they stand,
// or they would seem to catch everything.
func (c *checkout) ownSuite(folder string) (*suite, error) {
	files, err := filepath.Glob(filepath.Join(c.module(), folder, "*_test.go"))
	if len(files) == 0 {
		return nil, err
	}
	if err := c.build(folder); err != nil {
		return nil, err
	}
	cost, err := c.run(folder, longestSuite)
	return &suite{folder: folder, cost: cost}, err
}

// widerSuites runs the packages that match the patterns, noting the code that each reaches.
func (c *checkout) widerSuites(patterns []string) ([]*suite, error) {
	var suites []*suite
	for _, pattern := range patterns {
		folders, err := filepath.Glob(filepath.Join(c.module(), pattern))
		if len(folders) == 0 {
			return nil, cmp.Or(err, fmt.Errorf("no package matches %s", pattern))
		}
		for _, folder := range folders {
			s, err := c.widerSuite(strings.TrimPrefix(folder, c.module()+"/"))
			if err != nil {
				return nil, err
			}
			suites = append(suites, s)
		}
	}
	return suites, nil
}

func (c *checkout) widerSuite(folder string) (*suite, error) {
	covered := modulePrefix + strings.Join(trees, "/...,"+modulePrefix) + "/..."
	if err := c.build(folder, "-coverpkg="+covered); err != nil {
		return nil, err
	}
	cost, err := c.run(folder, longestSuite, "-test.coverprofile="+c.file("coverage"))
	if err != nil {
		return nil, err
	}
	profiles, err := cover.ParseProfiles(c.file("coverage"))
	s := &suite{folder: folder, cost: cost, blocks: map[string][]cover.ProfileBlock{}}
	for _, profile := range profiles {
		s.blocks[strings.TrimPrefix(profile.FileName, modulePrefix)] = profile.Blocks
	}
	return s, err
}

// reach says how well the suite tries a mutation: it is the number of statements that the suite
// runs in that file, or 0 if it leaves the mutated line out. A line outside any function, such
// as a constant's, counts as run.
func (s *suite) reach(m mutation) (statements int) {
	inFunction, run := false, false
	for _, block := range s.blocks[m.at.Filename] {
		here := block.StartLine <= m.at.Line && m.at.Line <= block.EndLine
		inFunction = inFunction || here
		if block.Count > 0 {
			run = run || here
			statements += block.NumStmt
		}
	}
	if inFunction && !run {
		return 0
	}
	return statements
}

// bestFor returns up to n of the wider suites that reach a mutation: those that run most of
// its file, and among equals the quickest.
func bestFor(m mutation, wider []*suite, n int) []*suite {
	best := slices.DeleteFunc(slices.Clone(wider), func(s *suite) bool {
		return s.folder == m.folder() || s.reach(m) == 0
	})
	slices.SortStableFunc(best, func(a, b *suite) int {
		return cmp.Or(cmp.Compare(b.reach(m), a.reach(m)), cmp.Compare(a.cost, b.cost))
	})
	return best[:min(n, len(best))]
}
