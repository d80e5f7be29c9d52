package snapshot

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"slices"
	"strings"
	"sync"

	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/buildinfo"
	"wirewrap/runtime/sim"
)

// identity says which machine a file belongs to, in a way that outlasts changes to the library.
type identity struct {
	Name     string        `json:"name"`
	Hardware []loader.Fact `json:"hardware"`
	// Release and Recipe tell whose doing a difference is: ours, or the user's.
	Release string `json:"build"`
	Recipe  string `json:"recipe"`
	// Firmware is the library's images. A processor saved in the middle of one cannot go on in a later one.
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

// recipe identifies all that the user gave to make the machine.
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
	id := identity{plan.Name, plan.Listing(), release(), recipe(plan), map[string][]byte{}}
	for values, attribute := range libraryImages(plan) {
		id.Firmware[values[attribute].Text] = values[attribute].Data
	}
	return id
}

// libraryImages yields each attribute that names one of the library's files.
func libraryImages(plan *loader.Plan) iter.Seq2[sim.Values, string] {
	return func(yield func(sim.Values, string) bool) {
		for _, part := range plan.Board.Parts {
			for _, a := range part.Kind.Attributes {
				if a.Type == sim.FileType && strings.HasPrefix(part.Values[a.Name].Text, "library:") && !yield(part.Values, a.Name) {
					return
				}
			}
		}
	}
}

// adopt gives a plan the firmware that was saved, and refuses it if it is another machine.
func (id *identity) adopt(plan *loader.Plan) error {
	for values, attribute := range libraryImages(plan) {
		v := values[attribute]
		if saved := id.Firmware[v.Text]; len(saved) == len(v.Data) && !bytes.Equal(saved, v.Data) {
			v.Data = saved
			values[attribute] = v
		}
	}
	differences := loader.DiffListings(id.Hardware, plan.Listing())
	if len(differences) > 0 && id.Release != release() && id.Recipe == recipe(plan) {
		// The user has changed nothing, so this is the same machine in another release. Only
		// what would make the saved fields and tick counts mean something else stands in the way.
		differences = slices.DeleteFunc(differences, func(d loader.Difference) bool {
			return d.A == "" || d.B == "" || d.Section != "parts" && (d.Section != "clocks" || sameRate(d))
		})
	}
	if len(differences) == 0 {
		return nil
	}
	return mismatch(id.Name, differences)
}

// sameRate compares the rounded rates that clocks' facts begin with, however the rest is written.
func sameRate(d loader.Difference) bool {
	a, _, _ := strings.Cut(d.A, "Hz")
	b, _, _ := strings.Cut(d.B, "Hz")
	return a == b
}

func mismatch(name string, differences []loader.Difference) error {
	const shown = 12
	var text strings.Builder
	for _, d := range differences[:min(len(differences), shown)] {
		fmt.Fprintf(&text, "\n  %s %s: there %s, here %s", d.Section, d.Key, cmp.Or(d.A, "absent"), cmp.Or(d.B, "absent"))
	}
	if len(differences) > shown {
		fmt.Fprintf(&text, "\n  and %d more", len(differences)-shown)
	}
	return fmt.Errorf("it was made on a different machine (%s):%s", name, text.String())
}
