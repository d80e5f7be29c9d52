package fat

import (
	"bytes"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func TestMtoolsReadsAndAddsToEveryVolume(t *testing.T) {
	big := make([]byte, 70001)
	_, _ = rand.NewChaCha8([32]byte{}).Read(big)
	files := fstest.MapFS{
		"empty":       {},
		"a/b/big.bin": {Data: big},
		".hidden":     {},
		"kernel.sys":  {Data: []byte("first")},
	}
	for i := range 40 {
		files[fmt.Sprintf("a/%d", i)] = &fstest.MapFile{}
	}
	volumes := []Volume{
		Partition(306, 4, 17),
		Partition(481, 4, 17),
		Partition(306, 8, 17),
		Partition(70, 16, 63),
	}
	for kb := range diskettes {
		v, _ := Diskette(kb)
		volumes = append(volumes, v)
	}
	for _, v := range volumes {
		v.Files, v.Label = files, "my disk"
		image := make([]byte, v.Bytes())
		path := filepath.Join(t.TempDir(), "d.img")
		if err := v.Write(image); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, image, 0o644); err != nil {
			t.Fatal(err)
		}
		mtools := func(command string, args ...string) string {
			out, err := exec.Command(command, append([]string{"-i", path}, args...)...).CombinedOutput()
			if err != nil {
				t.Fatalf("%d bytes: %s: %v\n%s", v.Bytes(), command, err, out)
			}
			return string(out)
		}
		mtools("mcopy", "::a/b/big.bin", "::copy.bin")
		if mtools("mtype", "::a/b/big.bin") != string(big) || mtools("mtype",
			"::copy.bin") != string(big) {
			t.Errorf("%d bytes: the file or its copy is wrong", v.Bytes())
		}
		if list := mtools("mdir", "-/", "-b"); !strings.HasPrefix(list, "::/KERNEL.SYS\n") ||
			strings.Count(list, "\n") != 46 {
			t.Errorf("%d bytes: the files are\n%s", v.Bytes(), list)
		}
		if !strings.Contains(mtools("mlabel", "-s"), "MY DISK") {
			t.Errorf("%d bytes: no label", v.Bytes())
		}
	}
}

func TestRoomIsWhatDOSReports(t *testing.T) {
	for kb, want := range map[int]int{
		160:  160256,
		180:  179712,
		320:  322560,
		360:  362496,
		720:  730112,
		1200: 1213952,
		1440: 1457664,
		2880: 2931712,
	} {
		v, _ := Diskette(kb)
		if _, _, clusters := v.layout(); clusters*v.cluster*sectorSize != want {
			t.Errorf("%d KB has room for %d bytes, want %d", kb, clusters*v.cluster*sectorSize, want)
		}
	}
}

// Readers tell the width of the table from the number of clusters alone.
func TestEveryPartitionHasTheRightTable(t *testing.T) {
	for cylinders := 2; cylinders <= 1024; cylinders++ {
		for _, heads := range []int{2, 4, 5, 16} {
			for _, sectors := range []int{17, 63} {
				v := Partition(cylinders, heads, sectors)
				if _, _, clusters := v.layout(); (clusters <= max12) != (v.entryBits() == 12) ||
					clusters > max16 {
					t.Fatalf("%dx%dx%d has %d clusters of %d bits",
						cylinders, heads, sectors, clusters, v.entryBits())
				}
			}
		}
	}
}

func TestBootCodeWithNoParameterBlockIsKeptWhole(t *testing.T) {
	v, _ := Diskette(160)
	v.Boot = bytes.Repeat([]byte{0x90}, 600)
	image := make([]byte, v.Bytes())
	if err := v.Write(image); err != nil || !bytes.HasPrefix(image, append(v.Boot[:512], 0xFE, 0xFF,
		0xFF, 0)) {
		t.Errorf("error %v; the image starts % X", err, image[:64])
	}
}

func TestOldBootCodeIsToldThatItIsOnTheFixedDisk(t *testing.T) {
	for at, instruction := range map[int][]byte{
		0x1E:  {0x8B, 0x16, 0x1E, 0x7C}, // mov dx, [7C1Eh]
		0x1FD: {0x8A, 0x16, 0xFD, 0x7D}, // mov dl, [7DFDh]
	} {
		boot := make([]byte, sectorSize)
		le.PutUint16(boot[sectorSizeAt:], sectorSize)
		copy(boot[0x80:], instruction)
		diskette, _ := Diskette(360)
		for want, v := range map[byte]Volume{0: diskette, 0x80: Partition(20, 4, 17)} {
			v.Boot = boot
			image := make([]byte, v.Bytes())
			if err := v.Write(image); err != nil {
				t.Fatal(err)
			}
			if image[at] != want || image[0x1E]+image[0x1FD] != want {
				t.Errorf("byte %X: %02X at 1Eh, %02X at 1FDh", at, image[0x1E], image[0x1FD])
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	crowd := fstest.MapFS{}
	for i := range 65 {
		crowd[fmt.Sprint(i)] = &fstest.MapFile{}
	}
	for want, files := range map[string]fstest.MapFS{
		`"a/far too long.txt" is not a DOS file name`: {"a/far too long.txt": {}},
		`"con.txt" is not a DOS file name`:            {"con.txt": {}},
		"A.TXT and a.txt are one name":                {"a.txt": {}, "A.TXT": {}},
		"big needs 200000 bytes, but only 160256":     {"big": {Data: make([]byte, 200000)}},
		"65 entries, but the disk's top folder holds": crowd,
		"pipe is neither a file nor a folder":         {"pipe": {Mode: fs.ModeNamedPipe}},
		"longer than the 63 characters":               {strings.Repeat("folder/", 12) + "x": {}},
	} {
		v, _ := Diskette(160)
		v.Files = files
		if err := v.Write(make([]byte, v.Bytes())); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
