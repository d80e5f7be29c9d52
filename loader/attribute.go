package loader

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"wirewrap/internal/format/rom"
	"wirewrap/loader/internal/quantity"
	"wirewrap/runtime/sim"
)

// attributeValue converts one of a part's attributes to its declared type. given is false if
// the kind's default applies, and ok is false after a mistake.
func (p *part) attributeValue(declared sim.Attribute, a *attribute) (out sim.Value, given, ok bool) {
	v, at, name := p.attribute(a), p.def.at, declared.Name
	switch {
	case !v.known():
		return out, false, false
	case v.kind != nullKind:
		at, name = a.valueAt(), a.name
		v.author = cmp.Or(v.author, a.at.file)
	case declared.Default.Text != "" && (declared.Type == sim.BusType || declared.Type == sim.FileType):
		v = stringValue(declared.Default.Text)
	default:
		return out, false, declared.Type != sim.SizeType || p.reserve(declared.Default.Int, at)
	}
	out, err := convertAttribute(declared, v)
	if err != nil {
		p.fail(at, "%s: %v", name, err)
		return out, false, false
	}
	switch {
	case declared.Type == sim.SizeType:
		return out, true, p.reserve(out.Int, at)
	case declared.Type == sim.StringType && at.isHeredoc():
		// The part can then report a mistake in the text, such as a script, at its line in the file.
		out.File, out.Line = at.file.name, at.span.Start.Line+1
	case declared.Type == sim.BusType && out.Text != "":
		bus := p.busScope(a).bus(out.Text, at)
		if bus == nil {
			return out, false, false
		}
		out.Text = bus.Name
	case declared.Type == sim.FileType && out.Text != "":
		out.Text, out.Data, ok = p.image(v.author, out.Text, at)
		ok = ok && p.reserve(int64(len(out.Data)), at)
		return out, true, ok && p.reserve(int64(rom.Expansion(out.Text, out.Data, maxMemory)), at)
	}
	return out, true, true
}

func convertAttribute(declared sim.Attribute, v value) (out sim.Value, err error) {
	integer := within(0, math.MaxInt64)
	signed := []sim.AttributeType{sim.IntType, sim.IntsType, sim.TableType}
	if declared.Max != 0 {
		integer = within(declared.Min, declared.Max)
	} else if slices.Contains(signed, declared.Type) {
		integer = value.integer
	}
	text := value.str
	if len(declared.Choices) > 0 {
		text = oneOf(declared.Choices...)
	}
	switch declared.Type {
	case sim.IntType, sim.HexType, sim.SizeType:
		out.Int, err = integer(v)
	case sim.BoolType:
		out.Bool, err = v.boolean()
	case sim.ClockType:
		out.Clock, err = v.clock()
	case sim.DurationType:
		low, high := sim.Time(declared.Min), sim.Time(declared.Max)
		out.Time, err = v.duration()
		if err == nil && high != 0 && (out.Time < low || out.Time > high) {
			err = fmt.Errorf("%s is out of range: it must be from %s to %s", out.Time, low, high)
		}
	case sim.IntsType:
		out.Ints, err = listOf(integer)(v)
	case sim.StringsType:
		out.Texts, err = listOf(text)(v)
	case sim.TableType:
		out.Table, err = mapOf(integer)(v)
	default:
		out.Text, err = text(v)
	}
	return out, err
}

func (s site) isHeredoc() bool {
	return s.file != nil && bytes.HasPrefix(s.span.SliceBytes(s.file.text), []byte("<<"))
}

// reserve counts memory against the machine's limit, before any is allocated.
func (e *evaluator) reserve(size int64, at site) bool {
	if e.memory <= maxMemory && size > maxMemory-e.memory {
		limit := quantity.FormatSize(maxMemory)
		e.fail(at, "this machine's memories and images add up to more than %s", limit)
	}
	e.memory += min(size, maxMemory+1)
	return e.memory <= maxMemory
}

// image reads the ROM or image that an attribute names, beside the file that wrote
// the name or else in the library. author is nil for a kind's default.
func (e *evaluator) image(author *file, name string, at site) (path string, data []byte, ok bool) {
	if e.memory > maxMemory {
		return "", nil, false
	}
	path = libraryPrefix + name
	if author == commandLine {
		path, at = name, site{}
	} else if author != nil {
		path = author.sibling(name)
	}
	data, err := e.readImage(path)
	if errors.Is(err, fs.ErrNotExist) && !filepath.IsAbs(name) {
		if shipped, err := e.readImage(libraryPrefix + name); err == nil {
			return libraryPrefix + name, shipped, true
		}
	}
	if err != nil {
		d := e.fail(at, "cannot read %s: %v", path, err)
		if strings.ContainsAny(name, "\\\r\n\t") {
			d.hint("Write a path with forward slashes, on Windows too.")
		}
	}
	return path, data, err == nil
}

func (r *resolver) readImage(path string) (data []byte, err error) {
	if data, ok := r.images[path]; ok {
		return data, nil
	}
	if r.imageSize > maxImageTotal {
		limit := quantity.FormatSize(maxImageTotal)
		return nil, fmt.Errorf("the images that this file names add up to more than %s", limit)
	}
	if strings.HasPrefix(path, libraryPrefix) {
		data, err = r.loader.library.read(path)
	} else {
		data, err = r.readHost(path, maxImageSize)
	}
	if err == nil {
		r.images[path] = data
		r.imageSize = r.imageSize + len(data)
	}
	return data, err
}
