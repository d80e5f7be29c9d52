package sandbox

import (
	"fmt"
	"math/big"

	"go.starlark.net/syntax"
)

// rewriter sends every operation whose cost depends on its operands through a meter. The
// meters' names start with $, so a script can neither call nor replace them.
type rewriter struct {
	depth, temporaries int
	err                error
}

func (r *rewriter) refuse(at syntax.Position, format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("%s: %s", place(at), fmt.Sprintf(format, args...))
	}
}

func (r *rewriter) enter(n syntax.Node) bool {
	r.depth++
	if r.depth > maxSyntax && r.err == nil {
		r.refuse(syntax.Start(n), "this is nested more than %d deep", maxSyntax)
	}
	return r.err == nil
}

func (r *rewriter) leave() { r.depth-- }

func metered(name string, at syntax.Position, args ...syntax.Expr) *syntax.CallExpr {
	return &syntax.CallExpr{
		Fn:     &syntax.Ident{Name: name, NamePos: at},
		Lparen: at,
		Args:   args,
		Rparen: at,
	}
}

func (r *rewriter) statements(list []syntax.Stmt) (out []syntax.Stmt) {
	for _, s := range list {
		out = append(out, r.statement(s)...)
	}
	return out
}

func (r *rewriter) statement(statement syntax.Stmt) []syntax.Stmt {
	if !r.enter(statement) {
		return nil
	}
	defer r.leave()
	switch s := statement.(type) {
	case *syntax.AssignStmt:
		s.LHS = r.expr(s.LHS)
		s.RHS = r.expr(s.RHS)
		if s.Op != syntax.EQ {
			return r.augmented(s)
		}
	case *syntax.DefStmt:
		r.arguments(s.Params, false)
		s.Body = r.statements(s.Body)
	case *syntax.ExprStmt:
		s.X = r.expr(s.X)
	case *syntax.ForStmt:
		s.Vars = r.expr(s.Vars)
		s.X = r.expr(s.X)
		s.Body = r.statements(s.Body)
	case *syntax.WhileStmt:
		// The added call carries the line number, so that an endless loop can be reported there.
		s.Cond = metered(truthMeter, s.While, r.expr(s.Cond))
		s.Body = r.statements(s.Body)
	case *syntax.IfStmt:
		s.Cond = r.expr(s.Cond)
		s.True = r.statements(s.True)
		s.False = r.statements(s.False)
	case *syntax.ReturnStmt:
		s.Result = r.expr(s.Result)
	case *syntax.BranchStmt:
	case *syntax.LoadStmt:
		r.refuse(s.Load, "a script cannot load other files")
	default:
		r.refuse(syntax.Start(s), "a script cannot use this kind of statement")
	}
	return []syntax.Stmt{statement}
}

// augmented turns a[i] += y into a plain assignment that still evaluates a and i once.
func (r *rewriter) augmented(s *syntax.AssignStmt) (out []syntax.Stmt) {
	// keep evaluates e into a temporary, and returns a function that makes references to it.
	keep := func(e syntax.Expr) func() syntax.Expr {
		r.temporaries++
		name := fmt.Sprintf("$%d", r.temporaries)
		use := func() syntax.Expr { return &syntax.Ident{Name: name, NamePos: s.OpPos} }
		out = append(out, &syntax.AssignStmt{OpPos: s.OpPos, Op: syntax.EQ, LHS: use(), RHS: e})
		return use
	}
	var target func() syntax.Expr
	switch t := unparenthesized(s.LHS).(type) {
	case *syntax.Ident:
		target = func() syntax.Expr { return &syntax.Ident{Name: t.Name, NamePos: t.NamePos} }
	case *syntax.DotExpr:
		x := keep(t.X)
		target = func() syntax.Expr {
			return &syntax.DotExpr{X: x(), Dot: t.Dot, NamePos: t.NamePos, Name: t.Name}
		}
	case *syntax.IndexExpr:
		x, y := keep(t.X), keep(t.Y)
		target = func() syntax.Expr {
			return &syntax.IndexExpr{X: x(), Lbrack: t.Lbrack, Y: y(), Rbrack: t.Rbrack}
		}
	default:
		r.refuse(s.OpPos, "%s needs a name, a field or an element on its left", s.Op)
		return nil
	}
	result := metered(operatorMeter(s.Op), s.OpPos, target(), s.RHS)
	return append(out, &syntax.AssignStmt{OpPos: s.OpPos, Op: syntax.EQ, LHS: target(), RHS: result})
}

