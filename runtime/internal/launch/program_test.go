package launch_test

import (
	"os"
	"path/filepath"
	"testing"

	"wirewrap/runtime/internal/launch"
	"wirewrap/runtime/internal/machinetest"
)

func TestARestartIntoAProgramTakesItsDrive(t *testing.T) {
	write := func(name string, data []byte) string {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, data, 0o666); err != nil {
			t.Fatal(err)
		}
		return path
	}
	disk := write("disk.img", make([]byte, 360<<10))
	options := launch.Options{Media: []launch.Medium{{Drive: "a", Path: disk}}}
	m, err := launch.Start(t.Context(), machinetest.New(t, "pcjr").Plan, options)
	if err != nil {
		t.Fatal(err)
	}
	group := &launch.Group{Machines: []*launch.Machine{m}}
	restarter := &launch.Restarter{Group: group}
	changed := map[string]string{"a": disk}

	replaced, err := restarter.RunProgram(t.Context(), write("EMPTY.COM", nil), changed)
	if replaced || err == nil || group.Machines[0] != m || changed["a"] != disk {
		t.Fatalf("a bad program replaced the machine, or its disk: %v", err)
	}

	exit := machinetest.X86(t, "mov ax, 0x4C05\n int 0x21")
	if _, err := restarter.RunProgram(t.Context(), write("EXIT.COM", exit), changed); err != nil {
		t.Fatal(err)
	}
	// A later restart keeps the program.
	if _, err := restarter.Restart(t.Context(), changed); err != nil {
		t.Fatal(err)
	}
	player := group.Machines[0].Player
	if err := player.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	result := player.ProgramResult()
	if result.Name != "EXIT.COM" || result.ExitCode == nil || *result.ExitCode != 5 {
		t.Errorf("the result is %+v", result)
	}
}
