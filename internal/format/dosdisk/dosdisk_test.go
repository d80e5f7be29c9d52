package dosdisk

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"wirewrap/internal/format/fat"
	"wirewrap/internal/format/fixeddisk"
	"wirewrap/internal/format/floppy"
)

var long = bytes.Repeat([]byte("0123456789"), 1000)

func write(t *testing.T, volume fat.Volume, image []byte) {
	t.Helper()
	volume.Files = fstest.MapFS{"A.TXT": {Data: []byte("a")}, "LONG.TXT": {Data: long}}
	if err := volume.Write(image); err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, data []byte) (*Disk, *fat.Reader) {
	t.Helper()
	disk, err := Open("disk", data)
	if err != nil {
		t.Fatal(err)
	}
	files, err := disk.Files()
	if err != nil {
		t.Fatal(err)
	}
	return disk, files
}

func TestTheVolumeDecidesWhichSectorsAreUsed(t *testing.T) {
	volume, _ := fat.Diskette(160)
	image := make([]byte, volume.Bytes())
	write(t, volume, image)
	diskette, _ := floppy.Decode("", image, floppy.Geometry{})
	// The second side has been formatted too, as by an earlier use of the diskette.
	for c := range diskette.Cylinders {
		diskette.Cylinders[c][1] = diskette.Cylinders[0][0]
	}
	data, _ := diskette.Encode(floppy.IMD)
	_, files := open(t, data)
	if got, err := files.ReadFile("LONG.TXT"); !bytes.Equal(got, long) {
		t.Errorf("the file differs: %v", err)
	}

	diskette.Track(2, 0).Sectors[3].BadData = true
	data, _ = diskette.Encode(floppy.IMD)
	_, files = open(t, data)
	_, err := files.ReadFile("LONG.TXT")
	if !strings.Contains(fmt.Sprint(err), "sector 4 of cylinder 2 side 0 has a CRC error") {
		t.Errorf("a bad sector gave %v", err)
	}
	if got, err := files.ReadFile("A.TXT"); string(got) != "a" {
		t.Errorf("the other file gave %q, %v", got, err)
	}
}

func TestAFixedDiskGivesItsFirstDOSPartition(t *testing.T) {
	const firstEntry, secondEntry, start = 0x1BE, 0x1CE, 17 * 512
	g := fixeddisk.Geometry{Cylinders: 10, Heads: 4, Sectors: 17}
	image := make([]byte, g.Bytes())
	g.Partition(image, 1)
	write(t, fat.Partition(g.Cylinders, g.Heads, g.Sectors), image[start:])
	// Another system has the first entry, with sectors 1 to 16.
	copy(image[secondEntry:], image[firstEntry:secondEntry])
	copy(image[firstEntry:], "\x00\x00\x02\x00\x02\x00\x11\x00\x01\x00\x00\x00\x10\x00\x00\x00")
	disk, files := open(t, image)
	boot, err := disk.BootSector()
	if !bytes.Equal(boot, image[start:][:512]) || disk.OtherPartitions != 1 || len(files.Files) != 2 {
		t.Errorf("got %d other partitions and %+v, or another boot sector: %v",
			disk.OtherPartitions, files.Files, err)
	}
}
