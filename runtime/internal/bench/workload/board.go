package workload

import (
	"fmt"
	"strings"

	"wirewrap/loader"
	"wirewrap/runtime/sim"
)

// Board writes out a machine of so many parts: a chain of registers, each with its own
// block, address and wire.
func Board(parts int) []byte {
	var b strings.Builder
	b.WriteString("machine \"chain\" {\n  bus \"io\" { width = 16 }\n")
	for i := range parts {
		fmt.Fprintf(&b, "  part \"register\" \"r%d\" {\n    decode \"io\" { at = \"0x%X\" }\n", i, i)
		fmt.Fprintf(&b, "    wire { clear = r%d.q[0] && r%d.q[1] }\n  }\n", (i+1)%parts, (i+2)%parts)
	}
	b.WriteString("}\n")
	return []byte(b.String())
}

// Load takes the source of a machine all the way to power-on.
func Load(source []byte) (*sim.Machine, error) {
	l := newLoader()
	l.Overlay = map[string][]byte{"board.hcl": source}
	plan, err := l.Load("board.hcl", loader.Options{})
	if err != nil {
		return nil, err
	}
	return plan.Build()
}
