package testenv

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

var (
	// Nothing on this server has to survive a crash.
	fastOptions = []string{
		"--innodb-flush-log-at-trx-commit=0",
		"--innodb-flush-method=nosync",
		"--innodb-doublewrite=0",
		"--innodb-file-per-table=0",
		"--innodb-log-file-size=32M",
		"--debug-no-sync",
	}
	// Roster has to work whatever the server's defaults are.
	awkwardOptions = []string{
		"--character-set-server=latin1",
		"--collation-server=latin1_swedish_ci",
		"--default-time-zone=+09:00",
		"--sql-mode=",
	}
)

// MariaDB is a throwaway server in a temporary folder.
type MariaDB struct {
	program string
	dir     string
	account *url.Userinfo
	// owner runs the server, if the tests' own user should not.
	owner *owner
	// options override the common ones.
	options []string

	address *url.URL
	process *Process
}

type owner struct{ uid, gid int }

func newMariaDB(program string) (*MariaDB, error) {
	dir, err := os.MkdirTemp("", "roster-mariadb-")
	return &MariaDB{program: program, dir: dir, account: url.UserPassword("roster", rand.Text())}, err
}

func startMariaDB(program string, options ...string) (*MariaDB, error) {
	server, err := newMariaDB(program)
	if err != nil {
		return nil, err
	}
	server.options = options

	if err = server.install(); err == nil {
		// Another process can take the port before the server binds it.
		for range 3 {
			if err = server.launchOnNewPort(); err == nil {
				return server, nil
			}
		}
	}
	server.stop()
	return nil, err
}

func (m *MariaDB) stop() {
	m.Kill()
	if err := os.RemoveAll(m.dir); err != nil {
		fmt.Fprintln(os.Stderr, "testenv:", err)
	}
}

func (m *MariaDB) path(name string) string { return filepath.Join(m.dir, name) }

func (m *MariaDB) commonOptions() []string {
	// Servers that share a tmpdir delete each other's temporary tables.
	options := []string{"--no-defaults", "--datadir=" + m.path("data"), "--tmpdir=" + m.dir, "--skip-name-resolve"}
	if os.Geteuid() == 0 && m.owner == nil {
		options = append(options, "--user=root")
	}
	return append(options, fastOptions...)
}

func (m *MariaDB) command(ctx context.Context, program string, options ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, append(m.commonOptions(), options...)...)
	cmd.Dir = m.dir
	// A Galera node's transfer script shares its output, and may outlive it.
	cmd.WaitDelay = time.Second
	DieWithParent(cmd)
	if m.owner != nil {
		runAs(cmd, *m.owner)
	}
	return cmd
}

// install creates the system tables and the script that adds the tests' account.
func (m *MariaDB) install() error {
	installer, found := findProgram("mariadb-install-db", "mysql_install_db")
	if !found {
		return errors.New("mariadbd is installed but mariadb-install-db is not")
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	output, err := m.command(ctx, installer, "--skip-test-db").CombinedOutput()
	if err != nil {
		return fmt.Errorf("%s: %w\n%s", installer, err, output)
	}

	password, _ := m.account.Password()
	grant := fmt.Sprintf("GRANT ALL ON *.* TO '%s'@'127.0.0.1' IDENTIFIED BY '%s' WITH GRANT OPTION;\n",
		m.account.Username(), password)
	// The folder keeps it from everyone but the server's owner.
	return os.WriteFile(m.path("init.sql"), []byte(grant), 0o644)
}

func (m *MariaDB) launchOnNewPort(options ...string) error {
	host, err := freeAddress()
	if err != nil {
		return err
	}
	m.address = &url.URL{Scheme: "mysql", User: m.account, Host: host}
	return m.launch(options...)
}

// launch starts the server and waits until it answers.
func (m *MariaDB) launch(options ...string) (err error) {
	own := []string{
		"--bind-address=127.0.0.1",
		"--port=" + m.address.Port(),
		"--socket=" + m.path("socket"),
		"--pid-file=" + m.path("pid"),
		"--max-connections=1000",
	}
	if _, err := os.Stat(m.path("init.sql")); err == nil {
		own = append(own, "--init-file="+m.path("init.sql"))
	}
	cmd := m.command(context.Background(), m.program, slices.Concat(awkwardOptions, own, m.options, options)...)
	m.process, err = Launch(cmd, func() bool { return execOnServer(m.address, "DO 1") == nil })
	return err
}

// ErrNoMariaDB says that there is no server to start.
var ErrNoMariaDB = errors.New("mariadbd is not installed")

// MariaDB's own defaults, in place of fastOptions, with room for a million users.
var durableOptions = []string{
	"--innodb-flush-log-at-trx-commit=1",
	"--innodb-flush-method=O_DIRECT",
	"--innodb-doublewrite=1",
	"--innodb-file-per-table=1",
	"--skip-debug-no-sync",
	"--innodb-log-file-size=256M",
	"--innodb-buffer-pool-size=2G",
}

// StartDurableMariaDB starts a throwaway server that syncs every commit, as
// one in production does, and returns the URL of an empty database on it.
func StartDurableMariaDB() (url string, stop func(), err error) {
	program, found := findProgram("mariadbd")
	if !found {
		return "", nil, ErrNoMariaDB
	}
	server, err := startMariaDB(program, durableOptions...)
	if err != nil {
		return "", nil, err
	}
	if err := execOnServer(server.address, "CREATE DATABASE roster"); err != nil {
		server.stop()
		return "", nil, fmt.Errorf("create the database: %w", err)
	}
	return server.address.JoinPath("roster").String(), server.stop, nil
}
