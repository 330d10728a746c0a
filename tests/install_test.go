//go:build install

// These tests compile the whole program afresh, so they run only under
// `make test-install`.

package tests

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

// TestInstallFromGit checks the last commit, not the working tree.
func TestInstallFromGit(t *testing.T) {
	repository := publishLastCommit(t)

	runProgram(t, testenv.Root(), nil, "go", "mod", "download")
	downloads := filepath.Join(runProgram(t, testenv.Root(), nil, "go", "env", "GOMODCACHE"), "cache", "download")

	bin := t.TempDir()
	runProgram(t, t.TempDir(), []string{
		"GOBIN=" + bin,
		// Roster comes through git, which is sent to the local repository.
		"GOPRIVATE=" + module,
		"GONOPROXY=" + module,
		"GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + repository + ".insteadOf",
		"GIT_CONFIG_VALUE_0=https://" + module,
		// Its dependencies come from the module cache, which must not keep the made-up release.
		"GOPROXY=file://" + downloads,
		"GOSUMDB=off",
		"GOMODCACHE=" + t.TempDir(),
		"GOFLAGS=-modcacherw -trimpath",
	}, "go", "install", module+"@latest")

	// GraphiQL's files are not committed, so the page links to the CDN.
	contains(t, playgroundOf(t, filepath.Join(bin, "roster")), "https://cdn.jsdelivr.net/npm/graphiql@")
}

func TestInstallFromArchive(t *testing.T) {
	const version = "v0.0.0-test"
	needOfflinePlayground(t)
	dist := t.TempDir()
	runProgram(t, testenv.Root(), nil, "make", "dist", "DIST="+dist, "VERSION="+version, "PLATFORMS="+runtime.GOOS+"/"+runtime.GOARCH)

	name := fmt.Sprintf("roster_%s_%s_%s", version, runtime.GOOS, runtime.GOARCH)
	checksum := sha256.Sum256([]byte(readFile(t, filepath.Join(dist, name+".tar.gz"))))
	equal(t, "checksums.txt", readFile(t, filepath.Join(dist, "checksums.txt")), fmt.Sprintf("%x  %s.tar.gz\n", checksum, name))

	runProgram(t, dist, nil, "tar", "-xzf", name+".tar.gz")
	contains(t, strings.Join(filesIn(t, filepath.Join(dist, name)), " "), "LICENSE")
	binary := filepath.Join(dist, name, "roster")
	contains(t, runProgram(t, dist, nil, binary, "version"), version)

	// The page links only to embedded files.
	page := playgroundOf(t, binary)
	contains(t, page, "/playground/bundles/graphiql@")
	omits(t, page, "https:")
}

// publishLastCommit returns a new git repository whose one release holds the committed tree.
func publishLastCommit(t *testing.T) string {
	t.Helper()
	repository, archive := t.TempDir(), filepath.Join(t.TempDir(), "tree.tar")
	runProgram(t, testenv.Root(), nil, "git", "archive", "--output", archive, "HEAD")
	runProgram(t, repository, nil, "tar", "-xf", archive)
	for _, args := range [][]string{
		{"init"},
		{"add", "."},
		{"-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "--message", "Release"},
		{"tag", "v0.1.0"},
	} {
		runProgram(t, repository, []string{"GIT_CONFIG_GLOBAL=" + os.DevNull}, "git", args...)
	}
	return repository
}

// playgroundOf starts the binary in an empty folder, and returns its playground's page.
func playgroundOf(t *testing.T, binary string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), binary, "serve", "--listen=127.0.0.1:0", "--data-dir=data")
	cmd.Dir = t.TempDir()
	// The developer's own settings could point at a real database.
	cmd.Env = []string{}
	testenv.DieWithParent(cmd)
	visitor := rostertest.StartBinary(t, cmd).Anonymous()
	visitor.Get("/healthz").Is(200)
	return visitor.Get("/playground").Is(200).Text
}
