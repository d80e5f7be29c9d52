package textfile

import (
	"bufio"
	"io"
	"strings"
	"testing"
)

func TestAStreamIsDecodedAsAFileIs(t *testing.T) {
	for _, raw := range []string{
		"é\nb\n",
		"\xEF\xBB\xBFé\r\nb\r\n\x1A",
		"\xE9\rb\r",
		"\xFF\xFE\xE9\x00\r\x00\n\x00b\x00\n\x00",
		"\x00\xE9\x00\n\x00b\x00\n",
	} {
		text, err := io.ReadAll(NewReader(strings.NewReader(raw)))
		if string(text) != "é\nb\n" || err != nil {
			t.Errorf("%q gave %q, %v", raw, text, err)
		}
	}
}

// stalled gives one empty line, and fails the test if it is asked for more.
type stalled struct {
	t    *testing.T
	read bool
}

func (s *stalled) Read(buffer []byte) (int, error) {
	if s.read {
		s.t.Fatal("the reader would wait for more")
	}
	s.read = true
	return copy(buffer, "\n"), nil
}

func TestALineIsGivenWithoutWaitingForTheNext(t *testing.T) {
	line, err := bufio.NewReader(NewReader(&stalled{t: t})).ReadString('\n')
	if line != "\n" || err != nil {
		t.Errorf("got %q, %v", line, err)
	}
}
