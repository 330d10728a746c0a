//go:build unix

package faults

import (
	"fmt"
	"net/url"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

var hostsInURL = regexp.MustCompile(`@[^/]*`)

// at returns the database as reached through these hosts.
func at(db testenv.Database, hosts ...string) testenv.Database {
	db.URL = hostsInURL.ReplaceAllLiteralString(db.URL, "@"+strings.Join(hosts, ","))
	return db
}

func withOptions(db testenv.Database, options string) testenv.Database {
	db.URL += "?" + options
	return db
}

// withPlainAccount gives up the privileges to write in spite of read_only, and
// to connect in spite of max_connections.
func withPlainAccount(t *testing.T, mysql *testenv.MariaDB, db testenv.Database) testenv.Database {
	t.Helper()
	address, err := url.Parse(db.URL)
	check(t, err)
	address.User = url.UserPassword("plain", rostertest.Password)
	mysql.Exec(t, fmt.Sprintf("GRANT ALL ON %s.* TO plain@'127.0.0.1' IDENTIFIED BY '%s'", path.Base(address.Path), rostertest.Password))
	db.URL = address.String()
	return db
}

// admitTo lets the plain account into a database of the same name on another server.
func admitTo(t *testing.T, other *testenv.MariaDB, db testenv.Database) {
	t.Helper()
	other.Exec(t, "CREATE DATABASE "+path.Base(db.URL))
	withPlainAccount(t, other, db)
}
