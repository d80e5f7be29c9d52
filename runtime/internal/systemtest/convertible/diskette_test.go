package convertible_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

func TestReadAndTheChangeLine(t *testing.T) {
	m := ready(t)
	const read = "int 13 ax=203 cx=4f08 dx=1 es=2000 bx=100"
	m.want(read, "CF=1 AX=8000")
	m.Insert("b", numberedDisk())
	m.want("int 13 ax=1600 dx=1", "CF=1 AX=06")
	m.want(read, "CF=1 AX=0600")
	m.want(read, "CF=0 AX=0003")
	m.wantMemory(0x20100, numberedDisk().Data[(79*18+7)*512:][:3*512]...)
	m.wantMemory(0x20700, 0)

	// The controller's power comes and goes without the drive's; the machine's does not.
	m.Run(3 * sim.Second)
	m.wantSignal("signal.fdc_power", 0)
	m.want("int 13 ax=1600 dx=1", "CF=0")
	m.Type("off\n")
	m.UntilSignal("!power.q")
	m.pressPower()
	m.Until("Resumed")
	m.want("int 13 ax=1600 dx=1", "CF=1 AX=06")
}

func TestDisketteErrorsAndQueries(t *testing.T) {
	m := ready(t)
	disk := numberedDisk()
	disk.ReadOnly = true
	m.Insert("a", disk)
	m.want("int 13 ax=401 cx=1", "AX=0600")
	m.want("int 13 ax=409 cx=1", "CF=0 AX=0009")
	m.want("int 13 ax=301 cx=1 bx=2000", "CF=1 AX=0300")
	m.want("int 13 ax=100", "AX=0303")
	m.want("int 13 ax=202 cx=1 bx=fe00", "CF=1 AX=0900")
	m.want("int 13 ax=281 cx=1 es=1000", "CF=1 AX=0900")
	m.want("int 13 ax=201 cx=a bx=2000", "CF=1 AX=0400")
	m.want("int 13 ax=204 cx=8 dx=100 bx=2000", "CF=1 AX=0402")
	m.want("int 13 ax=201 cx=1 dx=2", "CF=1 AX=8000")
	m.want("int 13 ax=800", "CF=0 BX=0003 CX=4F09 DX=0102 ES=F000 DI=EFC7")
	m.want("int 13 ax=800 dx=2", "CF=0 BX=0000 CX=0000 DX=0002")
	m.want("int 13 ax=1500 dx=1", "CF=0 AX=02")
	m.want("int 13 ax=800 dx=80", "CF=1 AX=01")
}

func TestFormatAndWrite(t *testing.T) {
	m := ready(t)
	m.Insert("b", numberedDisk())
	for sector := range byte(9) {
		m.Poke(0x2000+4*uint32(sector), 3, 1, sector+1, 2)
	}
	m.Poke(0x3000, []byte("Convertible")...)
	m.command("int 13 ax=1704 dx=1")
	m.want("int 13 ax=509 cx=300 dx=101 bx=2000", "CF=0")
	m.want("int 13 ax=301 cx=302 dx=101 bx=3000", "CF=0 AX=0001")
	want := numberedDisk().Data
	track := want[(3*18+9)*512:][:9*512]
	copy(track, bytes.Repeat([]byte{0xF6}, len(track)))
	copy(track[512:], m.Peek(0x3000, 512))
	if !bytes.Equal(m.Image("b").Data, want) {
		t.Error("the image does not hold the new track and nothing else")
	}
}

func TestBoots(t *testing.T) {
	m := machine{machinetest.New(t, "convertible"), t}
	disk := numberedDisk()
	copy(disk.Data, machinetest.X86(t, "mov ax, 0x0E00 + '@'\n int 0x10\n jmp $"))
	m.Insert("a", disk)
	m.Until("@")
}

