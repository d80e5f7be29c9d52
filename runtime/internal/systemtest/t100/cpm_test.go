package t100_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

const (
	makeDiskScript = "../firmware/src/t100/cpm/make-disk.sh"
	trackSize      = 16 * 256
	directoryAt    = 6 * trackSize
)

func needs(t *testing.T, tool string) {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		t.Skipf("needs %s", tool)
	}
}

func tempFile(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func makeDisk(t *testing.T, system string, files ...string) string {
	t.Helper()
	needs(t, "pasmo")
	disk := filepath.Join(t.TempDir(), "cpm.img")
	out, err := exec.Command("sh",
		append([]string{makeDiskScript, system, disk}, files...)...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return disk
}

// standIn has the outline of a CCP and BDOS, and runs a program in the CCP's place.
func standIn(t *testing.T, ccp int, program string) []byte {
	return machinetest.Z80(t, fmt.Sprintf(`
ccp	equ %d
bios	MACRO entry
	call ccp + 1600h + 3 * entry
	ENDM
	org ccp
	jp start
	jp start - 4
	ds ccp + 35Ch - $
start:	ld sp,8000h
%s
rest:	halt
	jr rest
	ds ccp + 806h - $
	jp ccp + 811h
	ds ccp + 15FFh - $
	db 5Ah`, ccp, program))
}

// The stand-in writes a new block and then part of an old one on drive B, reads them
// back, echoes a key, and starts again.
const exerciseBIOS = `
	ld hl,9000h
	inc (hl)
	ld c,2
	bios 9
	ld (9001h),hl
	ld c,1
	bios 9
	ld bc,7
	bios 10
	ld de,0208h
block:	call write
	ld d,0
	inc e
	bit 4,e
	jr z,block
	ld de,0003h
	call write
	ld hl,0A000h
	ld e,2
read:	push de
	push hl
	call locate
	bios 13
	pop hl
	ld de,128
	add hl,de
	pop de
	inc e
	bit 4,e
	jr z,read
	ld c,'?'
	bios 4
	bios 3
	ld c,a
	bios 4
	jp 0
write:	push de
	ld hl,80h
fill:	ld (hl),e
	inc l
	jr nz,fill
	ld l,80h
	call locate
	pop de
	push de
	ld c,d
	bios 14
	pop de
	ret
locate:	push hl
	ld c,e
	ld b,0
	bios 11
	pop bc
	bios 12
	ret`

func TestBIOSAtEachEndOfMemory(t *testing.T) {
	for ccp, top := range map[int]uint16{0x3400: 0x3C06, 0xCC00: 0xD406, 0xDC00: 0xE406, 0xE400: 0xD806} {
		t.Run(fmt.Sprintf("%04X", ccp), func(t *testing.T) {
			system := makeDisk(t, tempFile(t, "system", standIn(t, ccp, exerciseBIOS)))
			m := machinetest.New(t, "t100", machinetest.Media("a", system),
				machinetest.Media("b", makeDisk(t, "-")))
			m.Until("BIOS\n?")
			m.Poke(uint32(ccp+0x15FF), 0)
			m.Type("k")
			m.Until("?k?")
			expectMemory(t, m, 0x9000, 2, 0, 0)
			expectMemory(t, m, uint32(ccp+0x15FF), 0x5A)
			if m.Word(1) != uint16(ccp+0x1603) || m.Word(6) != top {
				t.Errorf("page zero is % X", m.Peek(0, 8))
			}
			track := m.Image("b").Data[7*trackSize:]
			for record := 2; record < 16; record++ {
				want := bytes.Repeat([]byte{0xE5}, 128)
				if record == 3 || record >= 8 {
					want = bytes.Repeat([]byte{byte(record)}, 128)
				}
				expectMemory(t, m, uint32(0xA000+(record-2)*128), want...)
				sector := record/2%4*4 + record/8
				if got := track[sector*256+record%2*128:][:128]; !bytes.Equal(got, want) {
					t.Errorf("record %d on the disk starts % X", record, got[:4])
				}
			}
		})
	}
}

func TestMakeDiskExplainsItsRefusals(t *testing.T) {
	good := standIn(t, 0xDC00, "")
	system, mixed := tempFile(t, "system", good), slices.Clone(good)
	mixed[0x808]++
	for message, args := range map[string][]string{
		"junk: there is no CP/M 2.2 CCP":         {tempFile(t, "junk", []byte("junk")), "new.img"},
		"short: it ends before the BDOS does":    {tempFile(t, "short", good[:3000]), "new.img"},
		"mixed: the BDOS at byte 2048 was made":  {tempFile(t, "mixed", mixed), "new.img"},
		"low: its CCP is made for 0100h, which ": {tempFile(t, "low", standIn(t, 0x100, "")), "new.img"},
		"absent: it cannot be read":              {"absent", "new.img"},
		"system: it already exists":              {system, system},
	} {
		script, _ := filepath.Abs(makeDiskScript)
		cmd := exec.Command("sh", append([]string{script}, args...)...)
		cmd.Dir = t.TempDir()
		out, err := cmd.CombinedOutput()
		left, _ := os.ReadDir(cmd.Dir)
		if err == nil || !strings.Contains(string(out), message) || len(left) > 0 {
			t.Errorf("want %q, got %v: %s", message, err, out)
		}
	}
}

func bootCPM(t *testing.T, files ...string) *machinetest.Machine {
	t.Helper()
	m := machinetest.New(t, "t100",
		machinetest.Media("a", makeDisk(t, testenv.Software(t, "cpm22-1.dsk"), files...)))
	m.Until("A>")
	return m
}

func TestCPMSavesListsAndRunsFiles(t *testing.T) {
	m := bootCPM(t)
	program := machinetest.Z80(t, `
	org 100h
	ld de,text
	ld c,9
	jp 5
	ds 4800h - $
text:	db "From the second extent$"`)
	m.Poke(0x100, program...)
	m.Type("save 72 big.com\ndir\n") // the second line is typed while the disk is busy
	m.Until("A: BIG      COM")

	saved := m.Image("a")
	if entry := saved.Data[directoryAt:][:12]; string(entry) != "\x00BIG     COM" {
		t.Errorf("the directory starts %q", entry)
	}
	m = machinetest.New(t, "t100", machinetest.Media("a", tempFile(t, "saved.img", saved.Data)))
	m.Until("A>")
	m.Type("big\n")
	m.Until("From the second extent")
	m.Type("b:\n")
	m.Until("Bdos Err On B: Bad Sector")
	m.Press("ctrl+c")
	m.Until("Bad Sector\nA>")
}

func TestCPMReadsFilesPutThereByCpmtools(t *testing.T) {
	needs(t, "cpmcp")
	m := bootCPM(t, tempFile(t, "notes.txt",
		[]byte(strings.Repeat("filler\r\n", 160)+"The last line\r\n\x1A")))
	m.Type("type notes.txt\n")
	m.Until("The last line")
}

// groupPassed matches a whole row, and not the remains of one that is being cleared in a scroll.
var groupPassed = regexp.MustCompile(`^\S.{29}  OK\n`)

func TestZexdoc(t *testing.T) {
	if os.Getenv("WIREWRAP_SLOW") == "" {
		t.Skip("takes minutes; set WIREWRAP_SLOW")
	}
	for _, name := range []string{"zexdoc", "zexall"} {
		t.Run(name, func(t *testing.T) {
			needs(t, "cpmcp")
			m := bootCPM(t, testenv.Software(t, name+".com"))
			m.Type(name + "\n")
			passed := map[string]bool{}
			for !strings.Contains(m.Text(), "Tests complete") && m.Machine.Now() < 4*3600*sim.Second {
				m.Run(sim.Second)
				m.Absent("ERROR")
				for row := range strings.Lines(m.Text()) {
					if groupPassed.MatchString(row) {
						passed[row] = true
					}
				}
			}
			t.Logf("%d groups passed in %s of emulated time", len(passed), m.Machine.Now())
			if len(passed) != 67 {
				t.Errorf("want 67:\n%s", m.Text())
			}
		})
	}
}
