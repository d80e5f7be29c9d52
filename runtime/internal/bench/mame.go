//go:build unix

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wirewrap/machines"
	"wirewrap/runtime/internal/bench/workload"
)

// countScript has MAME's debugger count instructions, in a condition that never holds.
const countScript = `local debugger = manager.machine.debugger
debugger:command("rpset {++temp0 == 0}")
emu.register_stop(function()
  debugger:command('printf "instructions %d",temp0')
  print(debugger.consolelog[#debugger.consolelog])
end)
`

var countLine = regexp.MustCompile(`(?m)^instructions (\d+)$`)

// mame runs MAME's PCjr in a folder of its own, where it leaves its screenshots.
type mame struct {
	ctx                   context.Context
	program, dir, version string
}

func findMAME() string {
	for _, name := range []string{"mame", "/usr/games/mame"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

func newMAME(ctx context.Context, program, dir, romPath string) (*mame, error) {
	program, err := exec.LookPath(program)
	if err == nil {
		program, err = filepath.Abs(program)
	}
	if err != nil {
		return nil, err
	}
	roms := filepath.Join(dir, "roms", "ibmpcjr")
	rom, errROM := os.ReadFile(romPath)
	font, errFont := machines.Library.ReadFile("firmware/cp437.chr")
	if err := errors.Join(errROM, errFont, os.MkdirAll(roms, 0o755)); err != nil {
		return nil, err
	}
	version, err := consume(exec.CommandContext(ctx, program, "-version"))
	number, _, _ := strings.Cut(strings.TrimSpace(string(version.output)), " ")
	return &mame{ctx, program, dir, number}, errors.Join(err,
		os.WriteFile(filepath.Join(roms, "bios.rom"), rom, 0o644),
		os.WriteFile(filepath.Join(roms, "cga.chr"), slices.Concat(font, font), 0o644),
		os.WriteFile(filepath.Join(dir, "count.lua"), []byte(countScript), 0o644))
}

func (m *mame) run(boot workload.Boot, seconds int, flags ...string) (usage, error) {
	cmd := exec.CommandContext(m.ctx, m.program, "ibmpcjr", "-noreadconfig", "-rompath", "roms",
		"-ramsize", "128K",
		"-video", "none", "-sound", "none", "-nothrottle", "-skip_gameinfo",
		"-seconds_to_run", strconv.Itoa(seconds))
	if boot.Disk != "" {
		// MAME would write to the image itself.
		disk, err := os.ReadFile(boot.Disk)
		if err == nil {
			err = os.WriteFile(filepath.Join(m.dir, "disk.img"), disk, 0o644)
		}
		if err != nil {
			return usage{}, err
		}
		cmd.Args = append(cmd.Args, "-flop", "disk.img")
	}
	cmd.Args, cmd.Dir = append(cmd.Args, flags...), m.dir
	cmd.Env = append(os.Environ(), "SDL_VIDEODRIVER=dummy", "SDL_AUDIODRIVER=dummy")
	return consume(cmd)
}

// instructions counts them in a run that is not timed, as the debugger slows it.
func (m *mame) instructions(boot workload.Boot, seconds int) (int64, error) {
	u, err := m.run(boot, seconds, "-debug", "-debugger", "none", "-autoboot_script", "count.lua",
		"-autoboot_delay", "0")
	// With a script, version 0.251 crashes on its way out, after the count.
	if line := countLine.FindSubmatch(u.output); line != nil {
		return strconv.ParseInt(string(line[1]), 10, 64)
	}
	return 0, fmt.Errorf("MAME gave no count of instructions: %w",
		cmp.Or(err, errors.New("its script printed none")))
}
