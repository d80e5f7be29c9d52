package console

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"wirewrap/runtime/internal/desktop/surface"
)

type page int

const (
	noPage page = iota
	commandPage
	panelPage
)

// menu is what F12 opens. Commands hide behind that one key so that a guest keeps all the
// others, in every combination.
type menu struct {
	page    page
	entries []entry
	chosen  int
	release func() // of the entry that Enter holds
}

// command is one line of the menu.
type command struct {
	keys string // the characters that choose it
	what string
	do   func(key rune)
}

func (c *Console) commands() []command {
	do := func(f func()) func(rune) { return func(rune) { f() } }
	toggle := func(flag *bool) func(rune) {
		return func(rune) {
			*flag = !*flag
			c.listen()
		}
	}
	either := func(on bool, stop, start string) string {
		if on {
			return stop
		}
		return start
	}
	toggleTiming := func() { c.view.timing = !c.view.timing }
	timingLabel := either(c.view.timing, "Hide", "Show") + " speed, frame rate and underruns"
	list := []command{
		{"p", either(c.pacer.paused, "Resume", "Pause"), do(c.togglePause)},
		{"f", either(c.pacer.fast, "Back to true speed", "Fast-forward"), toggle(&c.pacer.fast)},
		{"r", "Reset", do(c.reset)},
		{"b", "Build again and start from cold", do(c.rebuild)},
		{"v", "Paste", do(c.Link.AskClipboard)},
		{"s", "Save a screenshot", do(c.screenshot)},
		{"m", either(c.Mute, "Sound on", "Sound off"), do(c.toggleSound)},
		{"j", "Work a joystick or paddles with the arrow keys", do(c.nextJoystick)},
		{"c", "Controls, drives and special keys", do(c.openPanel)},
		{"i", timingLabel, do(toggleTiming)},
	}
	if count := len(c.machines); count > 1 {
		list = append(list,
			command{"d", either(c.view.difference, "Hide", "Show") + " where screens differ from the first",
				do(func() { c.view.difference = !c.view.difference })},
			command{"123456"[:count], "Hear that machine", func(key rune) {
				c.heard, c.Mute = int(key-'1'), false
				c.listen()
			}})
	}
	return append(list, command{"q", "Quit", do(func() { c.closed = true })})
}

func (c *Console) toggleMenu() {
	c.releaseKeys()
	if c.menu.page == noPage {
		c.menu.page = commandPage
	} else {
		c.menu.page = noPage
	}
}

func (c *Console) menuKey(e surface.Key) {
	switch {
	case e.Down && e.Name == "escape":
		c.toggleMenu()
	case c.menu.page == panelPage:
		c.panelKey(e)
	case e.Down && !e.Repeat:
		// A layout may have no Latin letters, or need Shift for a digit. Then the key counts as
		// the one in its place on a US keyboard.
		keys := []rune{unicode.ToLower(cmp.Or(e.Char, e.Legend))}
		if len(e.Name) == 1 && (keys[0] < 'a' || keys[0] > 'z') {
			keys = append(keys, rune(e.Name[0]))
		}
		c.runCommand(keys)
	}
}

// runCommand closes the menu and runs the command of the first key that has one.
func (c *Console) runCommand(keys []rune) {
	for _, key := range keys {
		for _, cmd := range c.commands() {
			if strings.ContainsRune(cmd.keys, key) {
				c.menu.page = noPage
				cmd.do(key)
				return
			}
		}
	}
}

// menuLines returns the open page, in at most so many lines if it can scroll.
func (c *Console) menuLines(room int) []line {
	if c.menu.page == panelPage {
		return c.panelLines(room)
	}
	lines := []line{{"After F12, press", dim}}
	for _, cmd := range c.commands() {
		keys := strings.ToUpper(cmd.keys)
		if len(keys) > 1 {
			keys = keys[:1] + "-" + keys[len(keys)-1:]
		}
		lines = append(lines, line{fmt.Sprintf("%-4s %s", keys, cmd.what), plain})
	}
	return append(lines, line{"Esc  Close this list", plain}, line{},
		line{"At any time, F11 switches to and from full screen,", dim},
		line{"and a file dropped on the window goes into its drive.", dim})
}

// reset presses every machine's reset button or, unless they all have one, rebuilds them.
func (c *Console) reset() {
	const button = "reset"
	switch {
	case c.refuseInput():
	case slices.ContainsFunc(c.machines, func(m *machine) bool { return !m.has(button) }):
		c.rebuild()
	default:
		c.push(button, true)
		c.push(button, false)
	}
}
