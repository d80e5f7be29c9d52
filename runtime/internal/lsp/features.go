package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wirewrap/loader"
)

func spanOf(p loader.Place) span {
	source := []rune(p.Source)
	column := func(n int) int { return units(string(source[:min(max(n-1, 0), len(source))])) }
	line, end := max(p.Line-1, 0), column(len(source)+1)
	if p.EndLine == p.Line {
		end = column(p.EndColumn)
	}
	return span{position{line, column(p.Column)}, position{line, end}}
}

// locate returns where the editor can open a place, copying the library out if it is there.
func (s *server) locate(p loader.Place) *location {
	path, shipped := strings.CutPrefix(p.File, "library:")
	if p.Line == 0 {
		return nil
	}
	if shipped {
		if s.copies == "" {
			folder, err := os.MkdirTemp("", "wirewrap-library-")
			s.copies = folder
			if err != nil || os.CopyFS(folder, s.library) != nil {
				return nil
			}
		}
		path = filepath.Join(s.copies, path)
	}
	if uri, ok := s.open[path]; ok {
		return &location{uri, spanOf(p)}
	}
	return &location{uriOf(path), spanOf(p)}
}

func (s *server) diagnose(path string) []diagnostic {
	list := []diagnostic{}
	for _, d := range s.loader.Check(path) {
		message := strings.TrimSpace(d.Message + "\n" + d.Suggestion)
		out := diagnostic{spanOf(d.Place), severityError, "wirewrap", message, nil}
		if d.Warning {
			out.Severity = severityWarning
		}
		notes := d.Notes
		if d.File != path {
			// A mistake in another file is shown where this one brings it in.
			out.Range = span{}
			if i := slices.IndexFunc(notes, func(n loader.Note) bool { return n.File == path }); i >= 0 {
				out.Range = spanOf(notes[i].Place)
			}
			if d.File != "" {
				out.Message = d.Place.String() + ": " + out.Message
			}
			notes = append([]loader.Note{{Place: d.Place, Message: "the mistake is here"}}, notes...)
		}
		for _, n := range notes {
			if at := s.locate(n.Place); at != nil {
				out.Related = append(out.Related, related{*at, n.Message})
			}
		}
		list = append(list, out)
	}
	return list
}

func (s *server) assist(path string, at position) loader.Assistance {
	text := s.loader.Overlay[path]
	return s.loader.Assist(path, text, offsetOf(text, at))
}

func (s *server) complete(path string, at position) []completionItem {
	help, text, items := s.assist(path, at), s.loader.Overlay[path], []completionItem{}
	word := span{positionOf(text, help.Start), positionOf(text, help.Start+len(help.Word))}
	for _, symbol := range help.Symbols {
		doc := markup{"markdown", symbol.Doc}
		edit := textEdit{word, symbol.Name}
		items = append(items, completionItem{symbol.Name, symbol.Detail, doc, edit})
	}
	return items
}

// symbol returns what the name under the cursor means. Its Name is empty if it means nothing.
func (s *server) symbol(path string, at position) loader.Symbol {
	help := s.assist(path, at)
	for _, symbol := range help.Symbols {
		if symbol.Name == help.Word {
			return symbol
		}
	}
	return loader.Symbol{}
}

func (s *server) hover(path string, at position) *hover {
	symbol := s.symbol(path, at)
	if symbol.Name == "" {
		return nil
	}
	text := fmt.Sprintf("`%s`: %s\n\n%s", symbol.Name, symbol.Detail, symbol.Doc)
	return &hover{markup{"markdown", strings.TrimSpace(text)}}
}

func (s *server) definition(path string, at position) *location {
	return s.locate(s.symbol(path, at).Definition)
}

// format leaves alone a document that does not parse; its diagnostics say why.
func (s *server) format(path string) []textEdit {
	text := s.loader.Overlay[path]
	formatted, err := loader.Format(path, text)
	if err != nil || slices.Equal(text, formatted) {
		return []textEdit{}
	}
	return []textEdit{{span{End: positionOf(text, len(text))}, string(formatted)}}
}
