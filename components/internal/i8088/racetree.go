package i8088

import "wirewrap/runtime/sim"

// racing marks the circumstances of a case whose timing holds only the root of its tree, in place of
// a timetable. No page has that wait pattern.
const racing = 0xFFFF << codePlace

type nodeIndex uint16

const (
	noNode   nodeIndex = 0
	maxNodes           = 1 << 15
	// maxBranches bounds the waits that can be raced, and so the trees' memory.
	maxBranches = 64
)

type raceAction uint8

const (
	idles raceAction = iota // see sim.Lane.Idle
	fetches
	reads
	writes
	ends
)

// raceNode is a bus cycle of an instruction, or its end.
type raceNode struct {
	does  raceAction
	bytes uint8
	at    int16 // from the start of the instruction

	// These are for the end.
	lost, starved int16
	to            timetable
}

// tree holds the trees of all the cases.
type tree struct {
	nodes    []raceNode
	branches []nodeIndex // a row for each node, by the wait that its cycle meets
	width    int
}

// prepare makes the trees before the first race, and starts them afresh when they are full.
func (t *tree) prepare(c *cpu, longestWait sim.Ticks) {
	switch len(t.nodes) {
	case 0:
		t.width = int(min(longestWait+1, maxBranches))
		t.nodes, t.branches = make([]raceNode, 1, maxNodes), make([]nodeIndex, maxNodes*t.width)
	case maxNodes:
		t.nodes = t.nodes[:1]
		clear(t.branches)
		c.forgetTimings()
	}
}

// add returns noNode if there is no room.
func (t *tree) add(node raceNode) nodeIndex {
	if len(t.nodes) == maxNodes {
		return noNode
	}
	t.nodes = append(t.nodes, node)
	return nodeIndex(len(t.nodes) - 1)
}

// branch returns where a node's branch is kept, or nil if the wait is too long to have one.
func (t *tree) branch(from nodeIndex, wait sim.Ticks) *nodeIndex {
	if int(wait) >= t.width {
		return nil
	}
	return &t.branches[int(from)*t.width+int(wait)]
}
