package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A checkout is a copy of the last commit in a temporary folder. Nothing lies beside it, so its
// tests find no outside vectors or samples, and work can go on in the original meanwhile.
type checkout struct {
	scratch string // holds the module and whatever is built from it
	commit  string
}

func newCheckout(scratch string) (*checkout, error) {
	c := &checkout{scratch: scratch}
	clone := exec.Command("git", "clone", "--quiet", "--shared", ".", c.module())
	if text, err := clone.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("copying the repository in this folder: %w\n%s", err, text)
	}
	commit, err := c.command(".", "git", "rev-parse", "--short", "HEAD").Output()
	c.commit = strings.TrimSpace(string(commit))
	return c, err
}

func (c *checkout) file(name string) string { return filepath.Join(c.scratch, name) }
func (c *checkout) module() string          { return c.file("wirewrap") }

// command prepares a command in a folder of the module, with none of the project's settings.
func (c *checkout) command(folder, name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = filepath.Join(c.module(), folder)
	for _, setting := range cmd.Environ() {
		if !strings.HasPrefix(setting, "WIREWRAP_") {
			cmd.Env = append(cmd.Env, setting)
		}
	}
	return cmd
}

// overlay writes a mutated file aside, and returns the flag that has Go build with it.
func (c *checkout) overlay(m mutation) (string, error) {
	original, mutant := filepath.Join(c.module(), m.at.Filename), c.file("mutant.go")
	source, err := os.ReadFile(original)
	if err != nil {
		return "", err
	}
	list, err := json.Marshal(map[string]map[string]string{"Replace": {original: mutant}})
	return "-overlay=" + c.file("overlay.json"), errors.Join(err,
		os.WriteFile(mutant, m.apply(source), 0o666),
		os.WriteFile(c.file("overlay.json"), list, 0o666))
}

// build compiles a package and its tests, for run.
func (c *checkout) build(folder string, flags ...string) error {
	args := []string{"test", "-c", "-o", c.file("tests"), "-trimpath", "-vet=off", "-ldflags=-s -w"}
	text, err := c.command(folder, "go", append(args, flags...)...).CombinedOutput()
	if err != nil {
		return fmt.Errorf("building %s: %w\n%s", folder, err, text)
	}
	return nil
}

// run runs the tests that were built last, and returns the processor time that they took.
//
// A mutant may loop or allocate for ever, so both are limited. The limit is on processor time
// because a busy host would otherwise make harmless mutants look caught.
func (c *checkout) run(folder string, limit time.Duration, flags ...string) (time.Duration, error) {
	const memoryKB = 4 << 20
	script := fmt.Sprintf(`ulimit -t %.0f; ulimit -d %d; exec "$@"`, limit.Seconds(), memoryKB)
	args := []string{"-c", script, "sh", c.file("tests"), "-test.failfast", "-test.timeout=10m"}
	cmd := c.command(folder, "sh", append(args, flags...)...)
	text, err := cmd.CombinedOutput()
	if err != nil {
		return 0, fmt.Errorf("testing %s: %w\n%s", folder, err, text)
	}
	return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), nil
}
