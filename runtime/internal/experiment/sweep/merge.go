package sweep

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
)

// Merge joins the files of an experiment's shards into the results of an unbroken sweep. It calls
// warn if files that do not say what they were made from seem to differ in it.
func Merge(paths []string, warn func(string)) (*Results, error) {
	var shards []shardFile
	points := map[int]Point{}
	for _, path := range paths {
		r, err := ReadResults(path)
		if err != nil {
			return nil, err
		}
		shard := shardFile{path, r}
		if err := shard.checkAgainst(shards); err != nil {
			return nil, err
		}
		shards = append(shards, shard)
		for _, p := range r.Points {
			earlier, ok := points[p.Index]
			if ok && !reflect.DeepEqual(earlier, p) {
				return nil, fmt.Errorf("%s disagrees with an earlier file about point %d", path, p.Index)
			}
			points[p.Index] = p
		}
	}
	all := *shards[0].Results
	all.Inputs = ""
	all.Points = nil
	size := all.Matrix.Size()
	for i := range size {
		p, ok := points[i]
		if !ok {
			return nil, fmt.Errorf("%d of the %d points are missing, from point %d on: "+
				"is a shard absent or unfinished?", size-len(points), size, i)
		}
		all.Points = append(all.Points, p)
	}
	for _, shard := range shards[1:] {
		shard.warnOfOtherFiles(shards[0], warn)
	}
	return &all, nil
}

type shardFile struct {
	path string
	*Results
}

func (s shardFile) checkAgainst(earlier []shardFile) error {
	if s.Resuming {
		return fmt.Errorf("%s is from a sweep that was resumed and has not finished, "+
			"so some of its points may be out of date; run that sweep again", s.path)
	}
	for _, other := range earlier {
		switch {
		case s.Experiment != other.Experiment || !reflect.DeepEqual(s.Matrix, other.Matrix):
			return fmt.Errorf("%s and %s are of different experiments, or of different matrices",
				other.path, s.path)
		case s.Build != other.Build:
			return fmt.Errorf("%s was made by build %s of Wirewrap, and %s by %s",
				other.path, other.Build, s.path, s.Build)
		case s.Inputs != other.Inputs && s.Inputs != "" && other.Inputs != "":
			return fmt.Errorf("%s and %s were made from different inputs: a machine, the scenario, "+
				"a ROM or a medium differed; run the outdated shard again", other.path, s.path)
		}
	}
	return nil
}

// warnOfOtherFiles is for shards with no hash of their inputs. If two have no version of a ROM
// or a medium in common, either the matrix chooses it or it changed between them.
func (s shardFile) warnOfOtherFiles(other shardFile, warn func(string)) {
	if s.Inputs != "" && other.Inputs != "" {
		return
	}
	own, others := s.fileHashes(), other.fileHashes()
	for _, name := range slices.Sorted(maps.Keys(own)) {
		shared := func(hash string) bool { return others[name][hash] }
		if others[name] != nil && !slices.ContainsFunc(slices.Collect(maps.Keys(own[name])), shared) {
			warn(fmt.Sprintf("%s and %s have different contents for %s; unless the matrix chooses "+
				"that file, they were made from different inputs", other.path, s.path, name))
		}
	}
}

// fileHashes returns the set of hashes that each ROM and medium has among the points.
func (s shardFile) fileHashes() map[string]map[string]bool {
	all := map[string]map[string]bool{}
	for _, p := range s.Points {
		for _, hashes := range []map[string]string{p.Hashes.Files, p.Hashes.Media} {
			for name, hash := range hashes {
				if all[name] == nil {
					all[name] = map[string]bool{}
				}
				all[name][hash] = true
			}
		}
	}
	return all
}
