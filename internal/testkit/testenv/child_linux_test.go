package testenv

import (
	"os/exec"
	"runtime"
	"sync"
	"syscall"
	"testing"
	"time"
)

// The kernel sends the death signal when the thread that started a child ends,
// and Go ends a thread whose goroutine returns while locked to it.
func TestStoppingAServerKillsNoOtherChild(t *testing.T) {
	sleep := Tool(t, "sleep")
	// More than the runtime has threads, so that whichever it picks next has a child.
	children := make([]*exec.Cmd, 32+4*runtime.GOMAXPROCS(0))
	var started, released sync.WaitGroup
	started.Add(len(children))
	for i := range children {
		children[i] = exec.CommandContext(t.Context(), sleep, "600")
		DieWithParent(children[i])
		released.Go(func() {
			runtime.LockOSThread()
			defer runtime.UnlockOSThread()
			if err := children[i].Start(); err != nil {
				t.Error(err)
			}
			started.Done()
			started.Wait()
		})
	}
	released.Wait()
	if t.Failed() {
		return
	}

	StartMariaDB(t).Kill()
	// Time in which a thread would end; passing does not depend on it.
	time.Sleep(100 * time.Millisecond)
	for _, child := range children {
		_ = child.Process.Signal(syscall.SIGTERM)
		if err := child.Wait(); err == nil || err.Error() != "signal: terminated" {
			t.Errorf("a child had already ended: %v", err)
		}
	}
}
