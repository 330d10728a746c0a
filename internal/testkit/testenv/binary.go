package testenv

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
)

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
