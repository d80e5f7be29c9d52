package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

// The causes that name no part.
const (
	executing = "executing"
	queue     = "queue"
	halted    = "halted"
	stopped   = "stopped"
)

// causeKinds gives how each kind of cause begins, in the order of a table, and how a sentence
// says it. The rest of the cause is a part's name.
var causeKinds = []struct{ prefix, predicate string }{
	{executing, "executes"},
	{queue, "waits for its prefetch queue"},
	{"wait states of ", "waits for "},
	{"READY of ", "waits for READY from "},
	{"contention for ", "waits its turn at "},
	{"held by ", "is held by "},
	{"refresh by ", "is held for refresh by "},
	{halted, "is halted"},
	{stopped, "is stopped"},
}

// kindOf returns an index of causeKinds, or its length for any other cause.
func kindOf(cause string) int {
	for i, kind := range causeKinds {
		if strings.HasPrefix(cause, kind.prefix) {
			return i
		}
	}
	return len(causeKinds)
}

func predicate(cause string) string {
	i := kindOf(cause)
	if i == len(causeKinds) {
		return fmt.Sprintf("counts %q", cause)
	}
	return causeKinds[i].predicate + strings.TrimPrefix(cause, causeKinds[i].prefix)
}

// causes lists every cause that any of the processors has, by kind and then by name.
func causes(processors ...play.Processor) (all []string) {
	for _, cpu := range processors {
		for _, s := range cpu.Spent {
			all = append(all, s.Cause)
		}
	}
	slices.SortFunc(all, func(a, b string) int {
		return cmp.Or(cmp.Compare(kindOf(a), kindOf(b)), cmp.Compare(a, b))
	})
	return slices.Compact(all)
}

// otherCauses stands for all the causes that are too small to show.
const otherCauses = "other causes"

// majorCauses lists the causes that have at least a share of some processor's clocks.
func majorCauses(processors []play.Processor, least float64) []string {
	return slices.DeleteFunc(causes(processors...), func(cause string) bool {
		isMajor := func(cpu play.Processor) bool { return causeShare(cpu, cause) >= least }
		return !slices.ContainsFunc(processors, isMajor)
	})
}

// foldCauses adds up all but some causes as otherCauses.
func foldCauses(cpu play.Processor, keep []string) play.Processor {
	folded := play.Processor{ProcessorStats: cpu.ProcessorStats}
	others := sim.Spent{Cause: otherCauses}
	for _, s := range cpu.Spent {
		if slices.Contains(keep, s.Cause) {
			folded.Spent = append(folded.Spent, s)
		} else {
			others.Clocks += s.Clocks
		}
	}
	if others.Clocks != 0 {
		folded.Spent = append(folded.Spent, others)
	}
	return folded
}

// share is 0 if there is no whole.
func share(part, whole int64) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

func causeShare(cpu play.Processor, cause string) float64 {
	return share(cpu.SpentOn(cause), cpu.Clocks)
}

func busyClocks(cpu play.Processor) int64 {
	return cpu.Clocks - cpu.SpentOn(halted) - cpu.SpentOn(stopped)
}

func busyTime(cpu play.Processor) sim.Time { return cpu.Clock.Time(busyClocks(cpu)) }
func idleShare(cpu play.Processor) float64 { return share(cpu.Clocks-busyClocks(cpu), cpu.Clocks) }

// clocksPerInstruction leaves out the clocks in which the processor had nothing to do.
func clocksPerInstruction(cpu play.Processor) float64 {
	return share(busyClocks(cpu), cpu.Instructions)
}

// firstProcessor has no clocks if the machine has no processor.
func firstProcessor(m play.Measured) play.Processor {
	if len(m.Processors) == 0 {
		return play.Processor{}
	}
	return m.Processors[0]
}

// intervalNames names every interval of any of the results, in the order first met.
func intervalNames(results []play.Result) []string { return names(family(intervals).of(results)) }
