//go:build crosscheck && linux

package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// slurmConfig is a cluster of this one machine, listening on loopback only. Its
// MaxArraySize allows four tasks.
const slurmConfig = `ClusterName=local
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$controllerPort
SlurmdPort=$nodePort
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$dir/munge.sock
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=5
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=main Nodes=ALL Default=YES
`

// startSlurm starts a cluster for the length of the test, and points Slurm's
// commands at it.
func startSlurm(t *testing.T) {
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	account, err := user.Current()
	if err != nil {
		t.Fatal(err)
	}
	values := map[string]string{
		"dir": dir, "user": account.Username, "host": loopbackHost(t),
		"controllerPort": freePort(t), "nodePort": freePort(t),
	}
	config := os.Expand(slurmConfig, func(name string) string { return values[name] })
	if err := os.WriteFile(in("slurm.conf"), []byte(config), 0o666); err != nil {
		t.Fatal(err)
	}
	t.Setenv("SLURM_CONF", in("slurm.conf"))
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")

	outputOf(t, "mungekey", "--create", "--keyfile", in("munge.key"))
	startDaemon(t, "munged", "--foreground", "--force", "--key-file", in("munge.key"), "--socket", in("munge.sock"),
		"--pid-file", in("munged.pid"), "--seed-file", in("munged.seed"))
	waitUntil(t, "munged listens", func() bool { return exec.Command("munge", "--no-input", "--socket", in("munge.sock")).Run() == nil })
	startDaemon(t, "slurmctld", "-D", "-c")
	startDaemon(t, "slurmd", "-D")
	waitUntil(t, "the node is idle", func() bool {
		state, err := exec.Command("sinfo", "--noheader", "--format=%t").Output()
		return err == nil && string(state) == "idle\n"
	})
	t.Cleanup(func() {
		outputOf(t, "scancel", "--partition=main")
		waitForEmptyQueue(t)
	})
}

// loopbackHost returns the short host name, whose address the daemons listen on.
func loopbackHost(t *testing.T) string {
	name, err := os.Hostname()
	if err != nil {
		t.Fatal(err)
	}
	name, _, _ = strings.Cut(name, ".")
	if address, err := net.ResolveIPAddr("ip4", name); err != nil || address.String() != "127.0.0.1" {
		t.Fatalf("the host name %s must resolve to 127.0.0.1, not %v (%v)", name, address, err)
	}
	return name
}

// freePort returns a port that was free a moment ago.
func freePort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	if err := listener.Close(); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
}

func startDaemon(t *testing.T, program string, args ...string) {
	var log strings.Builder
	daemon := exec.Command(program, args...)
	daemon.Stdout, daemon.Stderr = &log, &log
	daemon.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM} // should the test be killed
	daemon.WaitDelay = time.Second
	if err := daemon.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		signalErr, exitErr := daemon.Process.Signal(syscall.SIGTERM), daemon.Wait()
		if t.Failed() {
			t.Logf("%s (%v, %v):\n%s", program, signalErr, exitErr, &log)
		}
	})
}

func outputOf(t *testing.T, program string, args ...string) string {
	t.Helper()
	return outputIn(t, "", program, args...)
}

func waitUntil(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !holds(); time.Sleep(200 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

func waitForEmptyQueue(t *testing.T) {
	t.Helper()
	waitUntil(t, "the queue is empty", func() bool { return outputOf(t, "squeue", "--noheader") == "" })
}
