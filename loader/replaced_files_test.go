package loader_test

import (
	"bytes"
	"strings"
	"testing"

	"wirewrap/loader"
)

func TestReplacingAFileChangesACopyOfThePlanAndKeepsItsSize(t *testing.T) {
	const name = "library:pcjr/bios.bin"
	contentsIn := func(plan *loader.Plan) []byte {
		for _, part := range plan.Board.Parts {
			if image := part.Values["image"]; image.Text == name {
				return image.Data
			}
		}
		t.Fatalf("no part holds %s", name)
		return nil
	}
	plan := must(newLoader("").Load("pcjr", loader.Options{}))(t)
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
