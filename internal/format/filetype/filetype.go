package filetype

import "bytes"

var signatures = []struct{ prefix, cause string }{
	{"PK\x03\x04", "it is a ZIP archive, so unpack it first"},
	{"\x1f\x8b", "it is compressed with gzip, so unpack it first"},
	{"7z\xbc\xaf", "it is a 7-Zip archive, so unpack it first"},
	{"Rar!", "it is a RAR archive, so unpack it first"},
	{"version https://git-lfs", "it is a Git LFS pointer, not the file itself"},
	{"<!DOCTYPE", "it is a web page, so the download probably failed"},
	{"<!doctype", "it is a web page, so the download probably failed"},
	{"<html", "it is a web page, so the download probably failed"},
	{"TD\x00", "it is a Teledisk image, so convert it to IMD first"},
	{"td\x00", "it is a Teledisk image, so convert it to IMD first"},
	{"HXCPICFE", "it is an HFE flux image, so convert it to IMD first"},
	{"86BF", "it is an 86F flux image, so convert it to IMD first"},
	{"IMD ", "it is a diskette image"},
	{"RIFF", "it is a sound file, which belongs in a cassette recorder"},
	{"ID3", "it is an MP3 file, so convert it to WAV first"},
	{"fLaC", "it is a FLAC file, so convert it to WAV first"},
	{"OggS", "it is an Ogg file, so convert it to WAV first"},
	{"PCjr Cartridge", "it is a cartridge image"},
	{"MZ", "it is a DOS program, which `wirewrap disk --from` can put on a diskette"},
}

// Explain says what a refused file seems to be and what to do about it, or returns "".
func Explain(data []byte) string {
	if len(data) == 0 {
		return "it is missing or empty"
	}
	for _, s := range signatures {
		if bytes.HasPrefix(data, []byte(s.prefix)) {
			return s.cause
		}
	}
	return ""
}
