package filetype

const sectorSize = 512

// certainty is how much a signature rules out.
type certainty int

const (
	hint        certainty = iota // a boot sector could start so by chance
	notDisk                      // the file is not a disk's sectors
	notContents                  // nor is it what a memory should hold
)

type signature struct {
	at          int // from the end, if negative
	magic, name string
}

type group struct {
	certainty  certainty
	advice     string
	signatures []signature
}

const (
	unpack     = ", so unpack it first"
	toDiskette = ", which is not supported, so convert it to IMD or a flat image first"
	toWAV      = ", so convert it to WAV first"
)

var groups = []group{
	{notContents, unpack, []signature{
		{0, "PK\x03\x04", "a ZIP archive"},
		{0, "PK\x07\x08", "part of a split ZIP archive"},
		{0, "\x1f\x8b\x08", "compressed with gzip"},
		{0, "\x1f\x9d\x90", "compressed with Unix compress"},
		{0, "\xfd7zXZ\x00", "compressed with xz"},
		{0, "\x28\xb5\x2f\xfd", "compressed with Zstandard"},
		{0, "\x04\x22\x4d\x18", "compressed with LZ4"},
		{0, "LZIP\x01", "compressed with lzip"},
		{4, "1AY&SY", "compressed with bzip2"},
		{0, "7z\xbc\xaf", "a 7-Zip archive"},
		{0, "Rar!", "a RAR archive"},
		{0, "MSCF\x00\x00\x00\x00", "a CAB archive"},
		{2, "-lh0-", "an LHA archive"},
		{2, "-lh1-", "an LHA archive"},
		{2, "-lh5-", "an LHA archive"},
		{257, "ustar", "a tar archive"},
	}},
	{notContents, ", so the download probably failed", []signature{
		{0, "<!DOCTYPE", "a web page"},
		{0, "<!doctype", "a web page"},
		{0, "<html", "a web page"},
		{0, "version https://git-lfs", "a Git LFS pointer, not the file itself"},
	}},
	{notContents, ", so convert it with `objcopy -O binary` first", []signature{
		{0, "\x7fELF", "an ELF object file"},
	}},
	{notDisk, ", which belongs in a fixed-disk drive", []signature{
		{0, "conectix", "a VHD image"},
		{-sectorSize, "conectix", "a VHD image"},
	}},
	{notDisk, ", which is not supported, so convert it with `qemu-img convert -O raw` first", []signature{
		{0, "QFI\xfb\x00\x00\x00\x01", "a QCOW image"},
		{0, "QFI\xfb", "a QCOW2 image"},
		{0, "QED\x00", "a QED image"},
		{0, "KDMV", "a VMDK image"},
		{0, "COWD", "a VMDK image"},
		{0, "# Disk DescriptorFile", "a VMDK descriptor"},
		{0, "vhdxfile", "a VHDX image"},
		{0x40, "\x7f\x10\xda\xbe", "a VirtualBox VDI image"},
		{0, "<<< ", "a VirtualBox VDI image"},
		{0, "WithoutFreeSpace", "a Parallels image"},
		{0, "WithouFreSpacExt", "a Parallels image"},
		{0, "Bochs Virtual HD Image", "a Bochs image"},
		{0, "LUKS\xba\xbe", "an encrypted LUKS image"},
		{-sectorSize, "koly\x00\x00\x00\x04", "an Apple DMG image"},
	}},
	{notDisk, ", which is not supported, so convert it to a flat image or VHD first", []signature{
		{0, "MComprHD", "a MAME CHD image"},
		{0, "PBI \x00", "a PCE PBI image"},
		{0, "PIMG\x00", "a PCE PIMG image"},
		{0, "T98HDDIMAGE", "an NHD image"},
		{0, "EVF\x09\x0d\x0a", "an EnCase E01 image"},
	}},
	{notDisk, ", which belongs in a diskette drive", []signature{
		{0, "IMD ", "an ImageDisk diskette image"},
		{0, "TD\x00", "a Teledisk diskette image"},
		{0, "td\x00", "a Teledisk diskette image"},
		{0, "PSI ", "a PCE PSI diskette image"},
		{0, "EXTENDED CPC DSK", "an extended DSK diskette image"},
		{0, "MV - CPC", "a DSK diskette image"},
	}},
	{notDisk, toDiskette, []signature{
		{0, "HXCPICFE", "an HFE flux image"},
		{0, "HXCHFEV3", "an HFE flux image"},
		{0, "HXCMFM", "an HxC MFM flux image"},
		{0, "86BF", "an 86F flux image"},
		{0, "86bf", "an 86F flux image"},
		{0, "SCP", "a SuperCard Pro (SCP) flux image"},
		{0, "CAPS\x00", "an IPF flux image"},
		{0, "MAMEFLOPPYIMAGE", "a MAME MFI flux image"},
		{0, "MESSFLOPPYIMAGE", "a MAME MFI flux image"},
		{0, "PRI \x00", "a PCE PRI flux image"},
		{0, "PFI \x00", "a PCE PFI flux image"},
		{0, "PFDC", "a PCE PFDC image"},
		{0, "WOZ1\xff", "a WOZ flux image"},
		{0, "WOZ2\xff", "a WOZ flux image"},
		{0, "A2R2\xff", "an A2R flux image"},
		{0, "A2R3\xff", "an A2R flux image"},
		{0, "2IMG", "an Apple 2MG image"},
		{0, "CQ\x14", "a CopyQM image"},
		{0, "ACT Apricot disk image", "an ApriDisk image"},
		{0, "Formatted Disk Image", "an FDI flux image"},
		{0, "LBS\x01", "a LibDsk LDBS image"},
		{0, "T98FDDIMAGE", "an NFD image"},
	}},
	{notDisk, ", so copy its files out and use `wirewrap disk --from`", []signature{
		{0x8000, "\x01CD001", "an ISO image of a CD"},
	}},
	{notDisk, ", which belongs in a cassette recorder", []signature{
		{8, "WAVEfmt ", "a sound file"},
	}},
	{notDisk, toWAV, []signature{
		{0, "fLaC", "a FLAC file"},
		{0, "OggS", "an Ogg file"},
		{8, "AIFF", "an AIFF file"},
		{4, "ftyp", "an MP4 or M4A file"},
		{0, "Creative Voice File", "a VOC file"},
		{0, "Compressed Square Wave", "a CSW tape image"},
		{0, "ZXTape!", "a TZX tape image"},
	}},
	{notDisk, ", which belongs in a cartridge slot", []signature{
		{0, "PCjr Cartridge", "a cartridge image"},
	}},
	{hint, ", which belongs in a cassette recorder", []signature{{0, "RIFF", "a sound file"}}},
	{hint, toWAV, []signature{{0, "ID3", "an MP3 file"}, {0, "\xff\xfb", "an MP3 file"}}},
	{hint, unpack, []signature{
		{0, "\x60\xea", "an ARJ archive"},
		{0, "BZh", "compressed with bzip2"},
	}},
	{hint, toDiskette, []signature{
		{0, "\x5a\xa5", "a TransCopy flux image"},
		{0, "\xaa\x58", "an IBM SaveDskF image"},
		{0, "\xaa\x59", "an IBM SaveDskF image"},
		{0, "\xaa\x5a", "an IBM SaveDskF image"},
	}},
	{hint, ", which `wirewrap disk --from` can put on a diskette", []signature{
		{0, "MZ", "a DOS program"},
	}},
}
