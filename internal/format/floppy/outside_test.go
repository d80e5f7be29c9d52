package floppy

import (
	"os"
	"reflect"
	"testing"

	"wirewrap/internal/testenv"
)

// Teledisk 1.05 and 2.15 themselves made these files of one diskette. They are among the tests of
// github.com/dfgordon/retrocompressor.
func TestTeledisksOwnCompressedFilesMatchItsPlainOne(t *testing.T) {
	read := func(name string) *Disk {
		data := must[[]byte](t)(os.ReadFile(testenv.Software(t, name)))
		return must[*Disk](t)(Decode(name, data, Geometry{}))
	}
	plain := read("td215.norm.td0")
	for _, name := range []string{"td105.adv.td0", "td215.adv.td0"} {
		if !reflect.DeepEqual(read(name).Cylinders, plain.Cylinders) {
			t.Errorf("%s differs", name)
		}
	}
}
