package teledisk

import (
	"slices"
	"sort"
)

const (
	root = 2*symbols - 2
	// maxWeight is the root's weight at which all the weights are halved.
	maxWeight = 0x8000
)

type node struct {
	weight int
	leaf   bool
	value  int // a leaf's symbol, or the place of a branch's first child, which the second follows
}

// tree is an adaptive Huffman code. Its nodes are always in order of weight.
type tree struct {
	nodes  []node
	parent [root]int // by place
}

func newTree() *tree {
	t := &tree{}
	for symbol := range symbols {
		t.nodes = append(t.nodes, node{weight: 1, leaf: true, value: symbol})
	}
	t.addBranches()
	return t
}

// addBranches joins a list of leaves in pairs, lightest first. A branch goes after its equals.
func (t *tree) addBranches() {
	for first := 0; first < root; first += 2 {
		weight := t.nodes[first].weight + t.nodes[first+1].weight
		t.nodes = slices.Insert(t.nodes, t.firstHeavier(weight), node{weight: weight, value: first})
	}
	for place := range t.nodes {
		t.adoptChildren(place)
	}
}

func (t *tree) firstHeavier(weight int) int {
	return sort.Search(len(t.nodes), func(i int) bool { return t.nodes[i].weight > weight })
}

func (t *tree) adoptChildren(place int) {
	if n := t.nodes[place]; !n.leaf {
		t.parent[n.value], t.parent[n.value+1] = place, place
	}
}

func (t *tree) read(bits *bitReader) int {
	place := root
	for !t.nodes[place].leaf {
		place = t.nodes[place].value + bits.next()
	}
	symbol := t.nodes[place].value
	t.count(place)
	return symbol
}

// count adds one to the weight of a leaf and of the branches above it. Each first changes places
// with the last of its equals, which keeps the order.
func (t *tree) count(place int) {
	if t.nodes[root].weight == maxWeight {
		symbol := t.nodes[place].value
		t.halve()
		place = t.placeOf(symbol)
	}
	for place != root {
		last := t.firstHeavier(t.nodes[place].weight) - 1
		t.nodes[place], t.nodes[last] = t.nodes[last], t.nodes[place]
		t.adoptChildren(place)
		t.adoptChildren(last)
		t.nodes[last].weight++
		place = t.parent[last]
	}
	t.nodes[root].weight++
}

func (t *tree) placeOf(symbol int) int {
	return slices.IndexFunc(t.nodes, func(n node) bool { return n.leaf && n.value == symbol })
}

// halve makes the code forget half of what it has seen.
func (t *tree) halve() {
	t.nodes = slices.DeleteFunc(t.nodes, func(n node) bool { return !n.leaf })
	for i := range t.nodes {
		t.nodes[i].weight = (t.nodes[i].weight + 1) / 2
	}
	t.addBranches()
}
