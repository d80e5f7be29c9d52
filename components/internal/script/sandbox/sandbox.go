package sandbox

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

const (
	maxSource    = 128 << 10 // bytes
	maxSyntax    = 400       // levels of statements and expressions
	maxNesting   = 32        // levels of containers
	maxCallDepth = 128       // frames, of which a call takes two

	// MaxBits is the size of the largest integer.
	MaxBits = 256
)

var dialect = &syntax.FileOptions{While: true, TopLevelControl: true, GlobalReassign: true}

// Source is the text of a program, and where it starts.
type Source struct {
	File string
	Line int
	Text []byte
}

// Function is a function defined at the top level.
type Function struct {
	Name       string
	Parameters int
	Place      string // FILE:LINE
}

// Program is a compiled script.
type Program struct {
	Functions []Function
	code      *starlark.Program
}

func place(p syntax.Position) string { return fmt.Sprintf("%s:%d", p.Filename(), p.Line) }

// Compile checks a program that may use the given names besides Starlark's own.
func Compile(source Source, names []string) (*Program, error) {
	if len(source.Text) > maxSource {
		const format = "%s has %d bytes, but a script may have at most %d"
		return nil, fmt.Errorf(format, source.File, len(source.Text), maxSource)
	}
	portion := syntax.FilePortion{Content: source.Text, FirstLine: int32(source.Line), FirstCol: 1}
	file, err := dialect.Parse(source.File, portion, 0)
	if err != nil {
		return nil, located(err)
	}
	p := &Program{}
	for _, statement := range file.Stmts {
		if def, ok := statement.(*syntax.DefStmt); ok {
			p.Functions = append(p.Functions, Function{def.Name.Name, len(def.Params), place(def.Def)})
		}
	}
	var r rewriter
	file.Stmts = r.statements(file.Stmts)
	if r.err != nil {
		return nil, r.err
	}
	predeclared := func(name string) bool { return meters.Has(name) || slices.Contains(names, name) }
	p.code, err = starlark.FileProgram(file, predeclared)
	return p, located(err)
}

// located puts the file and line in front of an error. It leaves the column out, because the
// columns of a heredoc differ from those of its file.
func located(err error) error {
	if wrong, ok := errors.AsType[syntax.Error](err); ok {
		return fmt.Errorf("%s: %s", place(wrong.Pos), wrong.Msg)
	}
	if list, ok := errors.AsType[resolve.ErrorList](err); ok {
		var errs []error
		for _, wrong := range list[:min(len(list), 10)] {
			errs = append(errs, fmt.Errorf("%s: %s", place(wrong.Pos), wrong.Msg))
		}
		return errors.Join(errs...)
	}
	if failed, ok := errors.AsType[*starlark.EvalError](err); ok {
		for _, frame := range slices.Backward(failed.CallStack) {
			if frame.Pos.Line > 0 {
				cause := failed.Msg
				if overBudget(failed) {
					cause = ErrSteps.Error()
				}
				return fmt.Errorf("%s: in %s: %s", place(frame.Pos), frame.Name, cause)
			}
		}
	}
	return err
}

// ErrSteps is the cause of running out of budget.
var ErrSteps = errors.New("too many steps, or a value too large for them")

func overBudget(err *starlark.EvalError) bool {
	return err.Msg == "Starlark computation cancelled: too many steps"
}

// Instance is one running copy of a program.
type Instance struct {
	Globals starlark.StringDict
	thread  *starlark.Thread
}

// Start runs the top level, then freezes all that it made.
func (p *Program) Start(names starlark.StringDict, steps int64, printer func(string)) (*Instance, error) {
	onPrint := func(_ *starlark.Thread, text string) { printer(text) }
	in := &Instance{thread: &starlark.Thread{Print: onPrint}}
	all := maps.Clone(meters)
	maps.Copy(all, names)
	in.allow(steps)
	var err error
	in.Globals, err = p.code.Init(in.thread, all)
	if err != nil {
		return nil, located(err)
	}
	in.allow(steps)
	for _, name := range in.Globals.Keys() {
		// Freezing visits a shared tuple once for each way to reach it.
		if err := chargeFor(in.thread, in.Globals[name]); err != nil {
			return nil, fmt.Errorf("%s: the global %s: %w", p.code.Filename(), name, err)
		}
	}
	in.Globals.Freeze()
	return in, nil
}

// ceiling is every thread's step limit. A budget is given by starting the count that far below
// it, so the meters can find what is left from the thread alone.
const ceiling = 1 << 40

func (in *Instance) allow(steps int64) {
	in.thread.Uncancel()
	in.thread.SetMaxExecutionSteps(ceiling)
	in.thread.Steps = uint64(ceiling - steps)
}

// Call calls a function, and returns its result and the steps that it took.
func (in *Instance) Call(f starlark.Value, args starlark.Tuple, steps int64) (starlark.Value, int64, error) {
	in.allow(steps)
	result, err := starlark.Call(in.thread, f, args, nil)
	if err != nil {
		return nil, steps, located(err)
	}
	return result, steps - left(in.thread), nil
}

func left(t *starlark.Thread) int64 { return ceiling - int64(t.Steps) }
