// Package slapd runs a throwaway OpenLDAP server on loopback for one test.
package slapd

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/go-ldap/ldap/v3"

	"github.com/roster/roster/internal/testkit/testenv"
)

// The entries that every server starts with.
const (
	PeopleDN = "ou=people," + suffix
	GroupsDN = "ou=groups," + suffix
	// ServiceDN may read all but passwords, and may page past the cap of 1,000 entries.
	ServiceDN = "cn=roster," + suffix
	// CappedDN is a service account that the cap stops even when it pages.
	CappedDN = "cn=capped," + suffix
	// ServicePassword opens both.
	ServicePassword = "service-password"

	suffix       = "dc=example,dc=com"
	rootDN       = "cn=root," + suffix
	rootPassword = "root-password"
)

//go:embed slapd.conf
var configuration []byte

// Server is a running slapd. Its methods fail the test that started it.
type Server struct {
	// URL is ldap://, and offers StartTLS; TLSURL is ldaps://. Both survive a Restart.
	URL, TLSURL string
	// CAFile holds the authority that signed the server's certificate, for 127.0.0.1.
	CAFile string

	t            testing.TB
	program, dir string
	proxy        *proxy
	// root bypasses the proxy, so entries can be changed during a fault.
	root *ldap.Conn
	kill func()
}

// Start returns a directory without users or groups, which ends with the test.
// It skips the test if slapd is not installed.
func Start(t testing.TB) *Server {
	t.Helper()
	s := &Server{t: t, program: testenv.Tool(t, "slapd"), dir: t.TempDir(), proxy: &proxy{}, kill: func() {}}
	s.CAFile = filepath.Join(s.dir, "ca.pem")
	s.must(testenv.WriteCertificates(s.dir))
	s.must(os.WriteFile(filepath.Join(s.dir, "slapd.conf"), configuration, 0o600))
	t.Cleanup(s.Stop)

	s.URL, s.TLSURL = s.proxy.listen(t, "ldap"), s.proxy.listen(t, "ldaps")
	s.Restart()
	s.addSkeleton()
	return s
}

// Flags are Roster's flags for this directory, over StartTLS. A later flag overrides one of them.
func (s *Server) Flags() []string {
	return []string{
		"--ldap-url=" + s.URL,
		"--ldap-start-tls=on",
		"--ldap-ca-file=" + s.CAFile,
		"--ldap-bind-dn=" + ServiceDN,
		"--ldap-bind-password=" + ServicePassword,
		"--ldap-base-dn=" + PeopleDN,
	}
}

// Stop kills slapd. Until Restart, every connection is closed at once.
func (s *Server) Stop() {
	s.proxy.route(nil)
	if s.root != nil {
		_ = s.root.Close()
	}
	s.kill()
}

// Restart starts slapd anew with the entries that it had.
func (s *Server) Restart() {
	s.t.Helper()
	var err error
	// Another process can take a port before slapd binds it.
	for range 3 {
		s.Stop()
		if err = s.launch(); err == nil {
			return
		}
	}
	s.must(err)
}

func (s *Server) launch() error {
	addresses := map[string]string{}
	for _, scheme := range []string{"ldap", "ldaps"} {
		port, err := testenv.FreePort()
		if err != nil {
			return err
		}
		addresses[scheme] = fmt.Sprintf("127.0.0.1:%d", port)
	}
	plainURL := "ldap://" + addresses["ldap"]

	ctx, cancel := context.WithCancel(context.Background())
	// Any -d keeps slapd in the foreground, and "none" still logs errors.
	cmd := exec.CommandContext(ctx, s.program, "-d", "none", "-f", "slapd.conf", "-h", plainURL+" ldaps://"+addresses["ldaps"])
	var log bytes.Buffer
	cmd.Dir, cmd.Stderr = s.dir, &log
	testenv.DieWithParent(cmd)

	var exitErr error
	exited := make(chan struct{})
	go func() {
		defer close(exited)
		// The death signal is tied to the thread that started the child.
		runtime.LockOSThread()
		// A thread that ended here would take along other children that it once started.
		defer runtime.UnlockOSThread()
		exitErr = cmd.Run()
	}()
	s.kill = func() {
		cancel()
		<-exited
	}

	deadline := time.After(time.Minute)
	for {
		select {
		case <-exited:
			return fmt.Errorf("stopped while starting: %w\n%s", exitErr, &log)
		case <-deadline:
			s.kill()
			return fmt.Errorf("no answer in time:\n%s", &log)
		case <-time.After(10 * time.Millisecond):
			if s.connectAsRoot(plainURL) == nil {
				s.proxy.route(addresses)
				return nil
			}
		}
	}
}

func (s *Server) connectAsRoot(url string) error {
	conn, err := ldap.DialURL(url)
	if err != nil {
		return err
	}
	conn.SetTimeout(30 * time.Second)
	if err := conn.Bind(rootDN, rootPassword); err != nil {
		_ = conn.Close()
		return err
	}
	s.root = conn
	return nil
}

func (s *Server) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatalf("slapd: %v", err)
	}
}
