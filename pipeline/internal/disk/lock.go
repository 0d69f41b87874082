package disk

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

const lockInterval = 100 * time.Millisecond

// Lock waits until no other process holds the lock at path, calling waiting
// first if one does. Where the file system has no locks, a marker file stands
// in. Neither kind is certain between machines, so no result may depend on it.
func Lock(ctx context.Context, path string, waiting func()) (unlock func(), err error) {
	// NFS gives an exclusive lock only on a file that is open for writing.
	lock := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	standIn := newMarker(path + ".held")
	waiting = sync.OnceFunc(waiting)
	for {
		locked, err := System.TryLock(lock)
		if errors.Is(err, fs.ErrPermission) { // a colleague's file
			lock = flock.New(path)
			locked, err = System.TryLock(lock)
		}
		if locked {
			return func() { _ = lock.Close() }, nil
		}
		if err != nil {
			if unlock, err := standIn.try(); unlock != nil || err != nil {
				return unlock, err
			}
		}
		waiting()
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-time.After(lockInterval):
		}
	}
}
