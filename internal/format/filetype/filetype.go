package filetype

// Explain says what a refused file seems to be and what to do about it, or returns "".
func Explain(data []byte) string {
	if len(data) == 0 {
		return "it is missing or empty"
	}
	return recognise(data, hint)
}

// Container says what a file is and what to do about it, if it is surely not a flat disk image,
// whatever its size. Otherwise it returns "".
func Container(data []byte) string { return recognise(data, notDisk) }

// Wrapper is like Container for the contents of a memory, which may well be a sound or a disk.
// It knows only archives, object files and failed downloads.
func Wrapper(data []byte) string { return recognise(data, notContents) }

func recognise(data []byte, least certainty) string {
	for _, group := range groups {
		for _, s := range group.signatures {
			if group.certainty >= least && s.matches(data) {
				return "it is " + s.name + group.advice
			}
		}
	}
	return ""
}

func (s signature) matches(data []byte) bool {
	at := s.at
	if at < 0 {
		at += len(data)
	}
	if at < 0 || at+len(s.magic) > len(data) {
		return false
	}
	// Past the first sector of a disk that starts, the bytes may be a guest's file.
	if at >= sectorSize && s.at > 0 && string(data[sectorSize-2:sectorSize]) == "\x55\xAA" {
		return false
	}
	return string(data[at:at+len(s.magic)]) == s.magic
}
