package netexpr

import (
	"cmp"
	"slices"

	"wirewrap/runtime/sim"
)

// CanonicalFor returns the canonical form of a pin's wire. For a one-bit pin, all that matters
// is whether the wire is zero.
func CanonicalFor(pin sim.Pin, e *sim.Expr) *sim.Expr {
	e = Canonical(e)
	if pin.Type != sim.LinkIn && pin.Bits() == 1 {
		return truthOf(e)
	}
	return e
}

// Canonical rewrites an expression so that the usual ways of saying one thing agree.
// It does not prove equivalence: two forms that still differ may mean the same.
func Canonical(e *sim.Expr) *sim.Expr {
	if e.Op == sim.OpSignal {
		return Canonical(e.Args[0])
	}
	out := *e
	out.Args = operands(nil, e)
	for i, arg := range out.Args {
		out.Args[i] = Canonical(arg)
		if logical(e.Op) || e.Op == sim.OpPack || e.Op == sim.OpCond && i == 0 {
			out.Args[i] = truthOf(out.Args[i])
		}
	}
	args := out.Args
	switch out.Op {
	case sim.OpGt:
		out.Op, args[0], args[1] = sim.OpLt, args[1], args[0]
	case sim.OpGe:
		out.Op, args[0], args[1] = sim.OpLe, args[1], args[0]
	case sim.OpCond:
		if args[0].Op == sim.OpNot {
			args[0], args[1], args[2] = args[0].Args[0], args[2], args[1]
		}
	case sim.OpEq, sim.OpNe:
		sortOperands(args)
		if out.Op == sim.OpEq && isConstant(args[1], 0) {
			return &sim.Expr{Op: sim.OpNot, Args: []*sim.Expr{truthOf(args[0])}}
		}
	}
	if commutes(out.Op) {
		return commutative(&out)
	}
	return out.Fold()
}

func commutes(op sim.Op) bool {
	switch op {
	case sim.OpAnd, sim.OpOr, sim.OpBitAnd, sim.OpBitOr, sim.OpBitXor, sim.OpAdd, sim.OpMul:
		return true
	}
	return false
}

// operands appends e's arguments to list. It flattens a chain such as a + b + c, so that the
// chain is sorted only once.
func operands(list []*sim.Expr, e *sim.Expr) []*sim.Expr {
	for _, arg := range e.Args {
		for arg.Op == sim.OpSignal {
			arg = arg.Args[0]
		}
		if arg.Op == e.Op && commutes(e.Op) {
			list = operands(list, arg)
		} else {
			list = append(list, arg)
		}
	}
	return list
}

func logical(op sim.Op) bool { return op == sim.OpNot || op == sim.OpAnd || op == sim.OpOr }

func isConstant(e *sim.Expr, v uint64) bool { return e.Op == sim.OpConst && e.Value == v }

// identities are the operands that change nothing.
var identities = map[sim.Op]uint64{sim.OpAnd: 1, sim.OpMul: 1, sim.OpBitAnd: ^uint64(0)}

// commutative flattens an operation, drops the operands that change nothing and sorts the rest.
func commutative(e *sim.Expr) *sim.Expr {
	var args []*sim.Expr
	for _, arg := range e.Args {
		if arg.Op == e.Op {
			args = append(args, arg.Args...)
		} else {
			args = append(args, arg)
		}
	}
	if folded := e.Fold(); folded != e {
		return folded
	}
	isIdentity := func(arg *sim.Expr) bool { return isConstant(arg, identities[e.Op]) }
	e.Args = slices.DeleteFunc(args, isIdentity)
	sortOperands(e.Args)
	switch {
	case len(e.Args) > 1:
		return e
	case logical(e.Op):
		return &sim.Expr{Op: sim.OpNe, Args: []*sim.Expr{e.Args[0], sim.Const(0)}}
	}
	return e.Args[0]
}

// sortDepth is how many levels of an operand go into its sort key. Using them all would make
// the sorting take cubic time.
const sortDepth = 8

// pruned returns a copy of e that is cut off below a depth.
func pruned(e *sim.Expr, depth int) *sim.Expr {
	if len(e.Args) == 0 {
		return e
	} else if depth == 0 {
		return sim.Const(0)
	}
	out := *e
	out.Args = make([]*sim.Expr, len(e.Args))
	for i, arg := range e.Args {
		out.Args[i] = pruned(arg, depth-1)
	}
	return &out
}

// sortOperands sorts by text, with constants last.
func sortOperands(args []*sim.Expr) {
	keys := make(map[*sim.Expr]string, len(args))
	for _, arg := range args {
		keys[arg] = "a" + pruned(arg, sortDepth).String()
		if arg.Op == sim.OpConst {
			keys[arg] = "b" + arg.String()
		}
	}
	slices.SortFunc(args, func(a, b *sim.Expr) int { return cmp.Compare(keys[a], keys[b]) })
}

// truthOf drops what makes no difference to whether a canonical expression is zero.
func truthOf(e *sim.Expr) *sim.Expr {
	switch {
	case e.Op == sim.OpConst && e.Value != 0:
		return sim.Const(1)
	case e.Op == sim.OpNe && isConstant(e.Args[1], 0):
		return truthOf(e.Args[0])
	case e.Op == sim.OpNot && e.Args[0].Op == sim.OpNot:
		return e.Args[0].Args[0]
	case e.Op == sim.OpBitOr:
		either := &sim.Expr{Op: sim.OpOr}
		for _, arg := range e.Args {
			either.Args = append(either.Args, truthOf(arg))
		}
		return commutative(either)
	}
	return e
}
