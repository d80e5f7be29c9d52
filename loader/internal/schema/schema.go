package schema

// Schema declares what a kind of block may hold. The checks and the editor support both read it.
type Schema struct {
	Doc           string
	Labels        []string
	Attrs         map[string]string // name to documentation
	Required      []string          // checked after merging
	Blocks        map[string]*Schema
	Open          bool // other attributes are checked later, against a part, card or connector
	Repeats       bool // several may share a name
	AnyName       bool // its label need not be an identifier
	OptionalLabel bool
}

// HoldsParts reports whether the block is a board of some sort. The schema may be nil.
func (s *Schema) HoldsParts() bool { return s != nil && s.Blocks["part"] != nil }

const (
	descriptionDoc = "A line of documentation."
	fromDoc        = `Which side drives it: "host" or "card".`
)

func repeatable(attrs map[string]string) map[string]string {
	attrs["enabled"] = "If false, the block is left out."
	attrs["for_each"] = "A list or map; makes one instance for each element, with each.key and each.value."
	return attrs
}

// File describes the top level of a machine file.
var File = &Schema{
	Attrs: map[string]string{
		"include": "More files in which to look names up.",
		"version": "The version of the language: 1.",
	},
	Blocks: map[string]*Schema{
		"machine": {
			Doc:    "A whole computer.",
			Labels: []string{"name"},
			Blocks: BoardBlocks,
			Attrs: map[string]string{
				"description": descriptionDoc,
				"extends":     "The machine to start from, or a list of them to merge in order.",
			},
		},
		"card": {
			Doc:      "A board that plugs into a slot.",
			Labels:   []string{"name"},
			Blocks:   cardBlocks(),
			Required: []string{"fits"},
			Attrs: map[string]string{
				"description": descriptionDoc,
				"extends":     "The card to start from, or a list of them to merge in order.",
				"fits":        "The connector that it plugs into.",
				"power":       "The milliamperes that it draws.",
			},
		},
		"circuit": {
			Doc:    "A kind of part, made of other parts.",
			Labels: []string{"name"},
			Blocks: circuitBlocks(),
			Attrs: map[string]string{
				"description": descriptionDoc,
				"extends":     "The circuit to start from, or a list of them to merge in order.",
			},
		},
		"connector": {
			Doc:    "What passes between a slot and a card.",
			Labels: []string{"name"},
			Attrs:  map[string]string{"description": descriptionDoc},
			Blocks: map[string]*Schema{
				"bus": conductorSchema("A bus that cards may decode on or master.", []string{"width"},
					map[string]string{
						"width":    "The number of address lines.",
						"optional": "If true, a board need not have it; nothing then drives it.",
					}),
				"clock": conductorSchema("A clock, which cards read as host.NAME.", []string{"nominal"},
					map[string]string{"nominal": "Its rate when the board has none to give."}),
				"line": conductorSchema("A wire. Several cards are ORed.", []string{"from"},
					map[string]string{
						"from":  fromDoc,
						"width": "Bits; 1 by default.",
						"rest":  "Its level when nothing drives it.",
						"grants": "The cards' request line that this one answers. Cards that ask " +
							"together then get it one at a time.",
					}),
				"sound": conductorSchema("A sound level. Several cards are added.", []string{"from"},
					map[string]string{"from": fromDoc}),
				"link": conductorSchema("A link. Several cards make a list.",
					[]string{"from", "protocol"},
					map[string]string{"from": fromDoc, "protocol": "What it carries."}),
			},
		},
		"scenario":   Scenario,
		"experiment": Experiment,
	},
}

func conductorSchema(doc string, required []string, attrs map[string]string) *Schema {
	attrs["description"] = descriptionDoc
	return &Schema{Doc: doc, Labels: []string{"name"}, Required: required, Attrs: attrs}
}
