package schema

// Scenario describes a scenario block.
var Scenario = &Schema{
	Doc: "Steps to run on a machine.", Labels: []string{"name"}, AnyName: true,
	Attrs: map[string]string{
		"description": descriptionDoc,
		"machine":     "The machine to run; by default the only one in the file.",
		"timeout":     "The emulated time that all the steps may take; 60s by default.",
		"set":         "A map of the machine's variables, clocks and attributes, as --set gives them.",
		"plug":        "A list of cards, as --plug gives them.",
		"media":       "A map from drives to files, of which the machine gets copies.",
		"program":     "A program to start into, as --program gives it.",
		"args":        "The program's arguments.",
		"dos_version": `The version that DOS tells the program, such as "3.30".`,
	},
	Blocks: map[string]*Schema{
		"variable": {
			Doc:      "A setting that an experiment can vary, read as var.NAME.",
			Labels:   []string{"name"},
			Required: []string{"default"},
			Attrs: map[string]string{
				"description": descriptionDoc,
				"default":     "The value unless it is set.",
			},
		},
		"step":    Step,
		"measure": measure,
	},
}

// Step describes a step of a scenario. Each attribute is one action.
var Step = &Schema{
	Doc:           "One action. A label lets a measure name its end.",
	Labels:        []string{"label"},
	OptionalLabel: true,
	Repeats:       true,
	Attrs: map[string]string{
		"wait":    "Lets this much time pass.",
		"type":    `Types text; \n is Enter.`,
		"press":   `Presses and releases keys, as in "ctrl+c".`,
		"hold":    "Presses keys and leaves them down.",
		"release": "Releases keys.",
		"control": "A map from controls, such as a joystick's axes, to their positions.",
		"insert":  "A map from one drive to a file.",
		"eject":   "Empties a drive.",
		"load":    "Stores a program: { file or bytes, at, start, processor, bus }.",
		"send":    "Sends text to a serial port or modem from its far end; or { bytes, port }.",
		"line":    "Has the far end connect, ring, hangup, or be busy or unobtainable; or { event, port }.",
		"until": "Waits for text, or for { absent }, { memory, equals or bytes }, { signal, " +
			"equals }, { picture }, { received, port } or { printed, printer }.",
		"expect": "Fails unless a condition, written as for until, holds now.",
	},
}

// MarkDoc says how to write the start or the end of a measure.
const MarkDoc = `a step's label, { rise = "EXPRESSION" } or { fall = "EXPRESSION" }.`

var measure = &Schema{
	Doc: "A named figure for the reports.", Labels: []string{"name"},
	Attrs: map[string]string{
		"description": descriptionDoc,
		"from":        "Where it starts, if not at the start: " + MarkDoc,
		"to":          "Where it ends, if not at the end: " + MarkDoc,
		"counter":     "Measures how far this counter moves, in place of time.",
		"value":       "Measures the value of this wire expression at the end of the measure.",
		"edges":       `Counts the edges of a wire expression, or only { rise = "..." } or { fall = "..." }.`,
		"duty":        "Measures the share of the time for which this wire expression is true.",
		"memory":      "Measures the value at this address when the steps end.",
		"size":        "With memory, the value's bytes; 1 by default.",
		"bus":         "With memory, the bus; the processor's memory by default.",
		"min":         "The scenario fails below this.",
		"max":         "The scenario fails above this.",
	},
}

// Experiment describes an experiment block.
var Experiment = &Schema{
	Doc:      "A scenario run over a matrix of settings.",
	Labels:   []string{"name"},
	AnyName:  true,
	Required: []string{"scenario"},
	Attrs: map[string]string{
		"description": descriptionDoc,
		"scenario":    "The scenario to run at each point.",
	},
	Blocks: map[string]*Schema{
		"matrix": {
			Doc:  "A list of values for machine, a variable, or any other name that --set takes, in quotes.",
			Open: true,
		},
	},
}
