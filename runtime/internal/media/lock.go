package media

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

// lockWait is how long to wait for a lock. Another run may hold it for a moment, until it finds
// that the file is a ROM.
const lockWait = 300 * time.Millisecond

// ErrInUse is the error for a file that is locked.
var ErrInUse = errors.New("in use by another run")

// Lock keeps other runs from writing an image. It is held on a file beside the image,
// because the image itself is replaced at every write. The system drops it if the
// process dies.
type Lock struct{ file *flock.Flock }

// Acquire locks an image, which need not exist. Where its folder cannot be written no
// run can replace the image either, and the Lock is nil.
func Acquire(path string) (*Lock, error) {
	target, err := Resolve(path)
	if err != nil {
		return nil, err
	}
	name := filepath.Join(filepath.Dir(target), "."+filepath.Base(target)+".lock")
	ctx, cancel := context.WithTimeout(context.Background(), lockWait)
	defer cancel()
	for {
		file := flock.New(name, flock.SetPermissions(0o644))
		_, err := file.TryLockContext(ctx, lockWait/20)
		switch {
		case errors.Is(err, context.DeadlineExceeded):
			return nil, fmt.Errorf("%s is %w", path, ErrInUse)
		case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
			return nil, nil
		case err != nil:
			return nil, fmt.Errorf("%s cannot be locked: %w", path, err)
		}
		// The last holder may have removed the file between our opening and locking it.
		held, heldErr := file.Stat()
		named, namedErr := os.Stat(name)
		if heldErr == nil && namedErr == nil && os.SameFile(held, named) {
			return &Lock{file}, nil
		}
		_ = file.Unlock()
	}
}

// Release unlocks the image. It does nothing to a nil or released Lock.
func (l *Lock) Release() {
	if l == nil || !l.file.Locked() {
		return
	}
	err := os.Remove(l.file.Path())
	_ = l.file.Unlock()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		// Windows removes only a file that nobody has open, so this cannot take another's lock.
		_ = os.Remove(l.file.Path())
	}
}
