package profile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"wirewrap/internal/format/symbols"
)

// Program gives names to some code.
type Program struct {
	Name     string
	Routines []Label // in order of offset
	// Image is the code, which is then found wherever it is in memory. If it is nil, the offsets
	// count from Base.
	Image []byte
	Base  uint32
}

// Label names an offset in a program.
type Label struct {
	Name   string
	Offset uint32
}

// At returns a program that is known to be loaded with base added to its addresses.
func At(name string, table symbols.Table, base uint32) Program {
	p := Program{Name: name, Base: base}
	for _, s := range table.Symbols {
		p.Routines = append(p.Routines, Label{s.Name, s.Address})
	}
	return p
}

// comOrigin is where DOS and CP/M load a COM file.
const comOrigin = 0x100

// InFile returns a program that is to be found by the contents of its file.
func InFile(name string, table symbols.Table, data []byte) Program {
	p := Program{Name: name, Image: data}
	var origin uint32
	header := exeHeaderSize(data)
	switch {
	case table.Origin != nil:
		origin = *table.Origin
	case header > 0:
		p.Image = data[header:]
	case strings.EqualFold(path.Ext(name), ".com"):
		origin = comOrigin
	}
	for _, s := range table.Symbols {
		if s.Stored >= origin {
			p.Routines = append(p.Routines, Label{s.Name, s.Stored - origin})
		}
	}
	slices.SortStableFunc(p.Routines, func(a, b Label) int { return cmp.Compare(a.Offset, b.Offset) })
	return p
}

// exeHeaderSize returns how much of an EXE file DOS does not load, or 0 for another file.
func exeHeaderSize(data []byte) int {
	const paragraphsAt, paragraph = 8, 16
	if len(data) < paragraphsAt+2 || !bytes.HasPrefix(data, []byte("MZ")) {
		return 0
	}
	return min(int(binary.LittleEndian.Uint16(data[paragraphsAt:]))*paragraph, len(data))
}

// Firmware returns the programs of a library: firmware/NAME, for each firmware/symbols/NAME.sym.
func Firmware(library fs.FS) (programs []Program, err error) {
	const folder = "firmware/symbols"
	if library == nil {
		return nil, nil
	}
	err = fs.WalkDir(library, folder, func(file string, entry fs.DirEntry, err error) error {
		if errors.Is(err, fs.ErrNotExist) || err == nil && entry.IsDir() {
			return nil
		}
		name := strings.TrimSuffix(strings.TrimPrefix(file, folder+"/"), ".sym")
		text, textErr := fs.ReadFile(library, file)
		image, imageErr := fs.ReadFile(library, path.Join("firmware", name))
		table, parseErr := symbols.Parse(text)
		if err := cmp.Or(err, textErr, imageErr, parseErr); err != nil {
			return fmt.Errorf("the library's %s: %w", file, err)
		}
		// These lists hold offsets already.
		table.Origin = new(uint32)
		programs = append(programs, InFile(name, table, image))
		return nil
	})
	return programs, err
}
