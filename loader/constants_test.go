package loader_test

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/loader"
)

// evaluate returns a constant expression as a template would show it, or the loader's error.
func evaluate(expr string) string {
	source := "machine \"m\" {\n  variable \"v\" { default = " + expr + " }\n}\n"
	plan, err := newLoader(source).Load("test.hcl", loader.Options{})
	if err != nil {
		return err.Error()
	}
	return plan.Variables[0].Value
}

func wantValues(t *testing.T, table map[string]string) {
	t.Helper()
	for expr, want := range table {
		if got := evaluate(expr); got != want {
			t.Errorf("%s is %s, want %s", expr, got, want)
		}
	}
}

func TestArithmeticIsExactAndKeepsUnits(t *testing.T) {
	wantValues(t, map[string]string{
		"1 + 2 * 3 - 10":       "-3",
		"7 / 2":                "3.5",
		"1 / 3":                "0.333333333333",
		"1 / 3 * 3":            "1",
		"-7 % 3":               "2",
		"5.5 % 2":              "1.5",
		"-(-2)":                "2",
		"true + true":          "2",
		`"64K" + "10h"`:        "65552",
		`"3 MHz" / 4`:          "750000 Hz",
		`2 * "1 kHz"`:          "2000 Hz",
		`"1 MHz" / "250 kHz"`:  "4",
		`"1 us" - "1 ns"`:      "999000 ps",
		`"1 kHz" == "1000 Hz"`: "true",
		`"1 Hz" == 1`:          "false",
	})
}

func TestComparisonsAndLogicAtLoad(t *testing.T) {
	// The operands are 0 and 0, 0 and 2, 2 and 0, then 2 and 2.
	for operator, table := range map[string]string{
		"&&": "0001", "||": "0111", "==": "1001", "!=": "0110",
		"<": "0100", "<=": "1101", ">": "0010", ">=": "1011",
	} {
		for row, digit := range table {
			expr := fmt.Sprint(row&2, " ", operator, " ", row&1*2)
			wantValues(t, map[string]string{expr: fmt.Sprint(digit == '1')})
		}
	}
	wantValues(t, map[string]string{
		`!"False"`:               "true",
		`"TRUE" ? "yes" : "no"`:  "yes",
		"false ? 1 / 0 : 2":      "2",
		"true || 1 / 0":          "true",
		`"null" == null`:         "false",
		"null == null":           "true",
		`[1, "0x2"] == [1, 2]`:   "true",
		"[1, 2] == [1, 3]":       "false",
		"[1] == [1, 1]":          "false",
		"{ a = 1 } == { a = 1 }": "true",
		"{ a = 1 } == { b = 1 }": "false",
		`"left" == "right"`:      "false",
		`"${2}" * 2`:             "4",
		`"a${1 + 1}-${true}"`:    "a2-true",
	})
}

func TestFunctionsAndCollections(t *testing.T) {
	wantValues(t, map[string]string{
		"range(3) == [0, 1, 2]":                      "true",
		"range(2, 4) == [2, 3]":                      "true",
		"range(2, -1, -1) == [2, 1, 0]":              "true",
		"range(0, 2, 1) == [0, 1]":                   "true",
		"length(range(4096))":                        "4096",
		`length("né") + length({ a = 1 })`:           "3",
		"min(3, 1, 2) * 10 + max([3, 5, 4]...)":      "15",
		"min(7) + max(1)":                            "8",
		"floor(-1.5) * 10 + ceil(-1.5)":              "-21",
		`floor("1 kHz" / 3)`:                         "333 Hz",
		`number("1K")`:                               "1024",
		`format("%d%% %02x %X %b", 9, 10, 11, 5)`:    "9% 0a B 101",
		`format("[%-3s|%v]", "a", true)`:             "[a  |true]",
		`format("plain")`:                            "plain",
		`"${lower("aB")}${upper("aB")}"`:             "abAB",
		"concat([1], [], [2, 3]) == [1, 2, 3]":       "true",
		"concat([1])":                                "a list of 1",
		"contains([1, 2], 3)":                        "false",
		`lookup({ a = 1 }, "b", 7)`:                  "7",
		`keys({ b = 1, a = 2 }) == ["a", "b"]`:       "true",
		"[5, 6][0] * 10 + [5, 6][1]":                 "56",
		`{ ("a") = 1, "b c" = 2 }["b c"]`:            "2",
		"[for i, v in [5, 6] : i * v] == [0, 6]":     "true",
		"[for v in range(5) : v if v % 2] == [1, 3]": "true",
		"{ for k, v in { a = 1 } : v => k }[1]":      "a",
		"{ a = 1, b = 2 }":                           "a map of 2",
		"bits(0xA5, 7, 4) + bits(-1, 63, 63)":        "11",
		"bitand(6) + bitor(1) + bitxor(8) + pack(1)": "16",
	})
}

