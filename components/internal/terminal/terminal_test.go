package terminal

import (
	"image/color"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"wirewrap/components/internal/shared/linktest"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

var line9600 = link.SerialFormat{DataBits: 8, StopHalves: 2}.At(9600)

// stripes is a font whose every glyph has only its left dot lit.
var stripes = sim.Value{Data: slices.Repeat([]byte{0x80}, 8*glyphs)}

type bench struct {
	*simtest.Bench
	screen   sim.Screen
	keyboard sim.Keyboard
}

func attach(b *simtest.Bench) *bench {
	return &bench{
		Bench:    b,
		screen:   sim.Devices[sim.Screen](b.Machine)[0].Device,
		keyboard: sim.Devices[sim.Keyboard](b.Machine)[0].Device,
	}
}

func newBench(t *testing.T) *bench {
	values := sim.Values{"font": stripes, "baud": {Int: 9600}}
	return attach(simtest.New(t, simtest.Setup{Kind: Kind, Values: values}))
}

// feed sends text to the terminal, with $ for ESC.
func (b *bench) feed(text string) {
	linktest.FeedText(b.Bench, "rxd", strings.ReplaceAll(text, "$", "\x1b"), line9600)
}

// text returns the rows, with bars between them.
func (b *bench) text() string { return strings.TrimRight(strings.Join(b.screen.Text(), "|"), "|") }

// sentBy returns what the terminal sends because of an action, with $ for ESC.
func (b *bench) sentBy(action func()) string {
	trace := b.Trace("txd")
	action()
	b.Run(sim.Second)
	return strings.ReplaceAll(linktest.Text(*trace, line9600), "\x1b", "$")
}

func TestControlSequences(t *testing.T) {
	const four = "aaa\r\nbbb\r\nccc\r\nddd"
	full := strings.Repeat("x", 80)
	for name, c := range map[string]struct{ sent, want string }{
		"CR, LF and BS":          {"ab\ncd\re\b\bf", "ab|f cd"},
		"NUL, DEL and bit 7":     {"a\x00\x7f\xe2", "ab"},
		"new line mode":          {"$[20ha\nb", "a|b"},
		"tab stops":              {"\ta\r$[3g$[3C$H\r\tb", "   b    a"},
		"one tab stop cleared":   {"\t$[g\r\ta", strings.Repeat(" ", 16) + "a"},
		"CUP and its defaults":   {"$[2;3Ha$[;2fb$[Hc", "cb|  a"},
		"relative moves":         {"$[2B$[3Ca$[A$[0Db$[9A$[9Dc", "c|   b|   a"},
		"the far corner":         {"$[99;999Ha", strings.Repeat("|", 23) + strings.Repeat(" ", 79) + "a"},
		"IND, NEL and RI":        {"a$Db$Ec$M$M$Md", " d|a| b|c"},
		"wrapping":               {full + "y", full + "|y"},
		"a full line":            {full + "\r\ny", full + "|y"},
		"no wrapping":            {"$[?7l" + full + "yz", full[1:] + "z"},
		"132 columns":            {"a$[?3h" + full + "y", full + "y"},
		"EL":                     {four + "$[1;2H$[K$[B$[1K$[B$[2K", "a|  b||ddd"},
		"ED to the end":          {four + "$[2;2H$[J", "aaa|b"},
		"ED from the start":      {four + "$[2;2H$[1J", "|  b|ccc|ddd"},
		"ED keeps the cursor":    {four + "$[2Jx", "|||   x"},
		"scrolling":              {"a\r\nb$[24H\n", "b"},
		"a region scrolls up":    {four + "$[2;3r$[3H\nx", "aaa|ccc|x|ddd"},
		"a region scrolls down":  {four + "$[2;3r$[2H$Mx", "aaa|x|bbb|ddd"},
		"margins stop moves":     {"$[2;3r$[2H$[9Aa$[9Bb", "|a| b"},
		"no scrolling outside":   {four + "$[1;2r$[24H\n\n", "aaa|bbb|ccc|ddd"},
		"a region of one row":    {"a$[2;2rb", "ab"},
		"origin mode":            {"$[2;3r$[?6ha$[9;2Hb", "|a| b"},
		"saving the cursor":      {"$(0 $7$(B$[3Hq$8q", " ─||q"},
		"IL and DL":              {four + "$[1;3r$[2H$[L$[H$[M", "|bbb||ddd"},
		"DCH, ICH and insertion": {"abcdef\r$[2P$[C$[@$[4hxy", "cxy def"},
		"line drawing":           {"$)0a\x0elqwktnumvjx_`afgyz{}~\x0fa", "a┌─┬┐├┼┤└┴┘│ ♦▒°±≤≥π£·a"},
		"the British set":        {"$(A#$(B#", "£#"},
		"a control within":       {"abc$[\b2Dx", "xbc"},
		"CAN":                    {"$[2\x18J", "▒J"},
		"ESC starts again":       {"$[5$[2Ca", "  a"},
		"unknown sequences":      {"a$[>0c$[?2J$[1 q$#6$%Gb", "ab"},
		"too many parameters":    {"$[2;2" + strings.Repeat(";7", 40) + "Ha", "| a"},
		"reset":                  {four + "$(0$cq", "q"},
		"the alignment pattern":  {"$#8$[1;3H$[J", "EE"},
	} {
		b := newBench(t)
		b.feed(c.sent)
		if got := b.text(); got != c.want {
			t.Errorf("%s: the screen has %q, want %q", name, got, c.want)
		}
	}
}

func TestReports(t *testing.T) {
	for request, want := range map[string]string{
		"$[c": "$[?1;2c", "$[0c": "$[?1;2c", "$Z": "$[?1;2c", "$[5n": "$[0n",
		"$[12;40H$[6n":           "$[12;40R",
		"$[5;9r$[?6h$[2;3H$[6n":  "$[2;3R",
		"$[?1;2c$[0n$[12;40R$[x": "",
	} {
		b := newBench(t)
		if got := b.sentBy(func() { b.feed(request) }); got != want {
			t.Errorf("%s is answered with %q, want %q", request, got, want)
		}
	}
}

func TestRenditions(t *testing.T) {
	grey, white := color.RGBA{191, 191, 191, 255}, color.RGBA{255, 255, 255, 255}
	// The colours of a lit dot, of an unlit one, and of an unlit one on the bottom line.
	for sent, want := range map[string][3]color.RGBA{
		"":               {grey, black, black},
		"$[1m":           {white, black, black},
		"$[4m":           {grey, black, grey},
		"$[7m":           {black, grey, grey},
		"$[?5h":          {black, grey, grey},
		"$[?5h$[7m":      {grey, black, black},
		"$[1;4;7m$[m":    {grey, black, black},
		"$[1;7;27m":      {white, black, black},
		"$[38;5;7m":      {grey, black, black},
		"$[1;31;44;49m":  {{255, 0, 0, 255}, black, black},
		"$[33;46m$[39;m": {grey, black, black},
		"$[44m":          {grey, {0, 0, 191, 255}, {0, 0, 191, 255}},
	} {
		b := newBench(t)
		b.feed(sent + "x")
		p := b.screen.Picture()
		got := [3]color.RGBA{p.RGBAAt(8, 8), p.RGBAAt(9, 8), p.RGBAAt(9, 15)}
		if got != want {
			t.Errorf("after %q the dots are %v, want %v", sent, got, want)
		}
	}
}

func TestTheCursorAndBlinkingTextChangeWithTime(t *testing.T) {
	b := newBench(t)
	b.feed("$[5mx")
	dots := func() (text, cursor byte) {
		p := b.screen.Picture()
		return p.RGBAAt(8, 8).G, p.RGBAAt(17, 8).G
	}
	bright, shown := dots()
	b.Run(600 * sim.Millisecond)
	faint, hidden := dots()
	if faint >= bright || shown == 0 || hidden != 0 {
		t.Errorf("the text goes from %d to %d, and the cursor from %d to %d", bright, faint, shown, hidden)
	}
}

type uart link.SerialLine

func (u *uart) Line() link.SerialLine { return link.SerialLine(*u) }

func TestItFollowsTheUARTUnlessItIsGivenSettings(t *testing.T) {
	line := link.SerialFormat{DataBits: 7, Parity: link.EvenParity, StopHalves: 2}.At(2400)
	for format, want := range map[string]string{"": "ok", "7E1": "ok", "7O1": "▒▒"} {
		setup := linktest.Feed[link.SerialPort](t, Kind, "uart", (*uart)(&line))
		setup.Values = sim.Values{"font": stripes, "format": {Text: format}}
		b := attach(simtest.New(t, setup))
		linktest.FeedText(b.Bench, "rxd", "ok", line)
		if got := b.text(); got != want {
			t.Errorf("with the format %q it shows %q, want %q", format, got, want)
		}
	}
}

func TestBadAttributesAreRefused(t *testing.T) {
	for want, values := range map[string]sim.Values{
		"256 glyphs":   {"font": {Data: make([]byte, 1000)}},
		"not a format": {"font": stripes, "format": {Text: "9N1"}},
	} {
		if _, _, err := Kind.Configure(values); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want one with %q", err, want)
		}
	}
}

