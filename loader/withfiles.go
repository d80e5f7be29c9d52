package loader

import (
	"fmt"
	"maps"
	"slices"

	"wirewrap/runtime/sim"
)

// WithFiles returns a copy of the plan in which some of the parts' files have other contents,
// and leaves p as it is. A key is a file's name as the attribute's value holds it, such as
// "library:pcjr/bios.bin". The size of a file cannot change, since the decodes depend on it.
func (p *Plan) WithFiles(contents map[string][]byte) (*Plan, error) {
	changed := *p
	changed.Board.Parts = slices.Clone(p.Board.Parts)
	values := map[string]sim.Values{}
	for i := range changed.Board.Parts {
		spec := &changed.Board.Parts[i]
		if err := replaceFiles(spec, contents); err != nil {
			return nil, err
		}
		values[spec.Name] = spec.Values
	}
	changed.parts = nil
	for _, original := range p.parts {
		copied := *original
		copied.spec.Values = values[copied.spec.Name]
		changed.parts = append(changed.parts, &copied)
	}
	return &changed, nil
}

// replaceFiles gives a part values of its own, with the new contents in them.
func replaceFiles(spec *sim.PartSpec, contents map[string][]byte) error {
	spec.Values = maps.Clone(spec.Values)
	for _, attribute := range spec.Kind.Attributes {
		value := spec.Values[attribute.Name]
		data, replaced := contents[value.Text]
		if attribute.Type != sim.FileType || !replaced {
			continue
		}
		if len(data) != len(value.Data) {
			return fmt.Errorf("%s has %d bytes, so %d cannot replace them",
				value.Text, len(value.Data), len(data))
		}
		value.Data = data
		spec.Values[attribute.Name] = value
	}
	return nil
}
