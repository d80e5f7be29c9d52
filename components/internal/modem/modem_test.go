package modem

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"wirewrap/components/internal/shared/serial"
	"wirewrap/internal/remote"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// bench is a modem between a terminal and an exchange.
type bench struct {
	*simtest.Bench
	t        *testing.T
	port     remote.Port
	line     link.SerialLine
	terminal serial.Receiver
	screen   []byte
	sent     []byte   // to the far end
	events   []string // other than data
}

func newBench(t *testing.T, model string) *bench {
	b := &bench{
		t:    t,
		line: formats[evenParity].At(map[string]int64{"pcjr": 300, "convertible": 1200}[model]),
	}
	b.adopt(simtest.New(t, simtest.Setup{Kind: Kind, Values: sim.Values{"model": {Text: model}}}))
	b.Set("dtr", 1)
	return b
}

func (b *bench) adopt(rig *simtest.Bench) {
	b.Bench = rig
	b.port = sim.Devices[remote.Port](rig.Machine)[0].Device
	b.port.Observe(func(e remote.Event) {
		if e.Kind == remote.Data {
			b.sent = append(b.sent, e.Data...)
		} else {
			b.events = append(b.events, string(e.Kind)+string(e.Data))
		}
	})
	var rxd *sim.Input
	rxd, err := rig.Machine.Probe(sim.PinOf(simtest.Part, "rxd"), func() {
		b.collect()
		b.terminal.Edge(rxd.High(), b.line.Format, int64(rig.Machine.EventTime()), int64(b.line.Bit))
	})
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b *bench) collect() {
	if c, ok := b.terminal.Finish(int64(b.Machine.EventTime())); ok {
		b.screen = append(b.screen, c.Value)
	}
}

// send types text, in which ^ stands for Ctrl-N.
func (b *bench) send(text string) {
	for _, c := range []byte(strings.ReplaceAll(text, "^", "\x0e")) {
		for bit := range 10 {
			b.Set("txd", uint64(b.line.Format.Payload(c)<<1|0x200)>>bit&1)
			b.Run(b.line.Bit)
		}
	}
}

func (b *bench) deliver(kind remote.Kind, data string) {
	b.Do(func() {
		if err := b.port.Deliver(remote.Event{Kind: kind, Data: []byte(data)}); err != nil {
			b.t.Error(err)
		}
	})
}

// want runs for some seconds and checks what the modem has said, with | for the ends of lines.
func (b *bench) want(seconds sim.Time, pattern string) {
	b.t.Helper()
	b.Run(seconds * sim.Second)
	b.collect()
	got := strings.NewReplacer("\r\n", "|", "\r", "|").Replace(string(b.screen))
	if !regexp.MustCompile("^" + strings.ReplaceAll(pattern, "|", `\|`) + "$").MatchString(got) {
		b.t.Errorf("the modem said %q, want %q", got, pattern)
	}
	b.screen = nil
}

func (b *bench) wantPins(offHook, dcd uint64) {
	b.t.Helper()
	if b.Get("off_hook") != offHook || b.Get("dcd") != dcd {
		b.t.Errorf("off_hook is %d and dcd %d, want %d and %d",
			b.Get("off_hook"), b.Get("dcd"), offHook, dcd)
	}
}

func (b *bench) wantLine(events, sent string) {
	b.t.Helper()
	if got := strings.Join(b.events, " "); got != events || string(b.sent) != sent {
		b.t.Errorf("the line saw %q and %q, want %q and %q", got, b.sent, events, sent)
	}
	b.events, b.sent = nil, nil
}

func connect(t *testing.T, model string) *bench {
	b := newBench(t, model)
	b.send("^Dial (408) 555-1234\r")
	b.want(3, "4085551234")
	b.deliver(remote.Connect, "")
	b.want(5, `\.+RING\.+CONNECTED|OK|`)
	b.wantLine("dial4085551234", "")
	b.wantPins(1, 1)
	return b
}

func TestCommandLines(t *testing.T) {
	for _, c := range []struct{ model, typed, want string }{
		{"pcjr", "^QUERY\r^q\r", `H0S0T0|OK|H0S0|OK|`},
		{"pcjr", "^count  b, Cat 5x,Q\r", `H0S5T0|OK|`},
		{"pcjr", "^Long 1,Q\r^K\r", `H0S0T047`},
		{"pcjr", "^C,Q\r^C G\r^F 5\r^S 2\r^L 2\r^T\r^B\r^N\r^D\r^X 1\r^Z 2\r", `(\?|){11}`},
		{"pcjr", "^D " + strings.Repeat("1", 34) + "\r", `\?|`},
		{"pcjr", "^" + strings.Repeat("Q,", 200) + "\r", `\?|`},
		{"pcjr", "^Q\b\r^Q\x18\r", ``},
		{"pcjr", "^New %\r^Q\r%C 1\r", `OK|OK|`},
		{"pcjr", "^Wait,Q\r", `OK|`},
		{"pcjr", "^Pickup,Q,Hangup,Q\r", `H1S0T0|H0S0|OK|`},
		{"pcjr", "^Z 1,Q\recho^^^C 0\rlost", "OK|echo\x0eOK|"},
		{"convertible", "^Q\r^R\r^Z 2\r^P,X\r", `H0S0 T0|OK|\?|\?|\?|OK|`},
	} {
		b := newBench(t, c.model)
		b.send(c.typed)
		b.want(2, c.want)
	}
}

