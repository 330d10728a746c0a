//go:build unix

package faults

import (
	"fmt"
	"net/url"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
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

// wantConnection runs a command, which must succeed or else give the complaint.
func wantConnection(t *testing.T, db testenv.Database, caFile, complaint string) {
	t.Helper()
	args := []string{"migrate"}
	if caFile != "" {
		args = append(args, "--database-ca-file="+caFile)
	}
	if complaint == "" {
		run(t, db, args...)
		return
	}
	said := refusal(t, db, args...)
	expect.Contains(t, said, complaint)
	expect.Omits(t, said, rostertest.Password)
}

func TestTLSFromAPrivateCA(t *testing.T) {
	t.Parallel()
	ca, options := testenv.MariaDBTLS(t)
	otherCA, _ := testenv.MariaDBTLS(t)
	mysql := testenv.StartMariaDB(t, options...)
	db := withPlainAccount(t, mysql, mysql.NewDatabase(t))
	// So a connection that works is an encrypted one.
	mysql.Exec(t, "ALTER USER plain@'127.0.0.1' REQUIRE SSL")
	// The certificate is for the address alone.
	misnamed := at(db, strings.Replace(mysql.Host(), "127.0.0.1", "localhost", 1))

	for name, c := range map[string]struct {
		db                testenv.Database
		caFile, complaint string
	}{
		"the CA alone":             {db, ca, ""},
		"tls=true":                 {withOptions(db, "tls=true"), ca, ""},
		"ssl-ca":                   {withOptions(db, "ssl-mode=VERIFY_IDENTITY&ssl-ca="+url.QueryEscape(ca)), "", ""},
		"REQUIRED":                 {withOptions(misnamed, "ssl-mode=REQUIRED"), "", ""},
		"PREFERRED":                {withOptions(misnamed, "sslMode=preferred"), "", ""},
		"VERIFY_CA, another name":  {withOptions(misnamed, "ssl-mode=VERIFY_CA"), ca, ""},
		"VERIFY_CA, another CA":    {withOptions(db, "ssl-mode=VERIFY_CA"), otherCA, "ROSTER_DATABASE_CA_FILE"},
		"REQUIRED with another CA": {withOptions(db, "ssl-mode=REQUIRED"), otherCA, "ROSTER_DATABASE_CA_FILE"},
		"another CA":               {db, otherCA, "ROSTER_DATABASE_CA_FILE"},
		"the system's CAs":         {withOptions(db, "useSSL=true"), "", "ROSTER_DATABASE_CA_FILE"},
		"another name":             {misnamed, ca, "ssl-mode=VERIFY_CA"},
		"DISABLED":                 {withOptions(db, "ssl-mode=DISABLED"), "", "Access denied"},
		"no such file":             {db, ca + ".typo", "ROSTER_DATABASE_CA_FILE: open " + ca + ".typo"},
	} {
		t.Run(name, func(t *testing.T) { wantConnection(t, c.db, c.caFile, c.complaint) })
	}
	serve(t, db, "--database-ca-file="+ca).signIn("admin").must(createUser, vars{"input": vars{"username": "ada"}})
}

func TestTLSToSeveralHosts(t *testing.T) {
	t.Parallel()
	ca, options := testenv.MariaDBTLS(t)
	member := testenv.StartGalera(t, 1, options...)[0]
	db := withPlainAccount(t, member, member.NewDatabase(t))
	member.Exec(t, "ALTER USER plain@'127.0.0.1' REQUIRE SSL")
	first := testenv.StartProxy(t, member.Host())
	admin := serve(t, at(db, first.Host(), member.Host()), "--database-ca-file="+ca).signIn("admin")
	first.Close()
	awaitMove(t, admin, member)

	// Each host is checked against its own name.
	byName := func(host string) string { return strings.Replace(host, "127.0.0.1", "localhost", 1) }
	wantConnection(t, at(db, byName(first.Host()), member.Host()), ca, "")
	wantConnection(t, at(db, first.Host(), byName(member.Host())), ca, "ssl-mode=VERIFY_CA")
}

func TestOptionsAgainstAServerWithoutTLS(t *testing.T) {
	t.Parallel()
	mysql := testenv.StartMariaDB(t)
	db := withPlainAccount(t, mysql, mysql.NewDatabase(t))
	for options, complaint := range map[string]string{
		"ssl-mode=PREFERRED": "",
		"wait_timeout=600":   "",
		"ssl-mode=REQUIRED":  "does not support TLS",
		"ssl-mode=REQUIRED&allowFallbackToPlaintext=true":       "does not support TLS",
		"serverTimezone=UTC":                                    "the option serverTimezone is unknown",
		"wait_timeout=(" + url.QueryEscape(rostertest.Password): "the option wait_timeout",
	} {
		wantConnection(t, withOptions(db, options), "", complaint)
	}
}
