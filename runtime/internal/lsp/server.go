package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/sourcegraph/jsonrpc2"

	"wirewrap/loader"
)

type server struct {
	loader  *loader.Loader // its Overlay holds the open documents
	library fs.FS
	open    map[string]string // their URIs, by path
	copies  string            // a folder of library files that the editor has been sent to
}

// Serve answers one editor until it leaves. library is the loader's.
func Serve(ctx context.Context, stream io.ReadWriteCloser, l *loader.Loader, library fs.FS) error {
	l.Overlay = map[string][]byte{}
	s := &server{loader: l, library: library, open: map[string]string{}}
	conn := jsonrpc2.NewConn(ctx, jsonrpc2.NewBufferedStream(stream, jsonrpc2.VSCodeObjectCodec{}),
		jsonrpc2.HandlerWithError(s.handle).SuppressErrClosed())
	select {
	case <-conn.DisconnectNotify():
		return os.RemoveAll(s.copies)
	case <-ctx.Done():
		return nil
	}
}

func (s *server) handle(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) (any, error) {
	var params documentParams
	if request.Params != nil && strings.HasPrefix(request.Method, "textDocument/") {
		if err := json.Unmarshal(*request.Params, &params); err != nil {
			return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
		}
	}
	uri := params.TextDocument.URI
	path := pathOf(uri)
	switch request.Method {
	case "initialize":
		return json.RawMessage(initializeResult), nil
	case "shutdown":
		return nil, nil
	case "exit":
		return nil, conn.Close()
	case "textDocument/didOpen":
		s.open[path], s.loader.Overlay[path] = uri, []byte(params.TextDocument.Text)
		return nil, s.publish(ctx, conn)
	case "textDocument/didChange":
		for _, change := range params.ContentChanges {
			s.loader.Overlay[path] = []byte(change.Text)
		}
		return nil, s.publish(ctx, conn)
	case "textDocument/didSave":
		return nil, s.publish(ctx, conn)
	case "textDocument/didClose":
		delete(s.open, path)
		delete(s.loader.Overlay, path)
		clearErr := conn.Notify(ctx, publishMethod, publishParams{uri, []diagnostic{}})
		return nil, errors.Join(clearErr, s.publish(ctx, conn))
	case "textDocument/completion":
		return s.complete(path, params.Position), nil
	case "textDocument/hover":
		return s.hover(path, params.Position), nil
	case "textDocument/definition":
		return s.definition(path, params.Position), nil
	case "textDocument/formatting":
		return s.format(path), nil
	}
	if request.Notif {
		return nil, nil
	}
	return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: request.Method}
}

const publishMethod = "textDocument/publishDiagnostics"

// publish checks every open document, as one may include another.
func (s *server) publish(ctx context.Context, conn *jsonrpc2.Conn) error {
	for path, uri := range s.open {
		if err := conn.Notify(ctx, publishMethod, publishParams{uri, s.diagnose(path)}); err != nil {
			return err
		}
	}
	return nil
}