func TestDataPassBothWays(t *testing.T) {
	b := connect(t, "pcjr")
	b.send("a^^b^Q\rc")
	b.deliver(remote.Data, "hello")
	b.Run(sim.Second / 10)
	b.adopt(b.Twin())
	b.want(1, `H1S0LT0|OK|hello`)
	b.send("^T 3\r^Q\r^T 0\r^H\r")
	b.Pulse("out1")
	b.send("^H\r")
	b.want(1, `(OK|){3}`)
	b.wantLine("hangup", "a\x0ebc\x0eQ\r\x0eH\r")
	b.wantPins(0, 0)
}

func TestCallsThatFail(t *testing.T) {
	for _, c := range []struct {
		name    string
		before  string
		event   remote.Kind
		seconds sim.Time
		want    string
	}{
		{"busy", "", remote.Busy, 2, `\.\.BUSY|H0S0BT0`},
		{"turned away", "", remote.HangUp, 2, `\.\.BUSY|H0S0BT0`},
		{"no such number", "", remote.Unobtainable, 2, `\.\.UNSUCCESSFUL|H0S0NT0`},
		{"three rings", "", remote.Data, 20, `\.\.RING\.{18}NO ANSWER|H0S0XT0`},
		{"45 seconds", "C 5,", remote.Data, 45, `\.\.RING\.{43}UNSUCCESSFUL|H0S5DT0`},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := newBench(t, "pcjr")
			b.send("^" + c.before + "D 12,Q\r")
			b.want(2, "12")
			b.deliver(c.event, "")
			b.want(c.seconds+1, c.want+"|OK|")
			b.wantLine("dial12 hangup", "")
		})
	}
}

func TestNoDialTone(t *testing.T) {
	for _, c := range []struct {
		model, number string
		seconds       sim.Time
	}{{"pcjr", "5", 10}, {"convertible", "5", 5}, {"convertible", "PPP5", 15}} {
		b := newBench(t, c.model)
		b.Set("dial_tone", 0)
		b.send("^D " + c.number + "\r")
		b.want(c.seconds-1, `\.*`)
		b.want(2, `\.*NO DIAL TONE|OK|`)
		b.wantLine("", "")
	}
}

func TestDiallingTakesItsTime(t *testing.T) {
	for number, ms := range map[string]sim.Time{
		"12*#":  1660,
		"I30":   1000 + 1100 + 1800,
		"W1WW2": 15330,
		"I1P1":  3065,
	} {
		b := newBench(t, "pcjr")
		b.send("^D " + number + "\r")
		b.Run((ms - 10) * sim.Millisecond)
		early := len(b.events)
		b.Run(10 * sim.Millisecond)
		if early != 0 || len(b.events) != 1 {
			t.Errorf("%s was not dialled in %d ms", number, ms)
		}
	}
}

func TestRedialsEveryFortySeconds(t *testing.T) {
	for model, command := range map[string]string{
		"pcjr":        "^D 7, Retry\r",
		"convertible": "^Redial 7\r",
	} {
		b := newBench(t, model)
		b.send(command)
		for range 1 + maxRetries {
			b.Run(2 * sim.Second)
			b.deliver(remote.Busy, "")
			b.Run(38 * sim.Second)
		}
		b.want(100, `(7\.\.BUSY|){11}OK|`)
		b.send("^D\r")
		b.want(2, "7")
	}
}

func TestACharacterOrDTRAbortsACall(t *testing.T) {
	b := newBench(t, "pcjr")
	b.send("^D 1,Q\r")
	b.want(2, "1")
	b.send("^Q\r")
	b.want(1, `OK|`)
	b.send("^D\r")
	b.want(2, "1")
	b.Set("dtr", 0)
	b.send("^Q\r")
	b.want(1, `OK|`)
	b.wantLine("dial1 hangup dial1 hangup", "")
}

