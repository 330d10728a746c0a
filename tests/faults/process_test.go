//go:build unix

package faults

import (
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

var (
	servedURL   = regexp.MustCompile(`(http://\S+)/playground`)
	routineLine = regexp.MustCompile(`(?m)^.*(level=INFO|` + unavailable + `).*\n`)
)

// process is one run of the built binary. It ends with the test at the latest.
type process struct {
	t      testing.TB
	cmd    *exec.Cmd
	output rostertest.Output
	ended  chan struct{}
}

func start(t testing.TB, db testenv.Database, args ...string) *process {
	t.Helper()
	p := &process{t: t, cmd: exec.CommandContext(t.Context(), testenv.Binary(t), args...), ended: make(chan struct{})}
	p.cmd.Env = []string{
		"ROSTER_DATABASE=" + db.URL, "ROSTER_DATA_DIR=" + db.DataDir, "ROSTER_SECRET=" + strings.Repeat("s", 32), "TMPDIR=" + db.DataDir,
		"ROSTER_LISTEN=127.0.0.1:0", "ROSTER_BCRYPT_COST=4", "ROSTER_LOG_LEVEL=warn", "ROSTER_REQUEST_TIMEOUT=" + requestTimeout,
		"ROSTER_ADMIN_USERNAME=admin", "ROSTER_ADMIN_PASSWORD=" + rostertest.Password,
		// Memory grows with the number of cores, and some tests cap it.
		"GOMAXPROCS=2",
	}
	p.cmd.Stdout, p.cmd.Stderr = &p.output, &p.output
	testenv.DieWithParent(p.cmd)
	check(t, p.cmd.Start())
	go func() {
		defer close(p.ended)
		_ = p.cmd.Wait()
	}()
	t.Cleanup(func() {
		p.kill()
		if t.Failed() {
			t.Logf("roster %v said:\n%.4000s", args, routineLine.ReplaceAllString(p.output.String(), ""))
		}
	})
	return p
}

// run returns the output of a command that must succeed.
func run(t testing.TB, db testenv.Database, args ...string) string {
	t.Helper()
	return start(t, db, args...).finish(true)
}

// refusal returns the output of a command that must fail.
func refusal(t testing.TB, db testenv.Database, args ...string) string {
	t.Helper()
	return start(t, db, args...).finish(false)
}

func (p *process) finish(wantSuccess bool) string {
	p.t.Helper()
	eventually(p.t, p.cmd.String(), p.hasEnded)
	if p.cmd.ProcessState.Success() != wantSuccess {
		p.t.Fatalf("%s: %s", p.cmd, p.cmd.ProcessState)
	}
	return p.output.String()
}

func (p *process) hasEnded() bool {
	select {
	case <-p.ended:
		return true
	default:
		return false
	}
}

// kill is kill -9.
func (p *process) kill() {
	_ = p.cmd.Process.Kill()
	<-p.ended
}

// limit sets a resource limit, given as an option of prlimit.
func (p *process) limit(option string) {
	p.t.Helper()
	output, err := exec.CommandContext(p.t.Context(), testenv.Tool(p.t, "prlimit"), "--pid", strconv.Itoa(p.cmd.Process.Pid), option).CombinedOutput()
	if err != nil {
		p.t.Fatalf("prlimit %s: %v: %s", option, err, output)
	}
}

// node is a process that serves.
type node struct {
	*process
	url string
}

func serve(t testing.TB, db testenv.Database, flags ...string) *node {
	t.Helper()
	return start(t, db, flags...).listening()
}

func (p *process) listening() *node {
	p.t.Helper()
	eventually(p.t, "the greeting", func() bool { return p.hasEnded() || servedURL.MatchString(p.output.String()) })
	if p.hasEnded() {
		p.t.Fatal("roster did not start")
	}
	return &node{p, servedURL.FindStringSubmatch(p.output.String())[1]}
}
