package lsp

import (
	"bytes"
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf16"
)

// The parts of the Language Server Protocol that the server uses.

// position counts from zero, in UTF-16 units along the line.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string `json:"uri"`
	Range span   `json:"range"`
}

// documentParams holds the parameters of any message about a document.
type documentParams struct {
	TextDocument struct {
		URI  string `json:"uri"`
		Text string `json:"text"`
	} `json:"textDocument"`
	Position       position `json:"position"`
	ContentChanges []struct {
		Text string `json:"text"`
	} `json:"contentChanges"`
}

const (
	severityError   = 1
	severityWarning = 2
)

type diagnostic struct {
	Range    span      `json:"range"`
	Severity int       `json:"severity"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
	Related  []related `json:"relatedInformation,omitempty"`
}

type related struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

type publishParams struct {
	URI         string       `json:"uri"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type textEdit struct {
	Range   span   `json:"range"`
	NewText string `json:"newText"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type completionItem struct {
	Label         string   `json:"label"`
	Detail        string   `json:"detail"`
	Documentation markup   `json:"documentation"`
	TextEdit      textEdit `json:"textEdit"`
}

type hover struct {
	Contents markup `json:"contents"`
}

// initializeResult asks for whole documents on each change.
const initializeResult = `{
  "serverInfo": {"name": "wirewrap"},
  "capabilities": {
    "textDocumentSync": {"openClose": true, "change": 1, "save": true},
    "completionProvider": {"triggerCharacters": [".", "\""]},
    "hoverProvider": true, "definitionProvider": true, "documentFormattingProvider": true
  }
}`

func pathOf(uri string) string {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" {
		// A buffer that has no file yet.
		return url.PathEscape(uri) + ".hcl"
	}
	if path := strings.TrimPrefix(u.Path, "/"); filepath.VolumeName(path) != "" {
		return filepath.FromSlash(path)
	}
	return u.Path
}

func uriOf(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func units(s string) int { return len(utf16.Encode([]rune(s))) }

func offsetOf(text []byte, p position) (offset int) {
	for line := range bytes.Lines(text) {
		p.Line--
		if p.Line >= 0 {
			offset += len(line)
			continue
		}
		line = bytes.TrimRight(line, "\r\n")
		for i, r := range string(line) {
			if p.Character <= 0 {
				return offset + i
			}
			p.Character -= utf16.RuneLen(r)
		}
		return offset + len(line)
	}
	return offset
}

func positionOf(text []byte, offset int) position {
	before := text[:offset]
	lastLine := before[bytes.LastIndexByte(before, '\n')+1:]
	return position{bytes.Count(before, []byte("\n")), units(string(lastLine))}
}
