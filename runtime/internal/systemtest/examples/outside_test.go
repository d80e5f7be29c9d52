package examples_test

import (
	"os"
	"os/exec"
	"testing"

	"wirewrap/internal/format/fat"
	"wirewrap/internal/format/fixeddisk"
	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

const (
	xt       = "xt/xt.hcl"
	pcjr640K = "pcjr-640k"
)

// useDOS waits for a prompt, then writes a file and reads it back.
func useDOS(m *machinetest.Machine, prompt string) {
	// AUTOEXEC.BAT shows the first prompt, and then clears the screen.
	m.Until("ECHO OFF")
	m.Run(8 * sim.Second)
	m.Absent("ECHO OFF")
	m.Expect(prompt)
	m.Type("copy readme.txt a.txt\n")
	m.Until("=> a.txt")
	m.Run(5 * sim.Second)
	m.Type("dir a.*\n")
	m.Until("1 file(s)            214 bytes")
}

// freeDOSFixedDisk is what `wirewrap disk --size 10M --from FOLDER --boot DISKETTE` makes.
func freeDOSFixedDisk(t *testing.T) machinetest.Option {
	diskette, folder := testenv.Software(t, "freedos-360.img"), t.TempDir()
	if _, err := exec.LookPath("mcopy"); err != nil {
		t.Skip("mcopy, of mtools, is not installed")
	}
	output, err := exec.Command("mcopy", "-i", diskette, "::KERNEL.SYS", "::COMMAND.COM",
		"::README.TXT", "::AUTOEXEC.BAT", folder).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	boot, err := os.ReadFile(diskette)
	if err != nil {
		t.Fatal(err)
	}
	g := fixeddisk.Geometry{Cylinders: 306, Heads: 4, Sectors: 17}
	volume, image := fat.Partition(g.Cylinders, g.Heads, g.Sectors), make([]byte, g.Bytes())
	volume.Boot, volume.Files = boot, os.DirFS(folder)
	g.Partition(image, volume.PartitionType())
	if err := volume.Write(image[len(image)-volume.Bytes():]); err != nil {
		t.Fatal(err)
	}
	return machinetest.File("c.img", image)
}

func TestFreeDOSOnThe640KPCjr(t *testing.T) {
	t.Run("diskette", func(t *testing.T) {
		t.Parallel()
		useDOS(machinetest.New(t, pcjr640K,
			machinetest.Media("a", testenv.Software(t, "freedos-360.img"))), `A:\>`)
	})
	t.Run("fixed disk", func(t *testing.T) {
		t.Parallel()
		useDOS(machinetest.New(t, pcjr640K, freeDOSFixedDisk(t),
			machinetest.Plug("sidecar=pcjr-ata,image=c.img")), `C:\>`)
	})
}

func TestGLaBIOSPassesItsSelfTestAndBootsFreeDOS(t *testing.T) {
	t.Parallel()
	m := machinetest.New(t, xt, machinetest.Set("bios", testenv.Software(t, "glabios.rom")),
		machinetest.Media("a", testenv.Software(t, "freedos-360.img")))
	m.Until("FreeDOS")
	m.Expect("640 KB OK")
	m.Expect("FDD    [ 1 ]")
	m.Absent("Error")
	useDOS(m, `A:\>`)
}

func TestGLaBIOSNoticesWhenThereIsNoRefresh(t *testing.T) {
	t.Parallel()
	m := machinetest.New(t, xt, machinetest.Set("bios", testenv.Software(t, "glabios.rom")),
		machinetest.Set("refresh", "false"))
	m.Until("POST Error")
	m.Expect("DMA")
}
