//go:build !cgo

package speaker

import (
	"errors"

	"wirewrap/runtime/internal/desktop/audio"
)

// Play reports that there is no sound.
func Play(*audio.Buffer) (stop func(), err error) {
	return nil, errors.New("this build has no sound (it was made without cgo)")
}
