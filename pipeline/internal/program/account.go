package program

import (
	"context"
	"time"
)

// Account is what the programs of one run did, besides their result.
type Account struct {
	CPU    time.Duration // of all their processes
	Crash  string        // the note on one that ended badly after it had given a sequence
	Stderr string        // the last lines of one that failed or crashed
}

type accountKey struct{}

// In returns a context whose programs report to the account, one at a time.
func (a *Account) In(ctx context.Context) context.Context {
	return context.WithValue(ctx, accountKey{}, a)
}

func accountOf(ctx context.Context) *Account {
	if account, ok := ctx.Value(accountKey{}).(*Account); ok {
		return account
	}
	return &Account{}
}