// A program that knows only the PC finds the controller off, and must never notice.
func TestPowerOnNMI(t *testing.T) {
	m := ready(t)
	m.Insert("a", numberedDisk())
	m.command("int 13 ax=1704; int 13 ax=401 cx=2501")
	m.Run(3 * sim.Second)
	m.wantSignal("signal.fdc_power", 0)
	m.start(`
		mov dx, 0x3F4
		in al, dx
		mov [0x801], al
		mov dl, 0xF2
		mov al, 0x1C
		out dx, al
		mov si, seek
		mov cx, 3
	send:	mov dl, 0xF4
		in al, dx
		shl al, 1
		jnc send
		inc dx
		lodsb
		out dx, al
		loop send
		inc byte [0x800]
		jmp $
	seek:	db 0x0F, 0, 0x28`)
	m.UntilMemory(results, 1, 0x80)
	m.Run(100 * sim.Millisecond)
	m.wantSignal("slot.drive_a.cylinder", 0x28)
}

func TestAResumeReportsAChangedDiskette(t *testing.T) {
	m := ready(t)
	m.Insert("a", numberedDisk())
	m.command("int 13 ax=401 cx=1")
	m.want("int 13 ax=401 cx=1", "CF=0")
	m.Run(3 * sim.Second)
	m.turnOff()
	m.pressPower()
	m.Run(2 * sim.Second)
	m.want("int 13 ax=401 cx=2", "CF=1 AX=06")
	m.want("int 13 ax=401 cx=3", "CF=0")
}

func TestPowerOnNMIMask(t *testing.T) {
	m := ready(t)
	m.want("out 77 10; in 3f4", "FF")
	m.want("out 77 90; out 3f2 1c; in 77; in 3f7", "0077:.D0 03F7:.[D5]0")
}

func TestFreeDOS(t *testing.T) {
	image := testenv.Software(t, "freedos-720.img")
	if _, err := exec.LookPath("mcopy"); err != nil {
		t.Skip("mtools is not installed")
	}
	mtools := func(args ...string) []byte {
		out, err := exec.Command(args[0], args[1:]...).Output()
		if err != nil {
			t.Fatalf("%v: %v", args, err)
		}
		return out
	}
	b := filepath.Join(t.TempDir(), "b.img")
	mtools("mformat", "-C", "-f", "720", "-i", b)
	m := machine{machinetest.New(t, "convertible", machinetest.Media("a", image), machinetest.Media("b", b),
		machinetest.Set("time", "2031-07-09 18:30:00")), t}
	m.Until(`A:\>`)
	m.Run(5 * sim.Second) // AUTOEXEC.BAT echoes a prompt before the real one
	m.Type("copy kernel.sys b:\n")
	m.Until("b:kernel.sys\n\nA:\\>")
	if err := os.WriteFile(b, m.Image("b").Data, 0o666); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(mtools("mcopy", "-i", b, "::kernel.sys", "-"),
		mtools("mcopy", "-i", image, "::kernel.sys", "-")) {
		t.Error("the copy differs")
	}
	if share := m.asleep(1000 * sim.Second); share < 0.95 {
		t.Errorf("asleep for %.1f%% of the time at the prompt", 100*share)
	}
	m.Type("date\n\n")
	m.Until("Current date is Wed 07-09-2031")

	m.Run(3 * sim.Second)
	m.turnOff()
	m.Run(56 * 3600 * sim.Second)
	m.pressPower()
	m.Until("07-09-2031")
	m.Type("date\n\n")
	m.Until("Current date is Sat 07-12-2031")
}

// The NMI comes before or after the instruction that follows the write, as the queue has it.
func TestAWriteToAnUnpoweredControllerIsMadeOnce(t *testing.T) {
	m := ready(t)
	for _, next := range []string{"nop", "mov al, 0xFF", "xor dx, dx", "call settle", "jmp short $ + 2"} {
		for _, before := range []string{"jmp short $ + 2", "aam\n mov al, 4"} {
			m.Poke(results, 0, 0)
			m.start(`
				mov al, 0x90
				out 0x77, al
				mov dx, 0x3F5
				mov al, 4       ; SENSE DRIVE STATUS
				` + before + `
				out dx, al
				` + next + `
				call settle
				mov al, 5       ; head 1 of drive 1
				out dx, al
				call settle
				in al, dx
				and al, 0x87
				mov ah, 1
				xchg al, ah
				mov [0x800], ax
				jmp $
			settle:	mov cx, 100
				loop $
				mov dx, 0x3F5
				ret`)
			m.UntilMemory(results, 1)
			if status := m.Peek(results+1, 1)[0]; status != 5 {
				t.Errorf("between %q and %q the status is %02X", before, next, status)
			}
		}
	}
}
