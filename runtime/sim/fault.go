package sim

import (
	"fmt"
	"reflect"
	"runtime"
	"strings"
)

// maxStackFrames is how much of a panic's stack is reported.
const maxStackFrames = 24

// fail stops the machine for good. The first fault is the one reported.
func (m *Machine) fail(err error) {
	if m.fault == nil {
		m.fault = fmt.Errorf("%s stopped at %s: %w", m.name, m.now, err)
	}
	m.yield()
}

// call runs one of a part's functions, and remembers whose it is in case it panics.
func (m *Machine) call(part *Context, f func()) {
	caller := m.active
	m.active = part
	f()
	m.active = caller
}

// recoverPanic, when deferred, turns a part's panic into the machine's fault. A part's bug
// must not end the host before it has written the user's files.
func (m *Machine) recoverPanic(err *error) {
	value := recover()
	if value == nil {
		return
	}
	stack := panicStack()
	failure := fmt.Errorf("a part failed: %v\n%s", value, formatStack(stack))
	if part := m.culprit(stack); part != nil {
		failure = fmt.Errorf("%s, of kind %q: %w", part.spec.Name, part.spec.Kind.Name, failure)
	}
	m.fail(failure)
	m.active, m.running = nil, nil
	m.deadline, m.busy, m.idle = 0, false, false
	*err = m.fault
}

// culprit returns the part that has panicked, or nil. The host calls exposed devices without
// the kernel's knowledge, so those are recognised by their methods on the stack.
func (m *Machine) culprit(stack []runtime.Frame) *Context {
	if m.active != nil {
		return m.active
	}
	for _, frame := range stack {
		method := strings.NewReplacer("(*", "", ")", "").Replace(frame.Function)
		for _, d := range m.devices {
			t := reflect.TypeOf(d.Device)
			if t != nil && t.Kind() == reflect.Pointer {
				t = t.Elem()
			}
			if t != nil && strings.HasPrefix(method, t.PkgPath()+"."+t.Name()+".") {
				return m.byName[d.Part]
			}
		}
	}
	return nil
}

// panicStack returns the calls that led to a panic, innermost first. It is for the deferred
// function that has recovered it.
func panicStack() (stack []runtime.Frame) {
	const ownFrames = 3 // runtime.Callers, this function and the deferred one
	counters := make([]uintptr, maxStackFrames)
	frames := runtime.CallersFrames(counters[:runtime.Callers(ownFrames, counters)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if !strings.HasPrefix(frame.Function, "runtime.") {
			stack = append(stack, frame)
		}
	}
	return stack
}

func formatStack(stack []runtime.Frame) string {
	lines := make([]string, len(stack))
	for i, frame := range stack {
		lines[i] = fmt.Sprintf("  %s\n    %s:%d", frame.Function, frame.File, frame.Line)
	}
	return strings.Join(lines, "\n")
}
