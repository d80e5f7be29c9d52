package cli

import (
	"fmt"
	"strconv"
	"strings"
)

// picker picks one machine's values from flags that several machines share. A value that starts
// with N: is for the Nth machine alone.
type picker struct {
	index int   // of the machine, from 0
	count int   // of the machines
	err   error // about the first value with a number out of range
}

// pick returns the values that are for every machine, and those for this one alone.
func (p *picker) pick(flag string, values []string) (common, own []string) {
	for _, value := range values {
		number, rest, numbered := cutNumber(value)
		switch {
		case !numbered:
			common = append(common, value)
		case number == p.index+1:
			own = append(own, rest)
		case p.err == nil && (number < 1 || number > p.count):
			p.err = fmt.Errorf("--%s %s: the machines are numbered from 1 to %d",
				flag, value, p.count)
		}
	}
	return common, own
}

// cutNumber splits a value of the form N:REST.
func cutNumber(value string) (number int, rest string, ok bool) {
	prefix, rest, found := strings.Cut(value, ":")
	number, err := strconv.Atoi(prefix)
	return number, rest, found && err == nil
}
