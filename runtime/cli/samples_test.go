package cli

import (
	"os"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding/unicode"

	"wirewrap/internal/format/archive/archivetest"
)

// gzipFile is the script command "gzip FILE OUT".
func gzipFile(ts *testscript.TestScript, _ bool, args []string) {
	packed := archivetest.Gzip([]byte(ts.ReadFile(args[0])))
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), packed, 0o666))
}

// zipFiles is the script command "zip OUT FILE...".
func zipFiles(ts *testscript.TestScript, _ bool, args []string) {
	files := archivetest.Files{}
	for _, name := range args[1:] {
		files[name] = []byte(ts.ReadFile(name))
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), archivetest.Zip(files), 0o666))
}

// toUTF16 is the script command "utf16 FILE", which saves a file again as PowerShell would.
func toUTF16(ts *testscript.TestScript, _ bool, args []string) {
	encoder := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	text, err := encoder.String(ts.ReadFile(args[0]))
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o666))
}
