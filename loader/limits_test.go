package loader_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"wirewrap/loader"
)

// lines repeats a line, given its number and the one before.
func lines(n int, format string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, format+"\n", i, i-1)
	}
	return text.String()
}

func machine(body string) string { return "machine \"m\" {\n" + body + "\n}\n" }

func local(expr string) string { return machine("locals { a = " + expr + " }") }

var excesses = []struct{ name, source, want string }{
	{
		"brackets",
		local(strings.Repeat("(", 100_000) + "1" + strings.Repeat(")", 100_000)),
		"nested more than 64",
	},
	{"size", strings.Repeat("\n", 300_000), "the limit is 256K"},
	{"blocks", strings.Repeat("a {\n", 65_000), "nested more than 64"},
	{"negations", local(strings.Repeat("!", 260_000) + "1"), "more than 500 operators"},
	{
		"negations on lines",
		local("[for x in [] : " + strings.Repeat("!\n", 130_000) + "1]"),
		"more than 500 operators",
	},
	{
		"negations in a map",
		local("{for x in [] : x => " + strings.Repeat("!\n", 130_000) + "1}"),
		"more than 500 operators",
	},
	{
		"negations at the top",
		"include = {for x in [] : x => " + strings.Repeat("!\n", 130_000) + "1}",
		"more than 500 operators",
	},
	{"choices", local(strings.Repeat("1?1:", 65_000) + "1"), "more than 500 operators"},
	{"exponent", local(`"${1e10000000}"`), "power of ten"},
	{"digits", local(strings.Repeat("9", 260_000)), "too many digits"},
	{"stray characters", strings.Repeat("§", 130_000), "invalid character"},
	{
		"squaring",
		machine("locals {\nn0 = 10\n" + lines(40, "n%d = local.n%d * local.n%[2]d") + "}"),
		"too large",
	},
	{
		"doubling text",
		machine("locals {\ns0 = \"x\"\n" + lines(60, `s%d = "${local.s%d}${local.s%[2]d}"`) + "}"),
		"longer than",
	},
	{
		"doubling lists",
		machine("locals {\nl0 = [1]\n" + lines(60, `l%d = [local.l%d, local.l%[2]d]`) + "}"),
		"more than 10000",
	},
	{
		"doubling signals",
		machine("part \"flipflop\" \"f\" {}\nsignal \"s0\" { value = f.q }\n" +
			lines(60, `signal "s%d" { value = signal.s%d + signal.s%[2]d }`)),
		"more than 10000 operations",
	},
	{
		"long chain",
		machine("locals {\nn5000 = 1\n" + lines(5000, "n%[2]d = local.n%[1]d") + "}"),
		"more than 2000 deep",
	},
	{
		"loops",
		local("[for a in range(999) : length([for b in range(999) : length([for c in range(999) : 1])])]"),
		"steps",
	},
	{"range", local("range(1000000000)"), "more than 4096 elements"},
	{
		"instances",
		machine("bus \"b\" { width = 8 }\n" + lines(6,
			"part \"flipflop\" \"f%d_%d\" { for_each = range(4000) }")),
		"more than 20000",
	},
	{
		"memory",
		machine("part \"ram\" \"r\" {\nfor_each = range(1000)\nsize = \"16M\"\n}"),
		"add up to more than",
	},
	{"buses", machine(lines(1000, `bus "b%d_%d" { width = 24 }`)), "more than 128 buses"},
	{
		"extends",
		"machine \"m\" { extends = \"m50\" }\nmachine \"m0\" {}\n" + lines(50,
			`machine "m%d" { extends = "m%d" }`),
		"more than 32 deep",
	},
	{
		"cards",
		"connector \"c\" {}\ncard \"c0\" { fits = \"c\" }\n" +
			lines(10, "card \"c%d\" {\nfits = \"c\"\nslot \"s\" {\nconnector = \"c\"\ncapacity = "+
				"99\n}\nplug \"c%d\" \"p\" {\nfor_each = range(99)\nslot = \"s\"\n}\n}") +
			machine("slot \"s\" { connector = \"c\" }\nplug \"c10\" \"p\" { slot = \"s\" }"),
		"more than 1000 cards",
	},
	{
		"overlaps",
		machine("bus \"b\" { width = 24 }\npart \"register\" \"r\" {\nfor_each = " +
			"range(4000)\ndecode \"b\" { at = \"1-0xFFFFFE\" }\n}"),
		"both answer",
	},
	{"optional buses", "connector \"c\" {\nbus \"b\" {\nwidth = 24\noptional = true\n}\n}\n" +
		machine("slot \"s\" {\nconnector = \"c\"\nfor_each = range(200)\n}"), "more than 128 buses"},
	{
		"decodes",
		machine("bus \"b\" { width = 24 }\npart \"register\" \"r\" {\nfor_each = " +
			"range(99)\ndecode \"b\" {\nat = \"0b1\"\npriority = each.value\n}\n}"),
		"cover more than 512M",
	},
	{
		"name",
		machine(`part "flipflop" "` + strings.Repeat("a", 200_000) + `" { for_each = range(4096) }`),
		"more than 100 characters",
	},
	{
		"key",
		machine(`part "flipflop" "f" { for_each = ["` + strings.Repeat("a", 101) + `"] }`),
		"more than 100 characters",
	},
	{
		"reading text",
		machine("locals {\ns = \"" + strings.Repeat("x", 200_000) +
			"\"\na = [for i in range(999) : local.s == 1]\n}"),
		"steps",
	},
	{
		"comparing lists",
		machine("locals {\nl = [range(4000)]\na = [for i in range(999) : local.l == local.l]\n}"),
		"steps",
	},
	{
		"one mistake often",
		machine(lines(1000, `part "dac" "d%d_%d" {}`) +
			"part \"flipflop\" \"f\" {\nfor_each = range(4096)\nwire { d = no.q }\n}"),
		"no part called",
	},
	{
		"displays",
		machine(`part "crt" "c" { for_each = range(4096) }`),
		`more than 8 parts of kind "crt"`,
	},
	{
		"queues",
		machine("part \"fifo\" \"f\" {\nfor_each = range(4096)\ndepth = 65536\n}"),
		"add up to more than",
	},
	{"tokens", local("[" + strings.Repeat("1,", 101_000) + "]"), "more than 200000 words"},
	{"includes itself", "include = [\"test.hcl\"]\n" + machine(""), "include one another"},
	{"includes anything", "include = [\"/etc/hostname\"]\n" + machine(""), "does not end in .hcl"},
	{"later version", "version = 2\n" + machine(""), "reads up to 1"},
	{
		"device",
		machine(`part "rom" "r" { image = "` + filepath.ToSlash(os.DevNull) + `" }`),
		"cannot read",
	},
}

