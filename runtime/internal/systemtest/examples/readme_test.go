package examples_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"flag"
	"fmt"
	"html"
	"image"
	"image/draw"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"wirewrap/runtime/internal/experiment/sweep"
)

var update = flag.Bool("update", false, "write the examples' READMEs and reports from a fresh run")

// transcript is a block of a README that holds a command and what it prints.
var transcript = regexp.MustCompile("(?s)```console\n\\$ wirewrap ([^\n]*)\n.*?```")

// freshRun is what comes of running the commands in a README.
type freshRun struct {
	files   map[string][]byte // the README and the reports, by path
	results *sweep.Results    // of its last sweep
}

// freshRuns has a function for each folder, so that its commands run once for all the tests.
var freshRuns sync.Map

func runExample(t *testing.T, folder string) *freshRun {
	t.Helper()
	once, _ := freshRuns.LoadOrStore(folder, sync.OnceValues(func() (*freshRun, error) {
		return runReadme(folder, t.TempDir())
	}))
	run, err := once.(func() (*freshRun, error))()
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func runReadme(folder, scratch string) (*freshRun, error) {
	path := filepath.Join(folder, "README.md")
	readme, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	run := &freshRun{files: map[string][]byte{}}
	for _, match := range transcript.FindAllSubmatch(readme, -1) {
		printed, err := run.command(folder, scratch, strings.Fields(string(match[1])))
		if err != nil {
			return nil, fmt.Errorf("%s: wirewrap %s: %w", path, match[1], err)
		}
		block := fmt.Appendf(nil, "```console\n$ wirewrap %s\n%s```", match[1], printed)
		readme = bytes.Replace(readme, match[0], block, 1)
	}
	run.files[path] = readme
	return run, nil
}

// command runs wirewrap in an example's folder, and has it write its files in scratch.
func (r *freshRun) command(folder, scratch string, args []string) (printed []byte, err error) {
	page, results := filepath.Join(scratch, "page.html"), filepath.Join(scratch, "results.json")
	var report string
	if i := slices.Index(args, "--html"); i >= 0 {
		report = filepath.Join(folder, args[i+1])
		args[i+1] = page
	}
	if args[0] == "sweep" {
		args = append(args, "--results", results)
	}
	printed, err = wirewrap(folder, args)
	if err == nil && report != "" {
		r.files[report], err = os.ReadFile(page)
	}
	if err == nil && args[0] == "sweep" {
		r.results, err = sweep.ReadResults(results)
	}
	return printed, err
}

// wirewrap takes even a warning for a failure, since the README would not show it.
func wirewrap(folder string, args []string) ([]byte, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	var stderr bytes.Buffer
	cmd := exec.Command(self, args...)
	cmd.Dir, cmd.Stderr = folder, &stderr
	cmd.Env = append(os.Environ(), beCommand+"=1")
	printed, err := cmd.Output()
	switch {
	case stderr.Len() > 0:
		return nil, fmt.Errorf("it complains:\n%s", &stderr)
	case args[0] == "compare" && cmd.ProcessState.ExitCode() == 1:
		// The runs differ, as they are meant to.
		return printed, nil
	}
	return printed, err
}

var (
	buildLine = regexp.MustCompile(`Made by Wirewrap .*`)
	pngData   = regexp.MustCompile(`data:image/png;base64,[^"]*`)
)

// portable leaves out of a file what depends on the build: its version, and how it compresses.
func portable(data []byte) string {
	text := buildLine.ReplaceAllString(string(data), "")
	return pngData.ReplaceAllStringFunc(text, func(url string) string {
		_, encoded, _ := strings.Cut(html.UnescapeString(url), ",")
		picture, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded)))
		if err != nil {
			return url
		}
		dots := image.NewRGBA(picture.Bounds())
		draw.Draw(dots, dots.Rect, picture, image.Point{}, draw.Src)
		return fmt.Sprintf("%v %x", dots.Rect, sha256.Sum256(dots.Pix))
	})
}

func TestREADMEsAndReportsAreFresh(t *testing.T) {
	readmes, err := filepath.Glob("*/README.md")
	if err != nil || len(readmes) == 0 {
		t.Fatalf("found %d READMEs: %v", len(readmes), err)
	}
	for _, readme := range readmes {
		folder := filepath.Dir(readme)
		t.Run(folder, func(t *testing.T) {
			t.Parallel()
			fresh := runExample(t, folder).files
			reports, _ := filepath.Glob(filepath.Join(folder, "*.html"))
			for _, path := range reports {
				if fresh[path] == nil {
					t.Errorf("no command in %s writes %s", readme, path)
				}
			}
			for path, data := range fresh {
				expectFresh(t, path, data)
			}
		})
	}
}

func expectFresh(t *testing.T, path string, fresh []byte) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, fresh, 0o666); err != nil {
			t.Error(err)
		}
	}
	committed, err := os.ReadFile(path)
	if err != nil || portable(committed) != portable(fresh) {
		t.Errorf("examples/%s differs from a fresh run. "+
			"Run `make examples`, and see that the text around the figures still holds.", path)
	}
}
