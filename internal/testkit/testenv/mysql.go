package testenv

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-sql-driver/mysql"

	"github.com/roster/roster/internal/testkit/expect"
)

const mysqlVariable = "ROSTER_TEST_MYSQL"

var errNoMySQL = errors.New("tests on MySQL: set " + mysqlVariable + " or install MariaDB (mariadbd)")

// stopMySQL is replaced when this process starts a server of its own.
var stopMySQL = func() {}

// mysqlServer returns the address of a server on which tests may create databases.
var mysqlServer = sync.OnceValues(func() (*url.URL, error) {
	if setting := os.Getenv(mysqlVariable); setting != "" {
		address, err := url.Parse(setting)
		if err != nil || address.Scheme != "mysql" {
			return nil, errors.New(mysqlVariable + " must look like mysql://user:password@host:3306/")
		}
		return address, nil
	}
	program, found := findProgram("mariadbd")
	if !found {
		return nil, errNoMySQL
	}
	server, err := startMariaDB(program)
	if err != nil {
		return nil, err
	}
	stopMySQL = server.stop
	return server.address, nil
})

func createMySQLDatabase(t testing.TB) string {
	t.Helper()
	server, err := mysqlServer()
	if errors.Is(err, errNoMySQL) {
		Skip(t, err.Error())
	}
	expect.NoError(t, err)

	name := createDatabaseOn(t, server)
	t.Cleanup(func() {
		if err := execOnServer(server, "DROP DATABASE IF EXISTS "+name); err != nil {
			t.Errorf("drop %s (is a transaction still open?): %v", name, err)
		}
	})

	address := *server
	address.Path = "/" + name
	return address.String()
}

func createDatabaseOn(t testing.TB, server *url.URL) (name string) {
	t.Helper()
	name = "roster_test_" + strings.ToLower(rand.Text())
	// latin1 exposes any table that leans on the database's default.
	expect.NoError(t, execOnServer(server, "CREATE DATABASE "+name+" CHARACTER SET latin1"))
	return name
}

func execOnServer(server *url.URL, statement string) error {
	handle, err := openMySQL(server)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	_, err = handle.ExecContext(ctx, statement)
	return errors.Join(err, handle.Close())
}

func openMySQL(address *url.URL) (*sql.DB, error) {
	options := address.Query()
	options.Set("parseTime", "true")
	options.Set("time_zone", "'+00:00'")
	config, err := mysql.ParseDSN("tcp(" + address.Host + ")/?" + options.Encode())
	if err != nil {
		return nil, err
	}
	config.User = address.User.Username()
	config.Passwd, _ = address.User.Password()
	config.DBName = strings.TrimPrefix(address.Path, "/")

	connector, err := mysql.NewConnector(config)
	if err != nil {
		return nil, err
	}
	return sql.OpenDB(connector), nil
}
