package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"wirewrap/loader"
	"wirewrap/runtime/internal/hostio/outfile"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/report"
)

type testCommand struct {
	known catalogue
	junit string
	json  bool
	jobs  int
}

func newTestCommand(known catalogue) *cobra.Command {
	c := testCommand{known: known}
	cmd := &cobra.Command{
		Use:   "test FILE...",
		Short: "Run scenarios",
		Long:  "Run the scenarios of each FILE, FILE#NAME or folder. Media are never changed.",
		Args:  cobra.MinimumNArgs(1),
		RunE:  c.run,
	}
	cmd.Flags().StringVar(&c.junit, "junit", "", "write JUnit XML to `FILE`")
	addJobsFlag(cmd, &c.jobs)
	addJSONFlag(cmd, &c.json)
	return cmd
}

func addJobsFlag(cmd *cobra.Command, jobs *int) {
	cmd.Flags().IntVarP(jobs, "jobs", "j", 0, "run `N` machines at once (default: one for each core)")
}

func jobCount(flag int) int {
	if flag > 0 {
		return flag
	}
	return runtime.GOMAXPROCS(0)
}

// testCase is a scenario to run or, if that is nil, a file that could not be read.
type testCase struct {
	report.Test
	scenario *loader.Scenario
	done     chan struct{}
}

// findTests reads files and folders. Only in a folder may a file have no scenarios.
func findTests(l *loader.Loader, args []string) (cases []*testCase) {
	refuse := func(file string, err error) {
		cases = append(cases, &testCase{Test: report.Test{File: file, Result: play.Refusal(err)}})
	}
	read := func(ref string) {
		scenarios, err := l.Scenarios(ref)
		if err != nil {
			refuse(ref, err)
		}
		for _, sc := range scenarios {
			cases = append(cases, &testCase{Test: report.Test{File: strings.TrimSuffix(ref, "#"+sc.Name), Scenario: sc.Name}, scenario: sc})
		}
	}
	for _, arg := range args {
		before := len(cases)
		refs, err := machineFiles([]string{arg})
		if err != nil {
			refuse(arg, err)
		}
		for _, ref := range refs {
			read(ref)
		}
		if len(cases) == before {
			refuse(arg, fmt.Errorf("%s has no scenario in it", arg))
		}
	}
	return cases
}

func (c *testCase) run(ctx context.Context) {
	if c.scenario == nil {
		return
	}
	if c.Status = play.Unfinished; ctx.Err() != nil {
		return
	}
	start := time.Now()
	if player, err := play.Start(c.scenario); err != nil {
		c.Result = play.Refusal(err)
	} else {
		_ = player.Run(ctx) // the result says how it ended
		c.Result = player.Result()
	}
	c.Elapsed = time.Since(start)
}

// testResults is what --json prints.
type testResults struct {
	Version int           `json:"version"`
	Tests   []report.Test `json:"tests"`
}

func (c *testCommand) run(cmd *cobra.Command, args []string) error {
	if err := outfile.Check("junit", c.junit); err != nil {
		return err
	}
	cases := findTests(c.known.loader(), args)
	for _, tc := range cases {
		tc.done = make(chan struct{})
	}
	go func() {
		var jobs errgroup.Group
		jobs.SetLimit(jobCount(c.jobs))
		for _, tc := range cases {
			jobs.Go(func() error {
				defer close(tc.done)
				tc.run(cmd.Context())
				return nil
			})
		}
	}()

	results, counts := testResults{Version: play.ResultVersion}, map[play.Status]int{}
	var trouble error
	for _, tc := range cases {
		<-tc.done
		results.Tests = append(results.Tests, tc.Test)
		if counts[tc.Status]++; !c.json && trouble == nil {
			trouble = printText(cmd, tc.Text())
		}
	}
	if c.json {
		trouble = printJSON(cmd, results)
	} else if trouble == nil {
		trouble = printText(cmd, fmt.Sprintf("%d of %d passed\n", counts[play.Passed], len(cases)))
	}
	trouble = errors.Join(trouble, outfile.WriteIfAsked(c.junit, func() ([]byte, error) { return report.JUnit(results.Tests) }))
	switch {
	case trouble != nil:
		return trouble
	case counts[play.Refused] > 0:
		return fmt.Errorf("%d could not be run", counts[play.Refused])
	case counts[play.Passed] < len(cases):
		return errFailed
	}
	return nil
}
