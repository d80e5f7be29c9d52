package floppy

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"testing"

	"wirewrap/internal/format/archive/archivetest"
)

// The samples here are laid out from the formats' descriptions. Each holds sampleTrack.

func td0File(magic string, version byte, body string) []byte {
	header := append([]byte(magic), 0, version, 0, 1, td0HasComment, 0, 2)
	return append(le.AppendUint16(header, td0CRC(header)), body...)
}

func lowCRC(data string) string { return string([]byte{byte(td0CRC([]byte(data)))}) }

var (
	td0Comment = "\x00\x00" + "\x03\x00" + "\x5A\x00\x01\x00\x00\x00" + "hi\x00"
	td0Filled  = "\x01\x01\x03\x00\x04" + lowCRC(strings.Repeat("\xE5", 128)) +
		"\x05\x00" + "\x01\x40\x00\xE5\xE5"
	td0Body = td0Comment + "\x05\x01\x81" + lowCRC("\x05\x01\x81") +
		td0Filled +
		"\x01\x01\x01\x00\x20\x00" +
		"\x09\x01\x02\x00\x02" + lowCRC(strings.Repeat("ab", 64)) + "\x09\x00" + "\x02\x00\x02ab\x01\x3Fab" +
		"\x01\x01\x64\x00\x60\x00" + // data with no ID
		td0Filled + // the first sector again
		"\xFF"
)

// asLZW gives each byte a code of its own. It pads the text to an even length.
func asLZW(text string) string {
	text += text[:len(text)%2]
	out := le.AppendUint16(nil, uint16(3*len(text)))
	for pair := range slices.Chunk([]byte(text), 2) {
		out = append(out, pair[0], pair[1]<<4, pair[1]>>4)
	}
	return string(out)
}

func psiFile(chunks ...string) (file []byte) {
	for _, chunk := range chunks {
		framed := append(be.AppendUint32([]byte(chunk[:4]), uint32(len(chunk)-4)), chunk[4:]...)
		file = append(file, be.AppendUint32(framed, psiCRC(framed))...)
	}
	return file
}

var samplePSI = psiFile("PSI \x00\x00\x02\x00", "TEXTa note",
	"SECT\x00\x01\x01\x03\x00\x80\x01\xE5", "IBMF\x01\x01\x03\x00\x04\x00",
	"SECT\x00\x01\x01\x01\x00\x80\x01\x00", "IBMF\x01\x01\x01\x00\x08\x00",
	"SECT\x00\x01\x01\x02\x00\x80\x04\x00", "IBMF\x09\x01\x02\x00\x02\x00", "DATA"+strings.Repeat("ab", 64),
	"SECT\x00\x01\x01\x02\x00\x80\x02\x00", "DATA"+strings.Repeat("cd", 64),
	"END ")

func padded(text string, size int) string { return text + strings.Repeat("\x00", size-len(text)) }

// sampleDSK has three unformatted tracks first, and two readings of its last sector.
var sampleDSK = []byte(padded(padded("EXTENDED CPC DSK File\r\nDisk-Info\r\n", 0x30)+
	"\x02\x02\x00\x00"+"\x00\x00\x00\x03", 256) +
	padded(padded("Track-Info\r\n", 0x10)+"\x01\x01\x01\x01\x00\x03\x00\xE5"+
		"\x01\x01\x03\x00\x00\x40\x80\x00"+
		"\x01\x01\x01\x00\x01\x01\x00\x00"+
		"\x09\x01\x02\x00\x20\x20\x00\x01", 256) +
	padded(strings.Repeat("\xE5", 128)+strings.Repeat("ab", 64)+strings.Repeat("cd", 64), 512))

func readOnlySamples() map[string][]byte {
	return map[string][]byte{
		"plain Teledisk": td0File(td0Magic, 21, td0Body),
		"Teledisk 1":     td0File(td0CompressedMagic, 11, asLZW(td0Body)),
		"PSI":            samplePSI,
		"extended DSK":   sampleDSK,
		"gzip":           archivetest.Gzip(samplePSI),
		"zip":            archivetest.Zip(archivetest.Files{"a.imd": []byte(sampleIMD), "a.exe": {1}}),
	}
}

