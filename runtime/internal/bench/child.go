//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"

	"wirewrap/runtime/internal/bench/workload"
	"wirewrap/runtime/sim"
)

// The jobs that this program does in a process of their own.
const (
	drawCommand = "draw"
	loadCommand = "load"
)

func (b *bench) child(args ...string) (usage, error) {
	self, err := os.Executable()
	if err != nil {
		return usage{}, err
	}
	return consume(exec.CommandContext(b.ctx, self, args...))
}

// draw stands in for `wirewrap run`, which draws every frame only for a window.
func draw(args []string) error {
	if len(args) != 3 {
		return errors.New("draw takes the seconds, a ROM and a disk")
	}
	seconds, err := strconv.Atoi(args[0])
	if err != nil {
		return err
	}
	s, err := workload.Boot{ROM: args[1], Disk: args[2]}.Start()
	if err != nil {
		return err
	}
	workload.PresentToNobody(s)
	return s.Run(sim.Time(seconds) * sim.Second)
}

// timeLoading prints the CPU time that it takes to load a machine of so many parts.
func timeLoading(count string) error {
	parts, err := strconv.Atoi(count)
	if err != nil {
		return err
	}
	source := workload.Board(parts)
	taken, err := inProcess(func() error {
		_, err := workload.Load(source)
		return err
	})()
	if err == nil {
		_, err = fmt.Print(taken)
	}
	return err
}
