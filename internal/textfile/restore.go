package textfile

import (
	"bytes"
	"errors"
	"unicode/utf8"
)

// RestoreBytes undoes Decode's guess that a file is in Windows-1252, so that one in another code
// page can be written back unharmed. edited is the decoded text, changed only in its ASCII
// characters. The result has the file's own bytes for all the others.
func RestoreBytes(raw, edited []byte) ([]byte, error) {
	if detectUTF16(raw) != nil {
		if bytes.ContainsRune(edited, utf8.RuneError) {
			return nil, errors.New("it holds a character that is not valid UTF-16")
		}
		return edited, nil
	}
	raw = bytes.TrimPrefix(raw, []byte(byteOrderMark))
	beyondASCII := func(r rune) bool { return r >= utf8.RuneSelf }
	restored := make([]byte, 0, len(edited))
	for _, r := range string(edited) {
		if !beyondASCII(r) {
			restored = append(restored, byte(r))
			continue
		}
		start := bytes.IndexFunc(raw, beyondASCII)
		if start < 0 {
			return nil, errCharactersChanged
		}
		_, size := utf8.DecodeRune(raw[start:])
		restored = append(restored, raw[start:start+size]...)
		raw = raw[start+size:]
	}
	if bytes.ContainsFunc(raw, beyondASCII) {
		return nil, errCharactersChanged
	}
	return restored, nil
}

var errCharactersChanged = errors.New("more than its spacing would change")