func TestEveryFormatGivesTheSameTrack(t *testing.T) {
	for name, data := range readOnlySamples() {
		d, err := Decode("disk.img", data, Geometry{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !reflect.DeepEqual(*d.Track(1, 1), sampleTrack) {
			t.Errorf("%s gave %+v", name, d.Track(1, 1))
		}
	}
}

func TestChecksumsMatchPublishedValues(t *testing.T) {
	// The first is in the PSI description, and the second is CRC-16/TELEDISK's check value.
	if crc := psiCRC([]byte("END \x00\x00\x00\x00")); crc != 0x3D64AF78 {
		t.Errorf("PSI's is %X", crc)
	}
	if crc := td0CRC([]byte("123456789")); crc != 0x0FB3 {
		t.Errorf("Teledisk's is %X", crc)
	}
}

func TestAFileThatIsCutShortIsRefusedAsSuch(t *testing.T) {
	for name, data := range readOnlySamples() {
		// The last few bytes of a sample may be padding.
		for length := 8; length < len(data)-3; length++ {
			_, err := Decode("", data[:length], Geometry{})
			if err == nil || !strings.Contains(err.Error(), "cut short") {
				t.Fatalf("%d bytes of %s gave %v", length, name, err)
			}
		}
	}
}

func TestDamageAndLimitsAreNamed(t *testing.T) {
	changed := func(data []byte, from, to string) []byte {
		return bytes.Replace(data, []byte(from), []byte(to), 1)
	}
	const header, largest = "PSI \x00\x00\x02\x00", "SECT\x00\x00\x00\x01\xFF\xFF\x01\x00"
	const farOut = "SECT\x01\x00\x00\x01\x02\x00\x01\x00"
	plain := td0File(td0Magic, 21, td0Body)
	qcow := []byte(padded("QFI\xfb\x00\x00\x00\x03", 368640))
	zipped := archivetest.Zip(archivetest.Files{"a.td0": plain[:20]})
	// Each code after the first gives one byte more than the last.
	bomb := le.AppendUint16(nil, 3*3000)
	for code := 255; code < 255+3000; code += 2 {
		bomb = append(bomb, byte(code), byte(code>>8|(code+1)<<4), byte((code+1)>>4))
	}
	for want, data := range map[string][]byte{
		"cylinder 1 side 1, a checksum": changed(plain, "?ab", "?ac"),
		"expands past the limit":        td0File(td0CompressedMagic, 11, string(bomb)),
		"at byte 148: a checksum":       changed(samplePSI, "abab", "abac"),
		"Macintosh":                     psiFile("PSI \x00\x00\x03\x00"),
		"cylinder 256 side 0 lies past": psiFile(header, farOut),
		"holds more than the limit":     psiFile(header, largest, largest),
		"no track starts there":         changed(sampleDSK, "Track", "Truck"),
		"QCOW2":                         qcow,
		`"a.td0" inside it: this`:       zipped,
	} {
		_, err := Decode("a.img", data, Geometry{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAStandardDSKWithNoRateGetsOneThatFits(t *testing.T) {
	for sectors, rate := range map[int]int{10: DoubleDensity, 15: HighDensity} {
		shape := "\x01\x01\x00" + string(rune(1+2*sectors))
		file := padded(padded("MV - CPCEMU Disk-File\r\n", 0x30)+shape, 256)
		track := padded("Track-Info\r\n", 0x14) + "\x02" + string(rune(sectors)) + "\x00\x00"
		for r := range sectors {
			track += padded("\x00\x00"+string(rune(r+1))+"\x02", 8)
		}
		data := noise(512 * sectors)
		d := must[*Disk](t)(Decode("", append([]byte(file+padded(track, 256)), data...), Geometry{}))
		got := make([]byte, len(data))
		_, err := d.Logical(1, sectors).ReadAt(got, 0)
		if d.Track(0, 0).Rate != rate || err != nil || !bytes.Equal(got, data) {
			t.Errorf("%d sectors are at %d kbit/s, or changed: %v", sectors, d.Track(0, 0).Rate, err)
		}
	}
}

func TestSingleSteppingIsKnownByTheIDs(t *testing.T) {
	narrow, wide := pc(80, 2, 9, DoubleDensity).Blank(0), pc(40, 2, 9, DoubleDensity).Blank(0)
	var gaps, doubled Disk
	for _, sides := range wide.Cylinders {
		gaps.Cylinders = append(gaps.Cylinders, sides, [2]Track{})
		doubled.Cylinders = append(doubled.Cylinders, sides, sides)
	}
	if narrow.SingleStepped() || wide.SingleStepped() || !gaps.SingleStepped() || !doubled.SingleStepped() {
		t.Error("a disk is taken for the other kind")
	}
}
