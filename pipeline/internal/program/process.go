package program

import (
	"cmp"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

// After a program has ended, its output ends too, unless a process that could not be killed holds it open.
const outputDelay = time.Second

// process is a running program.
type process struct {
	tree          *tree
	pipes         pipes
	stdin, stdout *os.File
	stderr        tail

	ended   chan struct{} // closed when nothing of the program is left
	exit    error         // set by then
	silence chan struct{} // closed when standard error has ended, or flooded
	flooded chan struct{}
}

func (p *Program) start() (*process, error) {
	path, err := Find(p.Command[0], p.Dir)
	if err != nil {
		return nil, err
	}
	s := &process{ended: make(chan struct{}), silence: make(chan struct{}), flooded: make(chan struct{})}
	s.stdin, s.stdout = s.pipes.toChild(), s.pipes.fromChild()
	stderr := s.pipes.fromChild()
	command := &exec.Cmd{
		Path: path, Args: p.Command, Dir: p.Dir,
		Stdin: s.pipes.theirs[0], Stdout: s.pipes.theirs[1], Stderr: s.pipes.theirs[2],
	}
	// Into a pipe, Python would hold its lines back until it ends, and so lose them to the deadline.
	command.Env = append(append(command.Environ(), threadDefaults()...), "PYTHONUNBUFFERED=1")
	err = s.pipes.handOver(func() error {
		s.tree, err = startTree(command)
		return err
	})
	if err != nil {
		return nil, err
	}
	go func() {
		s.exit = s.tree.wait()
		close(s.ended)
	}()
	go func() {
		defer close(s.silence)
		if _, err := io.CopyN(&s.stderr, stderr, maxStderr); err == nil {
			close(s.flooded)
		}
	}()
	return s, nil
}

// threadDefaults keeps numeric libraries to the one core that a run is meant to
// have. The user's own settings stand, and OMP_NUM_THREADS for all that have none.
func threadDefaults() (settings []string) {
	threads, _, _ := strings.Cut(cmp.Or(os.Getenv("OMP_NUM_THREADS"), "1"), ",")
	for _, name := range []string{
		"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS",
		"VECLIB_MAXIMUM_THREADS", "NUMEXPR_NUM_THREADS", "NUMBA_NUM_THREADS", "RAYON_NUM_THREADS",
	} {
		if os.Getenv(name) == "" {
			settings = append(settings, name+"="+threads)
		}
	}
	return settings
}

// stop kills what is left of the program, and takes the rest of its standard error.
func (s *process) stop() {
	s.tree.kill()
	<-s.ended
	select {
	case <-s.silence:
	case <-time.After(outputDelay):
	}
	s.pipes.close()
	<-s.silence
}
