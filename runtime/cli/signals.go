package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// repeatWindow is the time within which two interrupts are one request. timeout(1) signals a
// program and then its process group, far sooner than a person presses Ctrl-C again.
const repeatWindow = 250 * time.Millisecond

// catchSignals returns a context that ends when the program is asked to, so that a command can
// finish its files. Asking again changes nothing, except that a second Ctrl-C ends it at once.
func catchSignals() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, endingSignals()...)
	go func() {
		for received := range signals {
			cancel()
			if received == os.Interrupt {
				time.AfterFunc(repeatWindow, func() { signal.Reset(os.Interrupt) })
			}
		}
	}()
	// A reader that leaves early, as head does, must not end the program before its files are written.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return ctx
}

// endingSignals returns the signals of Ctrl-C, of kill and of a terminal that closes. Under
// nohup it leaves out the last.
func endingSignals() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) {
		return []os.Signal{os.Interrupt, syscall.SIGTERM}
	}
	return []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
}

// endAtFirstSignal is for a command that has no files to finish.
func endAtFirstSignal() { signal.Reset(endingSignals()...) }

// takeInterrupts makes Ctrl-C come to a channel, and no longer end the command.
func takeInterrupts() <-chan os.Signal {
	interrupts := make(chan os.Signal, 1)
	signal.Reset(os.Interrupt)
	signal.Notify(interrupts, os.Interrupt)
	return interrupts
}