func unparenthesized(e syntax.Expr) syntax.Expr {
	if p, ok := e.(*syntax.ParenExpr); ok {
		return unparenthesized(p.X)
	}
	return e
}

// arguments rewrites a call's arguments or a function's parameters, whose = and * are not operators.
func (r *rewriter) arguments(list []syntax.Expr, call bool) {
	for i, arg := range list {
		named, isBinary := arg.(*syntax.BinaryExpr)
		spread, isUnary := arg.(*syntax.UnaryExpr)
		if isBinary && named.Op == syntax.EQ {
			named.Y = r.expr(named.Y)
		} else if isUnary && (spread.Op == syntax.STAR || spread.Op == syntax.STARSTAR) {
			if call {
				spread.X = metered(weighMeter, spread.OpPos, r.expr(spread.X))
			}
		} else {
			list[i] = r.expr(arg)
		}
	}
}

func (r *rewriter) exprs(list []syntax.Expr) {
	for i, e := range list {
		list[i] = r.expr(e)
	}
}

func (r *rewriter) expr(expr syntax.Expr) syntax.Expr {
	if expr == nil || !r.enter(expr) {
		return expr
	}
	defer r.leave()
	switch e := expr.(type) {
	case *syntax.Ident:
	case *syntax.Literal:
		if n, ok := e.Value.(*big.Int); ok && n.BitLen() > MaxBits {
			r.refuse(e.TokenPos, "%v", errBits)
		}
	case *syntax.BinaryExpr:
		e.X = r.expr(e.X)
		e.Y = r.expr(e.Y)
		if e.Op != syntax.AND && e.Op != syntax.OR {
			return metered(operatorMeter(e.Op), e.OpPos, e.X, e.Y)
		}
	case *syntax.CallExpr:
		r.arguments(e.Args, true)
		return metered(callMeter, e.Lparen, append([]syntax.Expr{r.expr(e.Fn)}, e.Args...)...)
	case *syntax.Comprehension:
		e.Body = r.expr(e.Body)
		for _, clause := range e.Clauses {
			switch c := clause.(type) {
			case *syntax.ForClause:
				c.Vars = r.expr(c.Vars)
				c.X = r.expr(c.X)
			case *syntax.IfClause:
				c.Cond = r.expr(c.Cond)
			}
		}
	case *syntax.CondExpr:
		e.Cond = r.expr(e.Cond)
		e.True = r.expr(e.True)
		e.False = r.expr(e.False)
	case *syntax.DictEntry:
		e.Key = metered(weighMeter, e.Colon, r.expr(e.Key))
		e.Value = r.expr(e.Value)
	case *syntax.DictExpr:
		r.exprs(e.List)
	case *syntax.DotExpr:
		e.X = r.expr(e.X)
	case *syntax.IndexExpr:
		e.X = r.expr(e.X)
		e.Y = metered(weighMeter, e.Lbrack, r.expr(e.Y))
	case *syntax.LambdaExpr:
		r.arguments(e.Params, false)
		e.Body = r.expr(e.Body)
	case *syntax.ListExpr:
		r.exprs(e.List)
	case *syntax.ParenExpr:
		e.X = r.expr(e.X)
	case *syntax.SliceExpr:
		// A slice is no longer than something already paid for, so it can be charged afterwards.
		e.X = r.expr(e.X)
		e.Lo = r.expr(e.Lo)
		e.Hi = r.expr(e.Hi)
		e.Step = r.expr(e.Step)
		return metered(weighMeter, e.Lbrack, e)
	case *syntax.TupleExpr:
		r.exprs(e.List)
	case *syntax.UnaryExpr:
		e.X = r.expr(e.X)
	default:
		r.refuse(syntax.Start(e), "a script cannot use this kind of expression")
	}
	return expr
}
