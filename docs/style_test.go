package docs_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// header returns the statement before the condition of an if or a switch, if there is one.
func header(node ast.Node) ast.Stmt {
	switch node := node.(type) {
	case *ast.IfStmt:
		return node.Init
	case *ast.SwitchStmt:
		return node.Init
	}
	return nil
}

// A header may name a value for its condition, but a change made there is easy to overlook.
// The linter finds only the calls among these, not the assignments.
func TestHeadersOnlyDeclare(t *testing.T) {
	files := token.NewFileSet()
	err := fs.WalkDir(os.DirFS(".."), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") {
			return err
		}
		file, err := parser.ParseFile(files, filepath.Join("..", name), nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			statement := header(node)
			assignment, assigns := statement.(*ast.AssignStmt)
			declares := assigns && assignment.Tok == token.DEFINE
			if statement != nil && !declares {
				t.Errorf("%s: give this statement a line of its own", files.Position(statement.Pos()))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