func TestMistakesInConstantsAreExplained(t *testing.T) {
	for expr, want := range map[string]string{
		"1 / 0":                    "divides by zero",
		"1 % 0":                    "divides by zero",
		`"1 Hz" + 1`:               "the units of 1 Hz and 1 do not go together",
		`"1 Hz" * "1 Hz"`:          "do not go together",
		`1 / "1 ps"`:               "the units of 1 and 1 ps",
		"[] + 1":                   "a list of 0 is not a number",
		`!"maybe"`:                 `"maybe" is not true or false`,
		`"1 Hz" ? 1 : 2`:           "is not true or false",
		"true && []":               "is not true or false",
		"true ? 1 : nope":          `no part called "nope"`,
		"false && nope":            `no part called "nope"`,
		"true ? 1 : lenght([])":    `Did you mean "length"?`,
		"[] ? nope : 1":            `no part called "nope"`,
		"[] || nope":               `no part called "nope"`,
		"[1][1]":                   "from 0 to 0",
		"{ size = 1 }.sise":        `Did you mean "size"?`,
		"{ a = 1 }[[]]":            "is not a string",
		"{ a = 1, a = 2 }":         `the key "a" comes twice`,
		"(1).size":                 `1 has no member "size"`,
		"[1][*]":                   "not part of the language",
		"[for v in 3 : v]":         "3 is not a list or a map",
		"[for v in [1] : v if []]": "is not true or false",
		`"a${[]}"`:                 "is not a string",
		"each.key":                 "only in a block with for_each",
		"host.clk":                 "host has a meaning only in a card",
		"self.name":                "self has a meaning only in a card",
		"FFh":                      "put it in quotes",
		"bits(1, 64, 0)":           "from 0 to 63",
		"bits(1, 2, 3)":            "the low bit comes last",
		"bitor(1.5)":               "1.5 is not a whole number",
		"bitor([])":                "is not a level",
		"bitor(shl(1, 63) * 2)":    "too large for a wire",
		"range(shl(1, 63))":        "is too large",
		"range(1, 2, 0)":           "cannot be zero",
		"range(4097)":              "more than 4096 elements",
		"length(1)":                "is not a list, map or string",
		`max(1, "1 Hz")`:           "do not go together",
		"max(1...)":                "1 is not a list",
		"floor([])":                "is not a number",
		`format("%d")`:             `"%d" has no value`,
		`format("%f", 1)`:          `"%f" has no value, or is not one of`,
		`format("%d", 1, 2)`:       "has no place for 2",
		`format("%d %d", "x", 1)`:  `"x" is not a number`,
		"concat([], 1)":            "1 is not a list",
		"contains(1, 2)":           "1 is not a list",
		`lookup([], "a", 1)`:       "is not a map",
		"keys([])":                 "is not a map",
	} {
		if got := evaluate(expr); !strings.Contains(got, want) {
			t.Errorf("%s gave %s\nwant %s", expr, got, want)
		}
	}
}

func TestFunctionsRefuseTooFewOrTooManyArguments(t *testing.T) {
	for name, counts := range map[string][]int{
		"bits": {2, 4}, "pack": {0, 65}, "bitand": {0}, "shl": {1, 3}, "shr": {1, 3}, "range": {0, 4},
		"length": {0, 2}, "min": {0}, "floor": {0, 2}, "ceil": {0, 2}, "number": {0, 2},
		"format": {0, 65}, "lower": {0, 2}, "upper": {0, 2}, "concat": {0, 65}, "contains": {1, 3},
		"lookup": {2, 4}, "keys": {0, 2},
	} {
		for _, n := range counts {
			got := evaluate(name + "(" + strings.Repeat("1, ", n) + ")")
			want := fmt.Sprintf("%s cannot take %d arguments", name, n)
			if !strings.Contains(got, want) || !strings.Contains(got, "Write "+name+"(") {
				t.Errorf("got %s\nwant %s", got, want)
			}
		}
	}
}

func TestDurationsRunFromZeroToAHundredDays(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0s", "2h": "7200s", "1.5 ms": "1.5ms", "1.9ps": "0.001ns", "2400h": "8640000s",
		"2401h": "out of range", "-1s": "out of range", "1": "with its unit", "1,5s": "a comma",
	} {
		d, err := loader.ParseDuration(text)
		if err == nil && d.String() != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, %v; want %s", text, d, err, want)
		}
	}
}
