package promises

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"wirewrap/loader"
	"wirewrap/runtime/internal/report/overview"
)

// A user's machine that extends one of the library's names the things inside it, and a user's
// card names the pins of a connector.
func TestNamesInsideTheLibraryRemain(t *testing.T) {
	t.Parallel()
	const list = "library.txt"
	w := newWorkspace(t)
	var names, promised []string
	if *releaseBinary == "" {
		promised = released(t, list)
	}
	entries := decode[[]loader.Entry](t, w.run("list --json"))
	pins := map[string][]pin{}
	for _, entry := range entries {
		if entry.Kind == "connector" {
			pins[entry.Name] = w.pins(entry.Name)
		}
	}
	for _, entry := range entries {
		subject := entry.Kind + " " + entry.Name
		if promised != nil && !slices.Contains(promised, subject) {
			continue
		}
		names = append(names, subject)
		for _, name := range w.namesInside(entry, pins) {
			names = append(names, subject+": "+name)
		}
	}
	expectAllRemain(t, list, names)
}

func (w workspace) namesInside(entry loader.Entry, pins map[string][]pin) []string {
	switch entry.Kind {
	case "machine":
		return w.namesInMachine(entry.Name)
	case "card":
		return append(w.namesInCard(entry, pins[entry.Fits]), "fits "+entry.Fits)
	}
	var names []string
	for _, pin := range pins[entry.Name] {
		names = append(names, pin.String())
	}
	return names
}

func (w workspace) namesInMachine(ref string) (names []string) {
	m := decode[overview.Machine](w.t, w.run("show --json "+ref))
	for _, part := range m.Parts {
		names = append(names, "part "+part.Name)
	}
	for signal := range m.Signals {
		names = append(names, "signal "+signal)
	}
	for _, slot := range m.Slots {
		names = append(names, "slot "+slot.Name+" for "+slot.Connector)
	}
	for _, clock := range m.Clocks {
		names = append(names, "clock "+clock.Name)
	}
	for _, bus := range m.Buses {
		names = append(names, "bus "+bus.Name)
	}
	for _, card := range m.Cards {
		names = append(names, "plug "+card.Name)
	}
	for _, variable := range m.Variables {
		names = append(names, "variable "+variable.Name)
	}
	return names
}

// namesInCard plugs a card, under the name "it", into a machine that has only a slot for it.
func (w workspace) namesInCard(card loader.Entry, pins []pin) []string {
	var host strings.Builder
	host.WriteString("machine \"host\" {\n")
	for _, pin := range pins {
		if pin.kind == "bus" {
			fmt.Fprintf(&host, "bus %q { width = %s }\n", pin.name, pin.width)
		}
	}
	fmt.Fprintf(&host, "slot \"socket\" { connector = %q }\n", card.Fits)
	fmt.Fprintf(&host, "plug %q \"it\" { slot = \"socket\" }\n}\n", card.Name)
	file := card.Name + ".hcl"
	w.write(file, []byte(host.String()))
	return slices.DeleteFunc(w.namesInMachine(file), func(name string) bool {
		return !strings.Contains(name, " it.")
	})
}

// pin is a block of a connector: a line, a bus, a clock, a link or a sound.
type pin struct {
	kind, name  string
	from, width string // as they are written, or empty
}

func (p pin) String() string {
	if p.from == "" {
		return p.kind + " " + p.name
	}
	return p.kind + " " + p.name + " from " + p.from
}

// pins reads a connector's source, since no command lists its pins.
func (w workspace) pins(connector string) (pins []pin) {
	source := w.run("list --source " + connector)
	file, mistakes := hclsyntax.ParseConfig(source, connector, hcl.InitialPos)
	if mistakes.HasErrors() {
		w.t.Fatal(mistakes)
	}
	text := func(block *hclsyntax.Block, name string) string {
		attribute, ok := block.Body.Attributes[name]
		if !ok {
			return ""
		}
		return strings.Trim(string(attribute.Expr.Range().SliceBytes(source)), `"`)
	}
	for _, top := range file.Body.(*hclsyntax.Body).Blocks {
		if top.Type != "connector" || top.Labels[0] != connector {
			continue
		}
		for _, block := range top.Body.Blocks {
			name := strings.Join(block.Labels, " ")
			pins = append(pins, pin{block.Type, name, text(block, "from"), text(block, "width")})
		}
	}
	return pins
}