func TestExcessIsRefusedCheaply(t *testing.T) {
	for _, c := range excesses {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := newLoader(c.source).Load("test.hcl#m", loader.Options{})
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %.500v", c.name, err)
		}
		if total := (after.TotalAlloc - before.TotalAlloc) >> 20; total > 200 {
			t.Errorf("%s allocated %d MB", c.name, total)
		}
	}
}

func TestADeepWireIsListedCheaply(t *testing.T) {
	for _, link := range []string{"signal.s%d && f.q && f.q", "(signal.s%d + f.q) * f.q"} {
		plan := load(t,
			machine("part \"flipflop\" \"f\" {\nwire { d = signal.s900 }\n}\nsignal \"s0\" { value = f.q }\n"+
				lines(900, `signal "s%d" { value = `+link+" }")))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		plan.Listing()
		runtime.ReadMemStats(&after)
		if total := (after.TotalAlloc - before.TotalAlloc) >> 20; total > 100 {
			t.Errorf("%s allocated %d MB", link, total)
		}
	}
}

func BenchmarkRefusal(b *testing.B) {
	for _, c := range excesses {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := newLoader(c.source).Load("test.hcl#m", loader.Options{}); err == nil {
					b.Fatal("it loaded")
				}
			}
		})
	}
}

func FuzzMachineFile(f *testing.F) {
	for _, path := range must(filepath.Glob("testdata/*/*.hcl"))(f) {
		f.Add(must(os.ReadFile(path))(f), uint16(200))
	}
	f.Add([]byte(clean), uint16(90))
	f.Add([]byte(machine(`part "register" "r" { for_each = range(2) }`)), uint16(30))
	l := newLoader("")
	f.Fuzz(func(t *testing.T, source []byte, cursor uint16) {
		l.Overlay["test.hcl"] = source
		if text := l.Check("test.hcl").Error(); strings.Contains(text, "part failed") {
			t.Fatal(text)
		}
		l.Assist("test.hcl", source, int(cursor))
		plan, loadErr := l.Load("test.hcl", loader.Options{})
		formatted, err := loader.Format("test.hcl", source)
		if loadErr != nil {
			if strings.Contains(loadErr.Error(), "failed to say why") {
				t.Fatal(loadErr)
			}
			return
		}
		l.Overlay["test.hcl"] = must(formatted, err)(t)
		if must(l.Load("test.hcl", loader.Options{}))(t).Hash() != plan.Hash() {
			t.Fatalf("formatting changed the machine:\n%s", formatted)
		}
	})
}
