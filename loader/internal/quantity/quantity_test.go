package quantity_test

import (
	"strings"
	"testing"

	"wirewrap/loader/internal/quantity"
)

func TestEverySpellingOfAnAmount(t *testing.T) {
	for kind, amounts := range map[quantity.Kind]map[string]string{
		quantity.Number: {
			"1000": "1000|1_000| 1000 |0x3E8|3e8H|0b11_1110_1000|1000 bytes",
			"-1/2": "-0.5|-.5",
			"2048": "2K|2 kB|2\u00A0KiB", "1048576": "1M|1MB|1MiB", "1073741824": "1G|1GB|1GiB",

			"18446744073709551616": "18446744073709551616|0x10000000000000000",
		},
		quantity.Rate: {"2000000": "2000000 Hz|2000kHz|2. MHz|0.002 GHz"},
		quantity.Duration: {
			"3000000":        "3000000ps|3000 ns|3us|3µs|3μs|.003ms",
			"60000000000000": "60s|60 sec|1min",
		},
	} {
		for want, spellings := range amounts {
			for text := range strings.SplitSeq(spellings, "|") {
				q, err := quantity.Parse(text, false)
				if err != nil || q.Kind != kind || q.Amount.RatString() != want {
					t.Errorf("%q is %v, %v; want %s", text, q, err, want)
				}
			}
		}
	}
}

func TestAFinalHMeansHoursOnlyWhenAsked(t *testing.T) {
	for hours, want := range map[bool]string{false: "16", true: "36000000000000000"} {
		if q, err := quantity.Parse("10h", hours); err != nil || q.Amount.RatString() != want {
			t.Errorf("with hours %v: %v, %v", hours, q, err)
		}
	}
}

func TestWhatIsNoAmountIsExplained(t *testing.T) {
	for text, want := range map[string]string{
		"1,000": "a comma", "3f8": `write "0x3F8"`, "4 furlongs": "is not a number", "": "is not a number",
		strings.Repeat("1", 101): "too long",
	} {
		if _, err := quantity.Parse(text, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %s", text, err, want)
		}
	}
}

func TestASizeTakesAUnitOnlyIfItIsWhole(t *testing.T) {
	for n, want := range map[int64]string{
		0: "0", -1024: "-1024", 1023: "1023", 1024: "1K", 1536 << 10: "1536K", 3 << 20: "3M",
	} {
		if got := quantity.FormatSize(n); got != want {
			t.Errorf("%d is %s, want %s", n, got, want)
		}
	}
}
