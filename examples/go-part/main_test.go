package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"net/textproto"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"wirewrap/runtime/cli"
)

// role names the variable that makes the test program act as the command.
const role = "GO_PART_ROLE"

func TestMain(m *testing.M) {
	switch os.Getenv(role) {
	case "main":
		main()
	case "own-library-alone":
		registry, err := newRegistry()
		if err != nil {
			log.Fatal(err)
		}
		cli.Main(registry, ownLibrary)
	}
	m.Run()
}

func command(t *testing.T, as, args string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	check(t, err)
	cmd := exec.CommandContext(t.Context(), self, strings.Fields(args)...)
	cmd.Env = append(os.Environ(), role+"="+as)
	return cmd
}

// expect runs a command, which must succeed and print each of the texts in turn.
func expect(t *testing.T, cmd *exec.Cmd, input string, texts ...string) {
	t.Helper()
	cmd.Stdin = strings.NewReader(input)
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	rest := string(output)
	for _, text := range texts {
		_, after, found := strings.Cut(rest, text)
		if !found {
			t.Fatalf("%q is missing or out of order in:\n%s", text, output)
		}
		rest = after
	}
}

func TestTheCommandsKnowThePart(t *testing.T) {
	run := command(t, "main", "run dice.hcl --headless --text --until Ready")
	run.Args = append(run.Args, "--type", `out 300 1; in 300\n`, "--until", "0300: B8")
	expect(t, run, "", "0300: B8")
	expect(t, command(t, "main", "parts"), "", "i8253", "lfsr")
	expect(t, command(t, "main", "parts lfsr"), "", "The feedback mask.")
	expect(t, command(t, "main", "debug dice.hcl"), "enter io 300 5\nstate dice\n", "dice (lfsr)", "= 5")
}

func TestTheDebuggerStepsTheToy(t *testing.T) {
	// The program is: load 5, add 3, store 80, jump 2. A store takes 3 ms, and the others 2 ms.
	const script = `enter 0 01 05 02 03 03 80 04 02
step
registers
break 6
continue
registers
set a 20
continue
memory 80 1
`
	expect(t, command(t, "main", "debug counter"), script,
		"cpu at 2ms", "add 0x03", "a=05 pc=02",
		"cpu at 7ms", "jump 0x02", "a=08 pc=06",
		"cpu at 14ms", "80  23")
}

func TestTheLibraryOnTopOfWirewraps(t *testing.T) {
	expect(t, command(t, "main", "list"), "", "counter", "pcjr", "shouter")
	expect(t, command(t, "main", "show pcjr --plug serial=shouter"), "", "shouter")
}

func TestTheLibraryAlone(t *testing.T) {
	const as = "own-library-alone"
	expect(t, command(t, as, "debug counter"), "step\n", "cpu at 2ms")
	output, err := command(t, as, "show pcjr").CombinedOutput()
	if err == nil || !strings.Contains(string(output), `no machine called "pcjr"`) {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestTheLanguageServerKnowsThePart(t *testing.T) {
	server := command(t, "main", "lsp")
	requests, err := server.StdinPipe()
	check(t, err)
	replies, err := server.StdoutPipe()
	check(t, err)
	check(t, server.Start())
	send := func(fields string) {
		message := `{"jsonrpc": "2.0", ` + fields + "}"
		_, err := fmt.Fprintf(requests, "Content-Length: %d\r\n\r\n%s", len(message), message)
		check(t, err)
	}
	reader := textproto.NewReader(bufio.NewReader(replies))
	await := func(text string) string {
		for {
			header, err := reader.ReadMIMEHeader()
			check(t, err)
			length, err := strconv.Atoi(header.Get("Content-Length"))
			check(t, err)
			body := make([]byte, length)
			_, err = io.ReadFull(reader.R, body)
			check(t, err)
			if strings.Contains(string(body), text) {
				return string(body)
			}
		}
	}

	send(`"id": 1, "method": "initialize", "params": {}`)
	await("capabilities")
	// Only a server that knows the kind can tell that "tap" should be "taps".
	const text = "machine \"m\" {\n  part \"lfsr\" \"dice\" { tap = 1 }\n}\n"
	uri := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(t.TempDir(), "m.hcl"))}
	document := fmt.Sprintf(`{"uri": %q, "text": %q}`, uri.String(), text)
	send(`"method": "textDocument/didOpen", "params": {"textDocument": ` + document + "}")
	if diagnostics := await("publishDiagnostics"); !strings.Contains(diagnostics, "taps") {
		t.Errorf("the server said %s", diagnostics)
	}
	check(t, requests.Close())
	check(t, server.Wait())
}
