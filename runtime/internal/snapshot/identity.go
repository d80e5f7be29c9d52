package snapshot

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"

	"wirewrap/internal/lazy"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/buildinfo"
	"wirewrap/runtime/sim"
)

// identity says which machine a file was made on.
type identity struct {
	Name     string        `json:"name"`
	Hardware []loader.Fact `json:"hardware"`
	// Exact is false if the hardware lists some rates and times only in their rounded form.
	Exact bool `json:"exact,omitempty"`
	// When the hardware differs, Release and Recipe show whether a new release or the user
	// changed it.
	Release string `json:"build"`
	Recipe  string `json:"recipe"`
	// Firmware holds the library's images by name. A processor that was saved in the middle of
	// one image cannot go on in a newer one.
	Firmware map[string][]byte `json:"firmware,omitempty"`
}

// release identifies this program and its library.
var release = sync.OnceValue(func() string {
	hash := sha256.New()
	// Embedded files can always be read.
	_ = fs.WalkDir(machines.Library, ".", func(path string, _ fs.DirEntry, _ error) error {
		if strings.HasSuffix(path, ".hcl") {
			data, _ := fs.ReadFile(machines.Library, path)
			hash.Write(data)
		}
		return nil
	})
	return fmt.Sprintf("%s %x", buildinfo.Version(), hash.Sum(nil)[:8])
})

// recipe returns a hash of what the user gave to make the machine: its name, options and files.
func recipe(plan *loader.Plan) string {
	hash := sha256.New()
	// Strings always encode, and a file that has gone since the load counts as changed.
	encoder := json.NewEncoder(hash)
	_ = encoder.Encode(plan.Name)
	if len(plan.Options.Set) > 0 {
		_ = encoder.Encode(plan.Options.Set)
	}
	for _, plug := range plan.Options.Plugs {
		_ = encoder.Encode(plug)
	}
	var files []string
	for _, path := range plan.Files {
		data, _ := os.ReadFile(path)
		files = append(files, fmt.Sprintf("%x", sha256.Sum256(data)))
	}
	slices.Sort(files)
	_ = encoder.Encode(files)
	return fmt.Sprintf("%x", hash.Sum(nil))
}

func identify(plan *loader.Plan) identity {
	return identity{
		Name:     plan.Name,
		Hardware: plan.Listing(),
		Exact:    true,
		Release:  release(),
		Recipe:   recipe(plan),
		Firmware: libraryImages(plan),
	}
}

// libraryImages returns the contents of the library's files that a plan uses, by name.
func libraryImages(plan *loader.Plan) map[string][]byte {
	images := map[string][]byte{}
	for _, part := range plan.Board.Parts {
		for _, attribute := range part.Kind.Attributes {
			value := part.Values[attribute.Name]
			if attribute.Type == sim.FileType && strings.HasPrefix(value.Text, "library:") {
				images[value.Text] = value.Data
			}
		}
	}
	return images
}

// withSavedFirmware returns plan, or a copy with the saved images if the library's have changed.
func (id *identity) withSavedFirmware(plan *loader.Plan) (*loader.Plan, error) {
	older := map[string][]byte{}
	for name, current := range libraryImages(plan) {
		saved := id.Firmware[name]
		if len(saved) == len(current) && !bytes.Equal(saved, current) {
			older[name] = saved
		}
	}
	if len(older) == 0 {
		return plan, nil
	}
	return plan.WithFiles(older)
}

// checkHardware refuses a plan of another machine than the one that was saved.
func (id *identity) checkHardware(plan *loader.Plan) error {
	differences := loader.DiffListings(id.Hardware, plan.Listing())
	if !id.Exact {
		differences = slices.DeleteFunc(differences, onlyMoreExact)
	}
	if len(differences) > 0 && id.Release != release() && id.Recipe == recipe(plan) {
		// The user has changed nothing, so this is the same machine in another release.
		differences = slices.DeleteFunc(differences, keepsStateValid)
	}
	if len(differences) == 0 {
		return nil
	}
	return mismatch(id.Name, differences)
}

// exactValue matches what a listing adds after a rounded rate or time.
var exactValue = lazy.Regexp(` \([\d/]+ (Hz|ps)\)`)

// onlyMoreExact reports whether a saved fact is the present one without its exact values.
func onlyMoreExact(d loader.Difference) bool {
	// Every file gives named clocks, and attributes that are rates, exactly.
	if d.Section == "clocks" || d.Section == "attributes" && strings.HasSuffix(d.B, "Hz)") {
		return false
	}
	return d.A == exactValue().ReplaceAllString(d.B, "")
}

// keepsStateValid reports whether a saved state means the same after a change to the hardware.
// It does not if a part is of another kind, or if a clock has another rate.
func keepsStateValid(d loader.Difference) bool {
	addedOrRemoved := d.A == "" || d.B == ""
	switch {
	case addedOrRemoved:
		return true
	case d.Section == "parts":
		return false
	case d.Section == "clocks":
		return sameRate(d)
	}
	return true
}

// sameRate compares two clocks by their rounded rates, and ignores the exact fraction after them.
func sameRate(d loader.Difference) bool {
	a, _, _ := strings.Cut(d.A, "Hz")
	b, _, _ := strings.Cut(d.B, "Hz")
	return a == b
}

func mismatch(name string, differences []loader.Difference) error {
	const shown = 12
	var text strings.Builder
	for _, d := range differences[:min(len(differences), shown)] {
		there := cmp.Or(d.A, "absent")
		here := cmp.Or(d.B, "absent")
		fmt.Fprintf(&text, "\n  %s %s: there %s, here %s", d.Section, d.Key, there, here)
	}
	if len(differences) > shown {
		fmt.Fprintf(&text, "\n  and %d more", len(differences)-shown)
	}
	return fmt.Errorf("it was made on a different machine (%s):%s", name, text.String())
}
