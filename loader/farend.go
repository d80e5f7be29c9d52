package loader

import (
	"fmt"
	"slices"

	"wirewrap/internal/remote"
	"wirewrap/internal/scenario"
)

// farEnd reads a step for the far end of a port. It is a plain value, or a map that holds the
// value under key and may name the port.
func farEnd(v value, key string, convert func(value) (remote.Event, error)) (scenario.Action, error) {
	if v.kind != mapKind {
		event, err := convert(v)
		return scenario.Remote{Event: event}, err
	}
	f := fieldsOf(v)
	step := scenario.Remote{
		Event: field(f, key, convert, remote.Event{}),
		Port:  field(f, "port", value.str, ""),
	}
	return step, f.finish([]string{key})
}

func send(v value) (scenario.Action, error) {
	return farEnd(v, "bytes", func(v value) (remote.Event, error) {
		data, err := byteString(v)
		return remote.Event{Kind: remote.Data, Data: data}, err
	})
}

func lineEvent(v value) (scenario.Action, error) {
	kinds := []remote.Kind{remote.Connect, remote.Ring, remote.HangUp, remote.Busy, remote.Unobtainable}
	return farEnd(v, "event", func(v value) (remote.Event, error) {
		text, err := v.str()
		if err == nil && !slices.Contains(kinds, remote.Kind(text)) {
			err = fmt.Errorf("%q is not connect, ring, hangup, busy or unobtainable", text)
		}
		return remote.Event{Kind: remote.Kind(text)}, err
	})
}
