package loader

import "github.com/hashicorp/hcl/v2/hclsyntax"

// list makes a list. Its size counts the lists within it, since nesting can double the size at
// each step.
func (e *evaluator) list(items []value, at site) value {
	if !allKnown(items...) {
		return value{}
	}
	v := value{kind: listKind, items: items}
	for _, item := range items {
		v.size += max(item.size, 1)
	}
	return e.check(v, nil, at)
}

func (e *evaluator) table(keys, items []value, at site) value {
	if !allKnown(keys...) {
		return value{}
	}
	entries := map[string]value{}
	for i, key := range keys {
		name, err := key.str()
		if err != nil {
			return e.check(value{}, err, at)
		}
		if _, repeat := entries[name]; repeat {
			e.fail(at, "the key %q comes twice", name)
			return value{}
		}
		entries[name] = items[i]
	}
	v := mapValue(entries)
	if checked := e.list(v.items, at); checked.known() {
		v.size = checked.size
		return v
	}
	return value{}
}

func mapValue(entries map[string]value) value {
	v := value{kind: mapKind, keys: sortedKeys(entries)}
	for _, key := range v.keys {
		v.items = append(v.items, entries[key])
	}
	return v
}

func (e *evaluator) object(x *hclsyntax.ObjectConsExpr) value {
	var keys, items []value
	for _, item := range x.Items {
		keys = append(keys, e.eval(item.KeyExpr))
		items = append(items, e.eval(item.ValueExpr))
	}
	return e.table(keys, items, e.site(x.SrcRange))
}

func (e *evaluator) comprehension(x *hclsyntax.ForExpr) value {
	over, at := e.eval(x.CollExpr), e.site(x.SrcRange)
	if !over.known() {
		return over
	}
	if over.kind != listKind && over.kind != mapKind {
		return e.check(value{}, over.mismatch("a list or a map"), e.site(x.CollExpr.Range()))
	}
	var keys []value
	items := make([]value, 0, len(over.items))
	inner := e.with(x.KeyVar, value{}).with(x.ValVar, value{})
	for i, item := range over.items {
		inner.bound.value = item.resolved()
		if over.kind == mapKind {
			inner.bound.outer.value = stringValue(over.keys[i])
		} else if x.KeyVar != "" {
			inner.bound.outer.value = intValue(int64(i))
		}
		if x.CondExpr != nil {
			wanted, ok := inner.decide(inner.eval(x.CondExpr), x.CondExpr)
			if !ok {
				return value{}
			}
			if !wanted {
				continue
			}
		}
		if x.KeyExpr != nil {
			keys = append(keys, inner.eval(x.KeyExpr))
		}
		result := inner.eval(x.ValExpr)
		if !result.known() {
			return value{}
		}
		items = append(items, result)
	}
	if x.KeyExpr != nil {
		return e.table(keys, items, at)
	}
	return e.list(items, at)
}

// spendOn counts the work of reading the values in full, and reports whether it is within the limit.
func (e *evaluator) spendOn(at site, values ...value) bool {
	for _, v := range values {
		steps := 1 + len(v.text)/bytesPerStep
		for _, key := range v.keys {
			steps += len(key) / bytesPerStep
		}
		if !e.spend(steps, at) || !e.spendOn(at, v.items...) {
			return false
		}
	}
	return true
}
