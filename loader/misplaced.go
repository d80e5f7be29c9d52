package loader

import (
	"strings"

	"wirewrap/loader/internal/schema"
)

// sourceText returns an attribute's value as it is written, on one line.
func (a *attribute) sourceText() string {
	const longest = 80
	written := string(a.expr.Range().SliceBytes(a.at.file.text))
	if strings.Contains(written, "\n") {
		written = strings.Join(strings.Fields(written), " ")
	}
	if letters := []rune(written); len(letters) > longest {
		return string(letters[:longest]) + "..."
	}
	return written
}

// suggestAttribute helps with an attribute that a block cannot have. In a machine, a card or a
// scenario, one that resembles no other is likely meant to set a variable or a clock.
func (d *Diagnostic) suggestAttribute(s *schema.Schema, kind string, a *attribute) {
	known := sortedKeys(s.Attrs)
	d.suggest(a.name, known)
	text := a.sourceText()
	_, notRate := stringValue(strings.Trim(text, `"`)).clock()
	switch {
	case nearest(a.name, known) != "":
	case kind == "scenario":
		d.hint("To set a variable of the machine, write set = { %s = %s }.", a.name, text)
	case kind != "machine" && kind != "card" && kind != "circuit":
	case notRate == nil:
		d.hint("To set a clock, write clocks { %[1]s = %[2]s }; "+
			"for a variable, variable %[1]q { default = %[2]s }.", a.name, text)
	default:
		d.hint("To set a variable, write variable %q { default = %s }.", a.name, text)
	}
}
