package profile

import (
	"slices"

	"wirewrap/runtime/link"
)

const (
	// maxDepth is how many calls a profile shows. A deeper one is shown in place of its caller.
	maxDepth = 64
	// maxFrames is more than a real program nests. So many can only be calls that never returned.
	maxFrames = 1024
	// reach is how far past a return address the stack pointer can move and still count as leaving
	// that call. Any further is taken for a change to another stack, from which it may come back.
	reach = 64
	// largestPush is the most that one call or interrupt pushes.
	largestPush = 8
)

// call is a chain of calls. Equal chains are one value, so they can be compared as pointers.
type call struct {
	from   *instruction
	parent *call
}

// position is where the stack pointer points.
type position struct{ segment, offset uint32 }

// frame is a call that has not returned.
type frame struct {
	from  *instruction
	chain *call
	at    position // of its return address
}

// stack follows a processor's calls and returns.
type stack struct {
	cpu       link.Processor
	mask      uint32 // of the stack pointer, or 0 if there is none
	segmented bool
	at        position
	frames    []frame
	chains    map[call]*call
}

func newStack(cpu link.Processor) *stack {
	s := &stack{cpu: cpu, chains: map[call]*call{}}
	for _, r := range cpu.Registers() {
		if r.Name == "sp" {
			s.mask = uint32(uint64(1)<<r.Bits - 1)
		}
		s.segmented = s.segmented || r.Name == "ss"
	}
	s.follow()
	return s
}

// within reports whether the stack pointer has risen by at most some bytes between two positions.
func (s *stack) within(bytes uint32, low, high position) bool {
	rise := (high.offset - low.offset) & s.mask
	return low.segment == high.segment && rise > 0 && rise <= bytes
}

// follow reads the stack pointer, and ends the calls whose return addresses it has passed. That
// covers every kind of return, and a routine that drops its return address or resets the stack.
// returnedTo is the instruction that made the outermost of those calls, or nil.
func (s *stack) follow() (pushed bool, returnedTo *instruction) {
	before := s.at
	s.at.offset, _ = s.cpu.Register("sp")
	if s.segmented {
		s.at.segment, _ = s.cpu.Register("ss")
	}
	pushed = s.within(largestPush, s.at, before)
	if pushed || s.at == before {
		return pushed, nil
	}
	i := slices.IndexFunc(s.frames, func(f frame) bool { return s.within(reach, f.at, s.at) })
	if i >= 0 {
		returnedTo = s.frames[i].from
		s.frames = s.frames[:i]
	}
	return false, returnedTo
}

// push begins a call whose return address is on top of the stack. Unless it may grow, it makes no
// new chain.
func (s *stack) push(from *instruction, mayGrow bool) {
	if s.mask == 0 {
		return
	}
	if len(s.frames) == maxFrames {
		s.frames = s.frames[:0]
	}
	chain := s.top()
	if len(s.frames) < maxDepth {
		wanted := call{from, chain}
		chain = s.chains[wanted]
		if chain == nil && mayGrow {
			chain = new(wanted)
			s.chains[wanted] = chain
		}
	}
	s.frames = append(s.frames, frame{from, chain, s.at})
}

func (s *stack) top() *call {
	if len(s.frames) == 0 {
		return nil
	}
	return s.frames[len(s.frames)-1].chain
}
