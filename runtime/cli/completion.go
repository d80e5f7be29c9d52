package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/sim"
)

// addCompletions teaches the shell the library's names, for every command that takes them.
func (known catalogue) addCompletions(cmd *cobra.Command) {
	switch cmd.Name() {
	case "run", "compare", "debug", "show", "diff":
		cmd.ValidArgsFunction = known.completeNames("machine")
	case "check", "list":
		cmd.ValidArgsFunction = known.completeNames("")
	case "parts":
		cmd.ValidArgsFunction = known.completeKinds
	}
	// The only error is for a command without that flag.
	_ = cmd.RegisterFlagCompletionFunc("set", known.completeAssignment(variableChoices))
	_ = cmd.RegisterFlagCompletionFunc("plug", known.completeAssignment(known.plugChoices))
	_ = cmd.RegisterFlagCompletionFunc("media", known.completeAssignment(driveChoices))
}

// directive tells the shell what to do besides offering the choices.
type directive = cobra.ShellCompDirective

// choicesFunc lists the values that a flag could have for a machine.
type choicesFunc func(plan *loader.Plan, typed string) []cobra.Completion

// completeNames offers the library's entries of a kind, or of every kind if it is empty. When none
// matches, the shell offers files.
func (known catalogue) completeNames(kind string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) (names []cobra.Completion, _ directive) {
		for _, e := range known.loader().List() {
			if (kind == "" || e.Kind == kind) && strings.HasPrefix(e.Name, typed) {
				names = append(names, cobra.CompletionWithDesc(e.Name, e.Description))
			}
		}
		return names, cobra.ShellCompDirectiveDefault
	}
}

func (known catalogue) completeKinds(*cobra.Command, []string, string) ([]cobra.Completion, directive) {
	var names []cobra.Completion
	for _, kind := range known.registry.Kinds() {
		names = append(names, cobra.CompletionWithDesc(kind.Name, kind.Summary))
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

// completeAssignment completes NAME=VALUE for the machine last named on the line.
func (known catalogue) completeAssignment(choices choicesFunc) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, typed string) (matches []cobra.Completion, _ directive) {
		ref := defaultMachine
		if len(args) > 0 {
			ref = args[len(args)-1]
		}
		plan, err := known.loader().Load(ref, loader.Options{})
		if err == nil {
			for _, choice := range choices(plan, typed) {
				if strings.HasPrefix(choice, typed) {
					matches = append(matches, choice)
				}
			}
		}
		if strings.Contains(typed, "=") {
			return matches, cobra.ShellCompDirectiveDefault
		}
		return matches, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
	}
}

func variableChoices(plan *loader.Plan, _ string) (choices []cobra.Completion) {
	for _, v := range plan.Variables {
		choices = append(choices, cobra.CompletionWithDesc(v.Name+"=", v.Description))
	}
	for _, c := range plan.Clocks {
		choices = append(choices, cobra.CompletionWithDesc("clock."+c.Name+"=", c.Rate.String()))
	}
	return choices
}

func (known catalogue) plugChoices(plan *loader.Plan, typed string) (choices []cobra.Completion) {
	library := known.loader().List()
	for _, slot := range plan.Slots {
		if !strings.Contains(typed, "=") {
			choices = append(choices, cobra.CompletionWithDesc(slot.Name+"=", slot.Connector))
			continue
		}
		for _, card := range library {
			if card.Fits == slot.Connector {
				choice := slot.Name + "=" + card.Name
				choices = append(choices, cobra.CompletionWithDesc(choice, card.Description))
			}
		}
	}
	return choices
}

func driveChoices(plan *loader.Plan, _ string) (choices []cobra.Completion) {
	if m, err := plan.Build(); err == nil {
		for _, drive := range sim.Devices[sim.Drive](m) {
			choices = append(choices, drive.Name+"=")
		}
	}
	return choices
}
