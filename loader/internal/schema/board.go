package schema

import (
	"maps"
)

var wire = &Schema{Doc: "Drives inputs: pin = expression.", Open: true}

// Decode describes a decode block.
var Decode = &Schema{
	Doc:      "Puts a region of the part on a bus.",
	Labels:   []string{"bus"},
	Repeats:  true,
	Required: []string{"at"},
	Attrs: repeatable(map[string]string{
		"at":       `A range ("0x20-0x27"), a start address or a bit pattern ("0b00_0100_0xxx").`,
		"length":   "With a start address, the length of the range. The region's size by default.",
		"ignore":   "A mask of address bits that are not decoded.",
		"region":   "Which of the part's regions. Its first by default.",
		"access":   `"read", "write" or "read-write".`,
		"wait":     "Wait states, as a number of the master's clocks or as a duration.",
		"sync":     "A clock whose next tick each access waits for.",
		"latency":  "With sync, how long after that tick the device is ready.",
		"ready":    "A wire expression; an access is stretched until it is true.",
		"priority": "Where decodes overlap, the highest answers.",
		"snoop":    "If true, the part hears writes, or what access names, without claiming them.",
		"when":     "A wire expression; the decode answers only while it is true.",
		"offset":   "A wire expression, added to the address that the part sees.",
		"lines":    "The bus's address lines that feed the part's, most significant first.",
	}),
}

// BoardBlocks describes the blocks that both machines and cards may hold.
var BoardBlocks = map[string]*Schema{
	"variable": {
		Doc:    "A setting, read as var.NAME.",
		Labels: []string{"name"},
		Attrs: map[string]string{
			"description": descriptionDoc,
			"default":     "The value unless it is set.",
		},
		Blocks: map[string]*Schema{
			"validation": {
				Doc:      "A condition that the value must meet.",
				Repeats:  true,
				Required: []string{"condition", "error_message"},
				Attrs: map[string]string{
					"condition":     "True if the value is good.",
					"error_message": "What to say if it is not.",
				},
			},
		},
	},
	"locals": {Doc: "Named values, read as local.NAME.", Open: true},
	"clocks": {Doc: "Named rates, read as clock.NAME.", Open: true},
	"bus": {
		Doc:      "An address space.",
		Labels:   []string{"name"},
		Required: []string{"width"},
		Attrs: map[string]string{
			"description": descriptionDoc,
			"width":       "The number of address lines.",
			"wait":        "Wait states on every access.",
			"floating":    "What a read gives when nothing answers.",
		},
	},
	"part": {
		Doc:    "An instance of a kind of part.",
		Labels: []string{"kind", "name"},
		Open:   true,
		Attrs:  repeatable(map[string]string{}),
		Blocks: map[string]*Schema{"wire": wire, "decode": Decode},
	},
	"signal": {
		Doc:      "A named net, read as signal.NAME.",
		Labels:   []string{"name"},
		Required: []string{"value"},
		Attrs: repeatable(map[string]string{
			"description": descriptionDoc,
			"value":       "A wire expression.",
		}),
	},
	"slot": {
		Doc:      "A place for cards.",
		Labels:   []string{"name"},
		Required: []string{"connector"},
		Blocks:   map[string]*Schema{"wire": wire},
		Attrs: repeatable(map[string]string{
			"description":  descriptionDoc,
			"connector":    "The connector that cards must fit.",
			"capacity":     "How many cards it holds; 1 by default.",
			"power_budget": "Milliamperes for all its cards.",
			"refuses":      "Cards that fit the connector but may not go here, nor those that extend them.",
			"buses": "The board's bus for each of the connector's; the one of the same " +
				"name by default.",
		}),
	},
	"plug": {
		Doc:      "Installs a card. Other attributes set its variables.",
		Labels:   []string{"card", "name"},
		Open:     true,
		Required: []string{"slot"},
		Attrs: repeatable(map[string]string{
			"slot": `The slot; "PLUG.SLOT" for one on another card.`,
		}),
	},
}

func cardBlocks() map[string]*Schema {
	blocks := maps.Clone(BoardBlocks)
	blocks["drive"] = &Schema{Doc: "Sets the lines that the card gives its host.", Open: true}
	return blocks
}

func circuitBlocks() map[string]*Schema {
	const protocolDoc = "Makes it a link, which carries this."
	blocks := maps.Clone(BoardBlocks)
	delete(blocks, "slot")
	delete(blocks, "plug")
	blocks["input"] = conductorSchema("A pin, read as input.NAME.", nil, map[string]string{
		"width":    "Bits; 1 by default.",
		"rest":     "Its level when it is not wired.",
		"protocol": protocolDoc,
	})
	blocks["output"] = conductorSchema("A pin that the circuit drives.", []string{"value"},
		map[string]string{
			"value":    "A wire expression.",
			"width":    "Bits; all those of its value by default.",
			"rest":     "Its level when the instance is left out.",
			"protocol": protocolDoc,
		})
	blocks["region"] = conductorSchema("A bus inside the circuit, and a region outside it.",
		[]string{"width"}, map[string]string{"width": "The number of address lines; 0 for a single port."})
	return blocks
}

// IsPartAttribute reports whether a name belongs to a part block itself, whatever its kind.
func IsPartAttribute(name string) bool { return BoardBlocks["part"].Attrs[name] != "" }

// Inline is the attribute by which an instance of a circuit puts its parts on the board by name.
const Inline = "inline"

// InlineDoc describes it.
const InlineDoc = "If true, the circuit's parts belong to the board by name. A map renames them too."

// IsInstanceAttribute reports whether a name belongs to any instance of a circuit, and so cannot set
// one of its variables.
func IsInstanceAttribute(name string) bool { return name == Inline || IsPartAttribute(name) }

// IsPlugAttribute reports whether a name belongs to a plug block itself, and so cannot set a
// variable of the card.
func IsPlugAttribute(name string) bool { return BoardBlocks["plug"].Attrs[name] != "" }
