package declare

import "wirewrap/runtime/sim"

// Number is an integer from low to high.
func Number(name string, value, low, high int64, doc string) sim.Attribute {
	return sim.Attribute{
		Name: name, Type: sim.IntType, Default: sim.Value{Int: value}, Min: low, Max: high,
		Doc: doc,
	}
}

// Delay is a duration of up to ten seconds, with its default in milliseconds.
func Delay(name string, ms sim.Time, doc string) sim.Attribute {
	return sim.Attribute{
		Name: name, Type: sim.DurationType, Default: sim.Value{Time: ms * sim.Millisecond},
		Max: int64(10 * sim.Second),
		Doc: doc,
	}
}
