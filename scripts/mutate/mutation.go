package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// A mutation replaces some bytes of a source file.
type mutation struct {
	at      token.Position // its Filename is relative to the module's root
	was, is string
}

func (m mutation) String() string {
	return fmt.Sprintf("%s: %.60q -> %.60q", m.at, m.was, m.is)
}

// folder returns the folder of the mutated package.
func (m mutation) folder() string { return path.Dir(m.at.Filename) }

func (m mutation) apply(source []byte) []byte {
	return slices.Concat(source[:m.at.Offset], []byte(m.is), source[m.at.Offset+len(m.was):])
}

// swaps gives the operator that takes the place of each operator.
var swaps = map[string]string{
	"+": "-", "-": "+", "*": "/", "/": "*", "%": "/",
	"&": "|", "|": "&", "^": "&", "&^": "&", "<<": ">>", ">>": "<<",
	"+=": "-=", "-=": "+=", "*=": "/=", "/=": "*=", "%=": "/=",
	"&=": "|=", "|=": "&=", "^=": "&=", "&^=": "&=", "<<=": ">>=", ">>=": "<<=",
	"++": "--", "--": "++", "&&": "||", "||": "&&",
	"==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">",
}

// mutationsIn lists every mutation of the product's code in some trees of a module.
func mutationsIn(module fs.FS, trees []string) ([]mutation, error) {
	var all []mutation
	visit := func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		// Packages such as simtest only help tests.
		if entry.IsDir() && (entry.Name() == "testdata" || strings.HasSuffix(name, "test")) {
			return fs.SkipDir
		}
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		source, err := fs.ReadFile(module, name)
		if err != nil {
			return err
		}
		found, err := mutationsOf(name, source)
		all = append(all, found...)
		return err
	}
	for _, tree := range trees {
		if err := fs.WalkDir(module, tree, visit); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// A finder collects the mutations of one file.
type finder struct {
	files  *token.FileSet
	source []byte
	found  []mutation
}

func mutationsOf(name string, source []byte) ([]mutation, error) {
	f := finder{files: token.NewFileSet(), source: source}
	file, err := parser.ParseFile(f.files, name, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	for node := range ast.Preorder(file) {
		f.visit(node)
	}
	return f.found, nil
}

func (f *finder) visit(node ast.Node) {
	switch n := node.(type) {
	case *ast.BinaryExpr:
		f.swap(n.OpPos, n.Op)
	case *ast.AssignStmt:
		f.swap(n.TokPos, n.Tok)
	case *ast.IncDecStmt:
		f.swap(n.TokPos, n.Tok)
	case *ast.IfStmt:
		f.replace(n.Cond, "!("+f.text(n.Cond)+")")
	case *ast.BasicLit:
		if n.Kind == token.INT {
			f.replace(n, "("+n.Value+" + 1)")
		}
	case *ast.Ident:
		if n.Name == "true" || n.Name == "false" {
			f.replace(n, strconv.FormatBool(n.Name == "false"))
		}
	case *ast.BlockStmt:
		f.drop(n.List)
	case *ast.CaseClause:
		f.drop(n.Body)
	}
}

func (f *finder) swap(at token.Pos, operator token.Token) {
	if other, ok := swaps[operator.String()]; ok {
		f.found = append(f.found, mutation{f.files.Position(at), operator.String(), other})
	}
}

// drop removes each statement that acts. Without a declaration, nothing would compile.
func (f *finder) drop(statements []ast.Stmt) {
	for _, statement := range statements {
		switch s := statement.(type) {
		case *ast.ExprStmt, *ast.IncDecStmt, *ast.BranchStmt, *ast.DeferStmt:
			f.replace(s, "")
		case *ast.AssignStmt:
			if s.Tok != token.DEFINE {
				f.replace(s, "")
			}
		case *ast.ReturnStmt:
			if len(s.Results) == 0 {
				f.replace(s, "")
			}
		}
	}
}

func (f *finder) replace(node ast.Node, with string) {
	f.found = append(f.found, mutation{f.files.Position(node.Pos()), f.text(node), with})
}

func (f *finder) text(node ast.Node) string {
	from, to := f.files.Position(node.Pos()), f.files.Position(node.End())
	return string(f.source[from.Offset:to.Offset])
}
