package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Tool returns the path of the first of the named programs that is installed,
// and skips the test if none is.
func Tool(t testing.TB, names ...string) string {
	t.Helper()
	path, found := findProgram(names...)
	if !found {
		Skip(t, "tests that need "+names[0]+": it is not on PATH")
	}
	return path
}

// NodeModules returns the node_modules folder that holds the npm tooling, and
// skips the test if it has not been installed.
func NodeModules(t testing.TB) string {
	t.Helper()
	dir := filepath.Join(Root(), "tools", "node_modules")
	// npm writes this file last, so a broken install does not count.
	if _, err := os.Stat(filepath.Join(dir, ".package-lock.json")); err != nil {
		Skip(t, "tests that need the npm tooling: install Node.js and run `make node-modules`")
	}
	return dir
}

func findProgram(names ...string) (path string, found bool) {
	for _, name := range names {
		// Debian leaves /usr/sbin off an ordinary user's PATH.
		for _, candidate := range []string{name, filepath.Join("/usr/sbin", name)} {
			if path, err := exec.LookPath(candidate); err == nil {
				return path, true
			}
		}
	}
	return "", false
}
