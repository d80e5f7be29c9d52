package loader_test

import (
	"bytes"
	"strings"
	"testing"

	"wirewrap/loader"
)

func TestReplacingAFileChangesACopyOfThePlanAndKeepsItsSize(t *testing.T) {
	const name = "library:firmware/cp437.chr"
	contentsIn := func(plan *loader.Plan) []byte { return plan.Board.Parts[0].Values["image"].Data }
	rom := inBlock(`part "rom" "font"`, `size = 2048; image = "`+name+`"`)
	plan := load(t, inBlock(`machine "m"`, rom))
	hash, blank := plan.Hash(), make([]byte, len(contentsIn(plan)))
	changed := must(plan.WithFiles(map[string][]byte{name: blank}))(t)
	if !bytes.Equal(contentsIn(changed), blank) || changed.Hash() == hash {
		t.Error("the copy does not have the new contents")
	}
	if bytes.Equal(contentsIn(plan), blank) || plan.Hash() != hash {
		t.Error("the original has changed")
	}
	if same := must(plan.WithFiles(nil))(t); same.Hash() != hash {
		t.Error("replacing nothing changed the copy")
	}
	_, err := plan.WithFiles(map[string][]byte{name: {1}})
	if err == nil || !strings.Contains(err.Error(), "so 1 cannot replace them") {
		t.Errorf("a shorter file gave %v", err)
	}
}
