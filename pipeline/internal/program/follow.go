package program

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"
)

// What a program may print to no purpose, in bytes.
const (
	maxLine   = 4 << 20 // a sequence of the most jobs takes 0.7 MB
	maxWasted = 16 << 20
	maxStderr = 256 << 20
)

// patience is how long a run without a deadline may go without progress.
var patience = time.Minute

// The ways in which we end a program that did nothing wrong.
var (
	errDeadline = errors.New("reached its time limit")
	errSpent    = errors.New("used all its evaluations")
)

// follow talks to a program until its run is over. It returns nil if the program ended well.
func (r *run) follow(ctx context.Context, s *process, request []byte) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	lines, answers := make(chan line, 16), make(chan []byte, 1)
	go listen(ctx, s.stdout, lines)
	go speak(ctx, s.stdin, request, answers, r.interactive)

	idle := time.NewTimer(patience)
	defer idle.Stop()
	_, timed := ctx.Deadline()
	if timed {
		idle.Stop()
	}
	var (
		ended    = s.ended
		overdue  <-chan time.Time // runs once the program has ended
		pending  []byte           // an answer that the program has yet to take; it is not heard meanwhile
		finished = func() error { return exitError(ctx, s.exit) }
	)
	for lines != nil || ended != nil {
		hearing, answering := lines, answers
		if pending == nil {
			answering = nil
		} else {
			hearing = nil
		}
		select {
		case line, open := <-hearing:
			if !open {
				lines = nil
				continue
			}
			progressed, answer, err := r.hear(ctx, line)
			if err != nil {
				return err
			}
			pending = answer
			if progressed && !timed {
				idle.Reset(patience)
			}
			if overdue != nil {
				overdue = time.After(outputDelay)
			}
		case answering <- pending:
			pending = nil
		case <-ended:
			ended, overdue = nil, time.After(outputDelay)
		case <-overdue:
			if len(hearing) == 0 {
				return finished()
			}
		case <-s.flooded:
			return fmt.Errorf("was stopped after %d MiB on standard error", maxStderr>>20)
		case <-idle.C:
			return fmt.Errorf("was stopped after %v without a better sequence; a budget or a time_limit gives it longer",
				patience)
		case <-ctx.Done():
			return r.hearRest(ctx, lines)
		}
	}
	return finished()
}

// hearRest takes the lines that arrived in time, but were still waiting.
func (r *run) hearRest(ctx context.Context, lines <-chan line) error {
	for range len(lines) {
		if _, _, err := r.hear(ctx, <-lines); err != nil {
			return err
		}
	}
	return errDeadline
}

// exitError waits a moment after a signal. A scheduler that ends a job signals
// all its processes, and the run is then interrupted, not over.
func exitError(ctx context.Context, exit error) error {
	if exit == nil {
		return nil
	}
	if strings.Contains(exit.Error(), "signal: terminated") {
		select {
		case <-ctx.Done():
		case <-time.After(outputDelay):
		}
	}
	return fmt.Errorf("ended with %w", exit)
}

// line is one line of a program's output, or the reason why it has no more.
type line struct {
	text []byte
	err  error
}

// listen passes on the lines that arrive in time, and closes the channel when the output ends.
func listen(ctx context.Context, stdout io.Reader, lines chan<- line) {
	deadline, timed := ctx.Deadline()
	send := func(l line) bool {
		if timed && time.Now().After(deadline) {
			return false
		}
		select {
		case lines <- l:
			return true
		case <-ctx.Done():
			return false
		}
	}
	scanner := bufio.NewScanner(stdout)
	scanner.Buffer(nil, maxLine)
	for scanner.Scan() {
		if !send(line{text: bytes.Clone(scanner.Bytes())}) {
			return
		}
	}
	if errors.Is(scanner.Err(), bufio.ErrTooLong) {
		send(line{err: fmt.Errorf("was stopped at a line of more than %d MiB", maxLine>>20)})
	}
	close(lines)
}

// speak ignores errors: a program need not read what it is sent.
func speak(ctx context.Context, stdin io.WriteCloser, request []byte, answers <-chan []byte, interactive bool) {
	_, _ = stdin.Write(request)
	if !interactive {
		_ = stdin.Close()
		return
	}
	for {
		select {
		case answer := <-answers:
			_, _ = stdin.Write(answer)
		case <-ctx.Done():
			return
		}
	}
}
