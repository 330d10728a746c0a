package testenv

import (
	"errors"
	"fmt"
)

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
