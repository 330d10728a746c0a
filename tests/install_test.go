//go:build install

// These tests compile the whole program afresh, so they run only under
// `make test-install`.

package tests

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/api/playground"
	"github.com/roster/roster/internal/testkit/testenv"
)

// TestInstallFromGit checks the last commit, not the working tree.
func TestInstallFromGit(t *testing.T) {
	const module = "github.com/roster/roster"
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

	origin := serveBinary(t, filepath.Join(bin, "roster"))
	if page := download(t, origin+"/playground"); !strings.Contains(page, "https://cdn.jsdelivr.net/npm/graphiql@") {
		t.Errorf("GraphiQL's files are not committed, so the page should link to the CDN:\n%s", page)
	}
}

func TestInstallFromArchive(t *testing.T) {
	const version = "v0.0.0-test"
	if !playground.Offline() {
		testenv.Skip(t, "tests of the offline playground: install npm and run `make playground`")
	}
	dist := t.TempDir()
	runProgram(t, testenv.Root(), nil, "make", "dist", "DIST="+dist, "VERSION="+version, "PLATFORMS="+runtime.GOOS+"/"+runtime.GOARCH)

	name := fmt.Sprintf("roster_%s_%s_%s", version, runtime.GOOS, runtime.GOARCH)
	archive, err := os.ReadFile(filepath.Join(dist, name+".tar.gz"))
	if err != nil {
		t.Fatal(err)
	}
	checksums, err := os.ReadFile(filepath.Join(dist, "checksums.txt"))
	if want := fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(archive), name); err != nil || string(checksums) != want {
		t.Errorf("checksums.txt = %q, %v; want %q", checksums, err, want)
	}

	runProgram(t, dist, nil, "tar", "-xzf", name+".tar.gz")
	if _, err := os.Stat(filepath.Join(dist, name, "LICENSE")); err != nil {
		t.Errorf("the archive has no licence: %v", err)
	}
	binary := filepath.Join(dist, name, "roster")
	if got := runProgram(t, dist, nil, binary, "version"); !strings.Contains(got, version) {
		t.Errorf("roster version = %q, want %s", got, version)
	}

	origin := serveBinary(t, binary)
	if page := download(t, origin+"/playground"); strings.Contains(page, "https:") || !strings.Contains(page, "/playground/bundles/graphiql@") {
		t.Errorf("the page should link only to embedded files:\n%s", page)
	}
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

// serveBinary starts the binary in an empty folder and returns its URL once /healthz answers.
func serveBinary(t *testing.T, binary string) string {
	t.Helper()
	port, err := testenv.FreePort()
	if err != nil {
		t.Fatal(err)
	}
	address, dir := fmt.Sprintf("127.0.0.1:%d", port), t.TempDir()

	var log bytes.Buffer
	cmd := exec.CommandContext(t.Context(), binary, "serve", "--listen", address, "--data-dir", filepath.Join(dir, "data"))
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &log, &log
	// The developer's own settings could point at a real database.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "ROSTER_") })
	testenv.DieWithParent(cmd)

	exited := make(chan struct{})
	go func() {
		defer close(exited)
		if err := cmd.Run(); err != nil {
			fmt.Fprintln(&log, err)
		}
	}()
	t.Cleanup(func() { <-exited })

	deadline := time.After(30 * time.Second)
	for {
		select {
		case <-exited:
			t.Fatalf("roster serve stopped:\n%s", &log)
		case <-deadline:
			t.Fatalf("/healthz did not answer: %v", err)
		case <-time.After(25 * time.Millisecond):
			if _, err = tryDownload(t, "http://"+address+"/healthz"); err == nil {
				return "http://" + address
			}
		}
	}
}

func download(t *testing.T, url string) string {
	t.Helper()
	body, err := tryDownload(t, url)
	if err != nil {
		t.Fatal(err)
	}
	return body
}

func tryDownload(t *testing.T, url string) (string, error) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url, nil)
	if err != nil {
		return "", err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return "", fmt.Errorf("GET %s: %s", url, response.Status)
	}
	body, err := io.ReadAll(response.Body)
	return string(body), err
}

// runProgram runs a program in dir, with env added to the environment, and returns its output.
func runProgram(t *testing.T, dir string, env []string, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, program), args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), &stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, output, &stderr)
	}
	return strings.TrimSpace(string(output))
}
