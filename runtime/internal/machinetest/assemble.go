package machinetest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// X86 assembles 8086 source with nasm.
func X86(t testing.TB, source string) []byte {
	t.Helper()
	return assembleSource(t, "guest.asm", "cpu 8086\n%line 0+1 guest.asm\n"+source)
}

// Z80 assembles source with pasmo.
func Z80(t testing.TB, source string) []byte {
	t.Helper()
	return assembleSource(t, "guest.z80", source)
}

func assembleSource(t testing.TB, name, source string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(source+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	return Assemble(t, path)
}

// Assemble assembles NAME.asm with nasm or NAME.z80 with pasmo, working in the file's
// folder. The test skips if the assembler is not installed.
func Assemble(t testing.TB, path string) []byte {
	t.Helper()
	source, output := filepath.Base(path), filepath.Join(t.TempDir(), "guest.bin")
	args := []string{"nasm", "-f", "bin", "-o", output, source}
	if filepath.Ext(path) == ".z80" {
		args = []string{"pasmo", source, output}
	}
	if _, err := exec.LookPath(args[0]); err != nil {
		t.Skipf("needs %s", args[0])
	}
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = filepath.Dir(path)
	if messages, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", args[0], err, messages)
	}
	code, err := os.ReadFile(output)
	if err != nil {
		t.Fatal(err)
	}
	return code
}