func TestRandomSequencesLeaveOnlyPrintingTextAndAWholeState(t *testing.T) {
	pieces := strings.Fields("$ $[ $[ $[ $[? $( $# 0 1 2 3 4 6 7 8 24 132 99999 ; ; " +
		"A B C D E H J K L M P @ c g h h l m n r x \b \x0e \x1a \x9b")
	pieces = append(pieces, "\t", "\n", "\r")
	random := rand.New(rand.NewPCG(1, 2))
	b := newBench(t)
	for range 10 {
		twin := attach(b.Twin())
		for range 1000 {
			piece := pieces[random.IntN(len(pieces))]
			b.feed(piece)
			twin.feed(piece)
		}
		if b.Hash() != twin.Hash() || !slices.Equal(b.screen.Picture().Pix, twin.screen.Picture().Pix) {
			t.Fatal("the twin differs")
		}
		if strings.ContainsFunc(b.text(), unicode.IsControl) {
			t.Fatalf("the text has a control code: %q", b.text())
		}
	}
}

func TestAStateWithTheCursorOffTheScreenIsRefused(t *testing.T) {
	state, err := newBench(t).Machine.Save()
	if err != nil {
		t.Fatal(err)
	}
	saved := state.Parts[simtest.Part]
	saved.Fields = []byte(strings.Replace(string(saved.Fields), `"Row":0`, `"Row":24`, 1))
	state.Parts[simtest.Part] = saved
	err = newBench(t).Machine.Restore(state)
	if err == nil || !strings.Contains(err.Error(), "out of range") {
		t.Errorf("got %v", err)
	}
}
