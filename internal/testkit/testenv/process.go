package testenv

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/expect"
)

// Process is a server that runs as a child of the tests.
type Process struct {
	cmd    *exec.Cmd
	exited chan struct{}
}

// Launch starts a server and waits until it answers. If it never does, the
// error has its log.
func Launch(cmd *exec.Cmd, answers func() bool) (*Process, error) {
	var log bytes.Buffer
	cmd.Stderr = &log
	p := &Process{cmd: cmd, exited: make(chan struct{})}
	started := make(chan error)
	go func() {
		defer close(p.exited)
		// The death signal is tied to the thread that started the child.
		runtime.LockOSThread()
		// A thread that ended here would take along other children that it once started.
		defer runtime.UnlockOSThread()
		started <- cmd.Start()
		_ = cmd.Wait()
	}()
	if err := <-started; err != nil {
		return nil, err
	}

	deadline := time.After(2 * time.Minute)
	for !answers() {
		select {
		case <-p.exited:
			return nil, fmt.Errorf("%s stopped while starting (%s):\n%s", cmd.Path, cmd.ProcessState, &log)
		case <-deadline:
			p.Kill()
			return nil, fmt.Errorf("%s did not answer in time:\n%s", cmd.Path, &log)
		case <-time.After(20 * time.Millisecond):
		}
	}
	return p, nil
}

// Kill ends the process without warning, if there is one.
func (p *Process) Kill() {
	if p != nil {
		_ = p.cmd.Process.Kill()
		<-p.exited
	}
}

// binaryDir is removed by Main.
var binaryDir string

var buildBinary = sync.OnceValues(func() (path string, err error) {
	if binaryDir, err = os.MkdirTemp("", "roster-binary-"); err != nil {
		return "", err
	}
	path = filepath.Join(binaryDir, "roster.exe")
	build := exec.CommandContext(context.Background(), "go", "build", "-o", path, ".")
	build.Dir, build.Env = Root(), append(os.Environ(), "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("build roster: %w\n%s", err, output)
	}
	return path, nil
})

// Binary returns the path of the roster command, built once for each test process.
func Binary(t testing.TB) string {
	t.Helper()
	path, err := buildBinary()
	expect.NoError(t, err)
	return path
}
