package program

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gofrs/flock"
)

const scriptFlag = "-script"

// The test binary is also the program under test: each argument after scriptFlag is one thing to do.
func TestMain(m *testing.M) {
	if len(os.Args) < 2 || os.Args[1] != scriptFlag {
		os.Exit(m.Run())
	}
	for _, step := range os.Args[2:] {
		verb, text, _ := strings.Cut(step, " ")
		if verb == "host" { // be learnshop, running the rest as its program
			_, _ = attempt(context.Background(), &Program{Command: script(os.Args[3:]...), Dir: text}, 0)
			return
		}
		verbs[verb](text)
	}
}

func script(steps ...string) []string {
	self, _ := os.Executable()
	return append([]string{self, scriptFlag}, steps...)
}

var stdin = bufio.NewReader(os.Stdin)

var verbs = map[string]func(text string){
	"say":      func(text string) { fmt.Println(text) },
	"print":    func(text string) { fmt.Print(text) },
	"offer":    func(text string) { fmt.Printf("{\"sequence\": [%s]}\n", text) },
	"complain": func(text string) { fmt.Fprintln(os.Stderr, text) },
	"fail":     func(string) { os.Exit(3) },
	"die": func(string) {
		self, _ := os.FindProcess(os.Getpid())
		_ = self.Kill()
		hang()
	},
	"hang":   func(string) { hang() },
	"deafen": func(string) { signal.Ignore(syscall.SIGTERM, os.Interrupt) },
	"close":  func(string) { _ = os.Stdout.Close() },
	"flood":  func(text string) { flood(os.Stdout, text) },
	"shout":  func(text string) { flood(os.Stderr, text) },
	"touch":  func(name string) { _ = os.WriteFile(name, []byte("edited"), 0o666) },
	"save": func(name string) {
		all, _ := io.ReadAll(stdin)
		_ = os.WriteFile(name, all, 0o666)
	},
	"relay": func(string) { // the next line of its input
		line, _ := stdin.ReadString('\n')
		fmt.Fprint(os.Stderr, line)
	},
	"skip": func(string) { _, _ = stdin.ReadString('\n') },
	"outstay": func(string) {
		var r request
		_ = json.NewDecoder(stdin).Decode(&r)
		time.Sleep(time.Until(time.UnixMicro(int64(*r.Deadline * 1e6))))
	},
	"spawn": func(steps string) { spawn(steps, false) },
	"flee":  func(steps string) { spawn(steps, true) },
	"live":  func(name string) { announce(name) },
	"await": func(name string) { await(func() bool { return isFile(name) }) },
}

// hang ends at last, so that a failing test leaves nothing for good.
func hang() { time.Sleep(3 * time.Minute) }

func flood(out io.Writer, text string) {
	for block := strings.Repeat(text, 1+(1<<16)/len(text)); ; {
		if _, err := io.WriteString(out, block); err != nil {
			return
		}
	}
}

// spawn starts a script whose steps are separated by ";", and those of its own children by "|". It inherits our output.
func spawn(steps string, ownSession bool) {
	words := script(strings.Split(steps, ";")...)
	for i := range words {
		words[i] = strings.ReplaceAll(words[i], "|", ";")
	}
	child := exec.Command(words[0], words[1:]...)
	child.Stdout, child.Stderr = os.Stdout, os.Stderr
	if ownSession {
		child.SysProcAttr = newSession()
	}
	_ = child.Start()
}

var held *flock.Flock

// announce takes a lock that lasts as long as the process, and then creates the file.
func announce(name string) {
	held = flock.New(name + ".lock")
	if held.Lock() == nil {
		_ = os.WriteFile(name, nil, 0o666)
	}
}

func await(condition func() bool) bool {
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(5 * time.Millisecond) {
		if condition() {
			return true
		}
	}
	return false
}
