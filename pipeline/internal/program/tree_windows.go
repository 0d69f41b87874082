package program

import (
	"errors"
	"os/exec"
	"runtime"
	"sync"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// tree is a program and all that it starts, in a job object. Windows kills
// them when the job's handle closes, even because we were killed.
type tree struct {
	command *exec.Cmd
	kill    func()
	cpu     time.Duration // set by kill
}

// startTree returns once the program runs.
func startTree(command *exec.Cmd) (*tree, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	t := &tree{command: command}
	t.kill = sync.OnceFunc(func() {
		t.cpu = cpuTime(job)
		_ = windows.CloseHandle(job)
	})
	// Suspended, it starts nothing before it is in the job. In its own group, it misses Ctrl-C.
	command.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_SUSPENDED | windows.CREATE_NEW_PROCESS_GROUP}
	if err := command.Start(); err != nil {
		t.kill()
		return nil, err
	}
	pid := uint32(command.Process.Pid)
	err = confine(pid, job)
	if err == nil {
		err = resume(pid)
	}
	if err != nil {
		_ = command.Process.Kill()
		_ = t.wait()
		return nil, err
	}
	return t, nil
}

// wait returns how the program ended, and kills what is left of the tree.
func (t *tree) wait() error {
	defer t.kill()
	return t.command.Wait()
}

// accounting is JOBOBJECT_BASIC_ACCOUNTING_INFORMATION, whose times are in units of 100 ns.
type accounting struct {
	user, kernel int64
	_            [2]int64
	_            [4]uint32
}

// cpuTime returns that of all the job's processes, or 0 if it is not known.
func cpuTime(job windows.Handle) time.Duration {
	used := new(accounting)
	var pinner runtime.Pinner // which also keeps it off the stack
	pinner.Pin(used)
	defer pinner.Unpin()
	_ = windows.QueryInformationJobObject(job, windows.JobObjectBasicAccountingInformation,
		uintptr(unsafe.Pointer(used)), uint32(unsafe.Sizeof(*used)), nil)
	return 100 * time.Duration(used.user+used.kernel)
}

// The limits are not on a stack, which could move while Windows reads them.
var killOnClose = windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION{
	BasicLimitInformation: windows.JOBOBJECT_BASIC_LIMIT_INFORMATION{LimitFlags: windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE},
}

func confine(pid uint32, job windows.Handle) error {
	_, err := windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&killOnClose)), uint32(unsafe.Sizeof(killOnClose)))
	if err != nil {
		return err
	}
	process, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, pid)
	if err != nil {
		return err
	}
	return errors.Join(windows.AssignProcessToJobObject(job, process), windows.CloseHandle(process))
}

// resume has to look for the process's one thread, as package exec keeps no handle of it.
func resume(pid uint32) error {
	threads, err := windows.CreateToolhelp32Snapshot(windows.TH32CS_SNAPTHREAD, 0)
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(threads) }()
	entry := windows.ThreadEntry32{Size: uint32(unsafe.Sizeof(windows.ThreadEntry32{}))}
	for err = windows.Thread32First(threads, &entry); err == nil; err = windows.Thread32Next(threads, &entry) {
		if entry.OwnerProcessID != pid {
			continue
		}
		thread, err := windows.OpenThread(windows.THREAD_SUSPEND_RESUME, false, entry.ThreadID)
		if err != nil {
			return err
		}
		_, err = windows.ResumeThread(thread)
		return errors.Join(err, windows.CloseHandle(thread))
	}
	return err
}
