package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
)

const modulePrefix = "wirewrap/"

// trees hold the code that is mutated.
var trees = []string{"runtime/sim", "loader", "components"}

// widerPackages have tests that try other packages' code.
var widerPackages = []string{"loader", "runtime/internal/systemtest/*"}

func main() {
	seed := flag.Uint64("seed", 1, "chooses the sample")
	size := flag.Int("n", 100, "the number of mutations that compile")
	wider := flag.Int("wider", 2, "how many other packages' tests a survivor must pass")
	flag.Parse()
	log.SetFlags(0)
	if *size < 1 || *wider < 0 || flag.NArg() > 0 {
		log.Fatal("mutate: -n must be at least 1, -wider at least 0, and nothing may follow them")
	}
	if err := measure(*seed, *size, *wider); err != nil {
		log.Fatal("mutate: ", err)
	}
}

func measure(seed uint64, size, wider int) error {
	scratch, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	c, err := newCheckout(scratch)
	if err != nil {
		return err
	}
	all, err := mutationsIn(os.DirFS(c.module()), trees)
	if err != nil {
		return err
	}
	fmt.Printf("commit %s, seed %d: %d of %d mutations\n", c.commit, seed, size, len(all))
	j := judge{checkout: c, own: map[string]*suite{}, tries: wider}
	if wider > 0 {
		j.wider, err = c.widerSuites(widerPackages)
		if err != nil {
			return err
		}
	}
	return j.sample(all, seed, size)
}

// A judge tries mutations against the tests.
type judge struct {
	*checkout
	own   map[string]*suite // by folder, filled as needed
	wider []*suite
	tries int // how many of the wider suites a mutation faces
}

// sample tries mutations in a random order until enough of them have compiled.
func (j *judge) sample(all []mutation, seed uint64, size int) error {
	var caught, survived, notCompiling int
	for _, n := range rand.New(rand.NewPCG(seed, 0)).Perm(len(all)) {
		if caught+survived == size {
			break
		}
		m := all[n]
		catcher, err := j.try(m)
		switch {
		case errors.Is(err, errBadMutant):
			notCompiling++
			fmt.Printf("not compiling  %s\n", m)
		case err != nil:
			return err
		case catcher == "":
			survived++
			fmt.Printf("survived       %s\n", m)
		default:
			caught++
			fmt.Printf("caught         %s, by %s\n", m, catcher)
		}
	}
	fmt.Printf("%d caught and %d survived: %.0f%%. %d more did not compile.\n",
		caught, survived, 100*float64(caught)/float64(caught+survived), notCompiling)
	return nil
}

var errBadMutant = errors.New("the mutant does not compile")

// try returns the folder of the tests that catch a mutation, or "" if it survives.
func (j *judge) try(m mutation) (catcher string, err error) {
	overlay, err := j.overlay(m)
	if err != nil {
		return "", err
	}
	own, known := j.own[m.folder()]
	if !known {
		own, err = j.ownSuite(m.folder())
		if err != nil {
			return "", err
		}
		j.own[m.folder()] = own
	}
	// A package without tests is built too, to learn whether the mutant compiles.
	if j.build(m.folder(), overlay) != nil {
		return "", errBadMutant
	}
	if own != nil && j.fails(own) {
		return own.folder, nil
	}
	for _, s := range bestFor(m, j.wider, j.tries) {
		if j.build(s.folder, overlay) != nil {
			return "", errBadMutant
		}
		if j.fails(s) {
			return s.folder, nil
		}
	}
	return "", nil
}

func (j *judge) fails(s *suite) bool {
	_, err := j.run(s.folder, s.limit())
	return err != nil
}
