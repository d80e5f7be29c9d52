//go:build unix

package cli

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func wirewrap(t *testing.T, dir string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "wirewrap", args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "HOME="+dir,
		"XDG_CACHE_HOME="+filepath.Join(dir, "Library", "Caches"))
	return cmd
}

// interrupt starts a command, and signals it once a file that matches pattern is under way.
func interrupt(t *testing.T, cmd *exec.Cmd, how os.Signal, pattern string,
	underWay func([]byte) bool) (stderr string) {
	t.Helper()
	var messages bytes.Buffer
	cmd.Stderr = &messages
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
		if paths, _ := filepath.Glob(filepath.Join(cmd.Dir, pattern)); len(paths) > 0 {
			if data, _ := os.ReadFile(paths[0]); underWay(data) {
				break
			}
		}
		if time.Now().After(deadline) {
			t.Fatalf("%s never got under way", pattern)
		}
	}
	if err := cmd.Process.Signal(how); err != nil {
		t.Fatal(err)
	}
	// Only a second Ctrl-C ends the program at once, so any other signal is sent until it has ended.
	go func() {
		for how != os.Interrupt && cmd.Process.Signal(how) == nil {
			time.Sleep(time.Millisecond)
		}
	}()
	_ = cmd.Wait()
	if cmd.ProcessState.ExitCode() != exitFailed {
		t.Fatalf("%s\n%s", cmd.ProcessState, &messages)
	}
	return messages.String()
}

func TestCtrlCFinishesFiles(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	stderr := interrupt(t, wirewrap(t, dir, "run", "--headless", "--for", "1000h", "--wav",
		"a.wav", "--save-state", "a.state", "--record", "a.recording"),
		os.Interrupt, "a.wav", func(data []byte) bool { return len(data) > 0 })
	if !strings.Contains(stderr, "interrupted at") {
		t.Errorf("it said %q", stderr)
	}
	wav, err := os.ReadFile(filepath.Join(dir, "a.wav"))
	if err != nil || int(binary.LittleEndian.Uint32(wav[40:])) != len(wav)-44 {
		t.Errorf("the header of %d bytes of sound is % X: %v", len(wav), wav[:44], err)
	}
	for _, args := range [][]string{{"--load-state", "a.state"}, {"--replay", "a.recording"}} {
		out, err := wirewrap(t, dir,
			append([]string{"run", "--headless", "--for", "1ms"}, args...)...).CombinedOutput()
		if err != nil {
			t.Errorf("%s: %v\n%s", args, err, out)
		}
	}
}

func TestCtrlCReachesAMachineThatHardlyMoves(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	const source = `machine "m" {
  clocks { fast = "1 GHz" }
  part "flipflop" "f" {
    for_each = range(500)
    wire { clk = clock.fast }
    wire { d = !f[each.key].q }
  }
}`
	if err := os.WriteFile(filepath.Join(dir, "m.hcl"), []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	// Many traces, so that the file's buffer soon fills and shows that the machine has started.
	args := []string{"run", "m.hcl", "--headless", "--vcd", "a.vcd", "--save-state", "a.state"}
	for i := range 100 {
		args = append(args, "--trace", fmt.Sprintf("f[%d].q", i))
	}
	interrupt(t, wirewrap(t, dir, args...), os.Interrupt, "a.vcd", func(data []byte) bool {
		return len(data) > 0
	})
	out, err := wirewrap(t, dir, "run", "m.hcl", "--headless", "--for", "1ns", "--load-state",
		"a.state").CombinedOutput()
	if err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestAnInterruptedSweepResumes(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	const source = `
scenario "idle" {
  machine = "pcjr-64k"
  timeout = "2000h"
  variable "time" { default = "1s" }
  step { wait = var.time }
}
experiment "x" {
  scenario = "idle"
  matrix { time = ["1ms", "1000h"] }
}`
	write("x.hcl", source)
	interrupt(t, wirewrap(t, dir, "sweep", "x.hcl", "--jobs", "1"), os.Interrupt,
		"Library/Caches/wirewrap/sweep-*.json",
		func(data []byte) bool { return bytes.Contains(data, []byte(`"passed"`)) })
	write("x.hcl", strings.Replace(source, "1000h", "2ms", 1))
	out, err := wirewrap(t, dir, "sweep", "x.hcl").CombinedOutput()
	if err != nil || !bytes.Contains(out, []byte("points done already: 1")) ||
		bytes.Count(out, []byte("passed")) != 2 {
		t.Errorf("%v\n%s", err, out)
	}
	if left, _ := filepath.Glob(filepath.Join(dir, "Library/Caches/wirewrap/*")); len(left) > 0 {
		t.Errorf("a finished sweep left %q", left)
	}
}

func TestAClosedPipeLosesNoFile(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	reader, writer, err := os.Pipe()
	if err != nil || reader.Close() != nil {
		t.Fatal("there is no pipe:", err)
	}
	defer func() { _ = writer.Close() }()
	var messages bytes.Buffer
	cmd := wirewrap(t, dir, "run", "pcjr-64k", "--headless", "--until", "Ready", "--text",
		"--save-state", "a.state")
	cmd.Stdout, cmd.Stderr = writer, &messages
	_ = cmd.Run()
	_, err = os.Stat(filepath.Join(dir, "a.state"))
	if err != nil || cmd.ProcessState.ExitCode() != exitBadInput || messages.Len() > 0 {
		t.Errorf("%s: %v\n%s", cmd.ProcessState, err, &messages)
	}
}

func TestClosingTheTerminalFinishesFiles(t *testing.T) {
	t.Parallel()
	if signal.Ignored(syscall.SIGHUP) {
		t.Skip("the tests run under nohup")
	}
	dir := t.TempDir()
	interrupt(t, wirewrap(t, dir, "run", "--headless", "--for", "1000h", "--wav", "a.wav",
		"--save-state", "a.state"),
		syscall.SIGHUP, "a.wav", func(data []byte) bool { return len(data) > 0 })
	if _, err := os.Stat(filepath.Join(dir, "a.state")); err != nil {
		t.Error(err)
	}
}

func TestRepeatedTerminationSignalsFinishFiles(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	cmd := wirewrap(t, dir, "run", "--headless", "--for", "1000h", "--wav", "a.wav",
		"--save-state", "a.state")
	interrupt(t, cmd, syscall.SIGTERM, "a.wav", func(data []byte) bool { return len(data) > 0 })
	if _, err := os.Stat(filepath.Join(dir, "a.state")); err != nil {
		t.Error(err)
	}
}

func TestASecondCtrlCEndsAProgramThatCannotFinish(t *testing.T) {
	t.Parallel()
	if signal.Ignored(os.Interrupt) {
		t.Skip("the tests run in the background")
	}
	dir := t.TempDir()
	// Nothing reads the pipe, so the state can never be written.
	if err := syscall.Mkfifo(filepath.Join(dir, "pipe"), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := wirewrap(t, dir, "run", "--headless", "--until", "Ready", "--text", "--save-state", "pipe")
	screen, err := cmd.StdoutPipe()
	if err := errors.Join(err, cmd.Start()); err != nil {
		t.Fatal(err)
	}
	if _, err := screen.Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	go func() {
		for cmd.Process.Signal(os.Interrupt) == nil {
			time.Sleep(repeatWindow)
		}
	}()
	_ = cmd.Wait()
	if cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGINT {
		t.Errorf("it ended with %s", cmd.ProcessState)
	}
}
