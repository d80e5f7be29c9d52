package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"wirewrap/internal/scenario"
	"wirewrap/loader"
	"wirewrap/runtime/internal/hostio/wavfile"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/internal/snapshot"
	"wirewrap/runtime/sim"
)

// runnerFlags are the flags that belong to one machine of a run or a comparison.
type runnerFlags struct {
	machineFlags
	media, controls                           []string
	loadState, replay, saveState, record, wav string
	// anyMachine lets a recording that starts at power-on be replayed on other hardware.
	anyMachine bool
	// start, if not nil, is a state to go on from.
	start *snapshot.State
}

// fileFlag is a flag that names one file.
type fileFlag struct {
	name, usage string
	path        *string
	written     bool
}

func (f *runnerFlags) files() []fileFlag {
	return []fileFlag{
		{"load-state", "start from the state saved in `FILE`", &f.loadState, false},
		{"replay", "give the inputs recorded in `FILE`", &f.replay, false},
		{"save-state", "save the state at the end in `FILE`", &f.saveState, true},
		{"record", "record every input in `FILE`", &f.record, true},
		{"wav", "write the sound to `FILE`", &f.wav, true},
	}
}

func (f *runnerFlags) checkOutputs(plan *loader.Plan, source *loader.Scenario) error {
	read := plan.Files
	if source != nil {
		read = slices.Concat(read, source.Files())
	}
	return cmp.Or(checkOutput("save-state", f.saveState), checkOutput("record", f.record), checkOutput("wav", f.wav),
		checkSound(f.wav, f.media, read))
}

// runner is one machine, made ready as the flags say.
type runner struct {
	plan    *loader.Plan
	session *session.Session
	player  *play.Player
	flags   runnerFlags
	// endless says that --for was not given, so a window need not stop when the player does.
	endless bool

	// What else it was made from, for a window to make it again.
	steps  *stepFlags
	source *loader.Scenario
	extras []attachFunc
}

// newRunner builds a machine and attaches all that the flags ask for. Call close when it has run.
func newRunner(cmd *cobra.Command, plan *loader.Plan, flags runnerFlags, steps *stepFlags, source *loader.Scenario,
	extras []attachFunc) (_ *runner, err error) {
	if err := flags.checkOutputs(plan, source); err != nil {
		return nil, err
	}
	if flags.record != "" && source != nil && slices.ContainsFunc(source.Steps, loadsMemory) {
		return nil, errors.New("--record holds keys, controls and media, so it cannot follow a scenario's load step")
	}
	m, recording, err := flags.build(plan)
	if err != nil {
		return nil, err
	}
	s := session.New(m)
	s.Heed(cmd.Context())
	r := &runner{plan: plan, session: s, flags: flags, endless: steps.duration == nil, steps: steps, source: source, extras: extras}
	defer func() {
		if err != nil {
			err = errors.Join(err, r.abandon())
		}
	}()
	if flags.record != "" {
		if err := snapshot.Record(plan, s, r.saveRecording); err != nil {
			return nil, err
		}
	}
	for _, attach := range extras {
		if err := attach(cmd, plan, s); err != nil {
			return nil, err
		}
	}
	idle := defaultDuration
	if recording != nil {
		if err := recording.Replay(s); err != nil {
			return nil, fmt.Errorf("%s: %w", flags.replay, err)
		}
		idle = recording.End - s.Now()
	}
	if r.player, err = play.New(s, plan, steps.build(source, idle)); err != nil {
		return nil, err
	}
	if err := r.applyFlags(); err != nil {
		return nil, err
	}
	return r, r.captureSound()
}

func loadsMemory(step scenario.Step) bool {
	_, loads := step.Action.(scenario.Load)
	return loads
}

// build makes the machine as it is to start, and reads the recording to replay if there is one.
func (f *runnerFlags) build(plan *loader.Plan) (m *sim.Machine, recording *snapshot.Recording, err error) {
	switch {
	case f.start != nil:
		m, err = f.start.Build(plan)
	case f.loadState != "" && f.replay != "":
		err = errors.New("--replay starts where its recording did, so it cannot go with --load-state")
	case f.loadState != "":
		var state *snapshot.State
		if state, err = snapshot.ReadState(f.loadState); err == nil {
			m, err = state.Build(plan)
			err = inFile(f.loadState, err)
		}
	case f.replay != "":
		if recording, err = snapshot.ReadRecording(f.replay); err == nil && f.anyMachine && recording.Start == nil {
			m, err = plan.Build()
		} else if err == nil {
			m, err = recording.Build(plan)
			err = inFile(f.replay, err)
		}
	default:
		m, err = plan.Build()
	}
	return m, recording, err
}

func inFile(path string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

func (r *runner) applyFlags() error {
	for _, text := range r.flags.media {
		drive, path, err := splitAssignment("--media", text, "DRIVE=FILE")
		if usual := usualDrive(text); err != nil && usual != "" {
			err = fmt.Errorf("%w, such as %s=%s", err, usual, shellWord(text))
		} else if err == nil && path == "" {
			err = r.session.Apply(session.Eject(drive))
		} else if err == nil {
			err = r.session.InsertFile(drive, path)
		}
		if err != nil {
			return err
		}
	}
	for _, text := range r.flags.controls {
		name, position, err := parseControl(text)
		if err == nil {
			err = r.session.Apply(session.Move(name, position))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *runner) captureSound() error {
	if r.flags.wav == "" {
		return nil
	}
	file, err := wavfile.Create(r.flags.wav)
	if err == nil {
		r.session.Listen(file.Add)
		r.session.Attach(session.Extra{Close: file.Close})
	}
	return err
}

func (r *runner) saveRecording(data []byte) error {
	return writeIfAsked(r.flags.record, func() ([]byte, error) { return data, nil })
}

// abandon is close for a machine that never ran, which must not replace an earlier recording.
func (r *runner) abandon() error {
	r.flags.record = ""
	return r.session.Close()
}

// close saves the state, and finishes every file that the session has open.
func (r *runner) close() error {
	state := func() ([]byte, error) { return snapshot.Save(r.plan, r.session.Machine) }
	return errors.Join(writeIfAsked(r.flags.saveState, state), r.session.Close())
}