func TestAnswering(t *testing.T) {
	b := newBench(t, "pcjr")
	b.send("^C 2\r")
	b.want(1, "OK|")
	rings := b.Trace("ri")
	b.deliver(remote.Ring, "")
	b.deliver(remote.Data, "early")
	b.want(9, "")
	b.want(2, "CONNECTED|early")
	if len(*rings) != 4 {
		t.Errorf("ri did %v, want two rings", *rings)
	}
	for _, mode := range []string{"C 0", "C 1,V", "C 1,W"} {
		b = newBench(t, "pcjr")
		b.send("^" + mode + "\r")
		b.deliver(remote.Ring, "")
		b.want(30, "OK|")
		b.send("^Answer\r")
		b.want(3, "CONNECTED|OK|")
	}
	b = newBench(t, "pcjr")
	b.send("^Originate\r")
	b.want(46, "UNSUCCESSFUL|OK|")
}

func TestLossOfCarrier(t *testing.T) {
	b := connect(t, "pcjr")
	b.deliver(remote.Data, "bye")
	b.deliver(remote.HangUp, "")
	b.want(1, "bye")
	b.wantPins(1, 1)
	b.Run(10 * sim.Second)
	b.wantPins(1, 0)
	b.send("^C 0\r") // any command restarts the 17 seconds
	b.want(16, "OK|")
	b.wantPins(1, 0)
	b.Run(2 * sim.Second)
	b.wantPins(0, 0)
}

func TestVoiceCall(t *testing.T) {
	b := newBench(t, "pcjr")
	b.send("^Voice, D 9\r")
	b.want(2, "9")
	b.deliver(remote.Connect, "")
	b.want(18, `\.\.OK|\.{16}CONNECTED|`)
	b.wantPins(1, 0)
	b.send("^Xmit 1W2,Modem\r")
	b.want(9, `1\.+2CONNECTED|OK|`)
	b.wantPins(1, 1)
	b.wantLine("dial9", "")
}

func TestSpeedAndFormatChangeAfterTheResponse(t *testing.T) {
	b := newBench(t, "pcjr")
	b.send("^Speed 0,Format 4\r")
	b.want(1, "OK|")
	b.send("^Q\r")
	b.want(1, "")
	b.line = formats[4].At(110)
	b.send("^Z 1\r\x80")
	b.Run(sim.Second)
	b.collect()
	if string(b.screen) != "OK\r\n\x80" {
		t.Errorf("at 110 baud the modem said %q", b.screen)
	}
}

func TestTimedCommands(t *testing.T) {
	b := connect(t, "pcjr")
	b.send("^Break F\r")
	b.want(1, "")
	b.want(1, "OK|")
	b.send("^C 3,L 1,Initialize\r^Q\r")
	b.want(10, "")
	b.send("^Q\r^Ztest 0,Q\r")
	b.want(9, "H0S0T0|OK|")
	b.want(2, "OK|")
	b.send("^P\r")
	b.Pulse("reset")
	b.wantPins(0, 0)
}

func TestConvertibleLoopbacksAndLongSpace(t *testing.T) {
	b := connect(t, "convertible")
	b.send("^Z 2\rnear^Z 3\r")
	b.deliver(remote.Data, "far")
	b.want(1, "OK|nearOK|far")
	b.send("^H\r^Q\r")
	b.want(1, "")
	b.want(2, "OK|")
	b.wantLine("hangup", "far")
}

// survive wants a modem to come through any mixture of typing and events on the line.
func survive(t *testing.T, script []byte) {
	kinds := []remote.Kind{
		remote.Data,
		remote.HangUp,
		remote.Connect,
		remote.Ring,
		remote.Busy,
		remote.Unobtainable,
	}
	for model := range models {
		b := newBench(t, model)
		for _, c := range script[:min(len(script), 2000)] {
			switch {
			case c < 0x80:
				b.send(string(c))
			case c < 0xC0:
				b.deliver(kinds[int(c)%len(kinds)], "x")
			case c < 0xF8:
				b.Run(sim.Time(c-0xC0) * sim.Second / 4)
			default:
				b.Set([]string{"dtr", "dial_tone", "out1", "dtr"}[c&3], uint64(c>>2&1))
			}
		}
		b.Set("dtr", 1)
		b.Pulse("reset")
		b.Run(sim.Second)
		b.collect()
		b.screen = nil
		b.send("^Q\r")
		b.want(1, "H0S0 ?T0|OK|")
	}
}

func FuzzModem(f *testing.F) {
	for _, seed := range []string{
		"^D 1,R\r\xd0\x84\xf0",
		"^P,X I1PW,O\r\xe0",
		"^C 1\r\x81\xf0^T 2\r\x85\xf8",
		"^V,D W\r\xf9\xf0",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(survive)
}

func TestRandomScripts(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		var script []byte
		for range 30 {
			script = append(script, controlN, "ABCDDDHLMOPQRVWXZ"[random.IntN(17)], ' ',
				"0123PWI,"[random.IntN(8)], ",\r\r"[random.IntN(3)],
				byte(0xC0+random.IntN(64)), byte(0x80+random.IntN(64)), byte(0xC0+random.IntN(56)))
		}
		survive(t, script)
	}
}
