package store

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestMySQLLocations(t *testing.T) {
	for location, want := range map[string]string{
		"mysql://ada:p%40ss%2Fw@db.example/roster":              "ada p@ss/w tcp db.example:3306 roster  UTC",
		"mysql://ada@[::1]:3307/roster?tls=true":                "ada  tcp [::1]:3307 roster true UTC",
		"ada:a://b@tcp(db.example:3307)/roster?loc=Local":       "ada a://b tcp db.example:3307 roster  UTC",
		"ada@unix(/run/mysqld/mysqld.sock)/roster?parseTime=no": errOptions.Error(),
		"ada@unix(/run/mysqld/mysqld.sock)/roster":              "ada  unix /run/mysqld/mysqld.sock roster  UTC",
		"mysql://ada:123/half@db.example/roster":                errLocation.Error(),
		"ada@tcp(db.example)/roster?strict=true":                errOptions.Error(),

		"mysql://ada:a,b@one:3307,two,[::1]/roster": "ada a,b tcp one:3307 roster  UTC; ada a,b tcp two:3306 roster  UTC; ada a,b tcp [::1]:3306 roster  UTC",
		"ada:a,b@tcp(one:3307, two)/roster":         "ada a,b tcp one:3307 roster  UTC; ada a,b tcp two:3306 roster  UTC",
		"ada:tcp(a,b)/c@tcp(one)/roster":            "ada tcp(a,b)/c tcp one:3306 roster  UTC",
		"ada@unix(/run/a,b.sock)/roster":            "ada  unix /run/a,b.sock roster  UTC",
		"mysql://ada@one,,two/roster":               errLocation.Error(),
		"mysql://ada@one,two:port/roster":           errLocation.Error(),
		"ada@tcp(one,)/roster":                      errLocation.Error(),
	} {
		configs, err := parseMySQL(location, "")
		var hosts []string
		for _, config := range configs {
			hosts = append(hosts, fmt.Sprintf("%s %s %s %s %s %s %s", config.User, config.Passwd, config.Net, config.Addr, config.DBName, config.TLSConfig, config.Loc))
		}
		got := strings.Join(hosts, "; ")
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", location, got, want)
		}
	}
}

func TestTLSExpectsEachHostsOwnName(t *testing.T) {
	for _, location := range []string{"mysql://ada@one,two/roster?tls=true", "ada@tcp(one,two)/roster?tls=true"} {
		configs, err := parseMySQL(location, "")
		check(t, err)
		if got := configs[0].TLS.ServerName + " " + configs[1].TLS.ServerName; got != "one two" {
			t.Errorf("%s: server names %q", location, got)
		}
	}
}

func FuzzMySQLLocation(f *testing.F) {
	for _, seed := range []string{
		"mysql://ada:p%40ss@one:3307,two,[::1]/roster?tls=true&timeout=1s",
		"mysql://ada:a@b@one/roster?multiStatements=true&parseTime=false",
		"mysql://one,/roster", "mysql://ada:1/2@one/roster", "mysql://one/roster?timeout=-1s", "postgres://one/roster", "mysql://",
		"ada:a://b@tcp(one,two:3307)/roster?loc=Local", "ada@unix(/run/a,b.sock)/roster", "tcp(one)/?strict=true", "/roster", "",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, location string) {
		configs, err := parseMySQL(location, "")
		if err != nil {
			_, aboutOption := errors.AsType[optionError](err)
			fixed := errors.Is(err, errLocation) || errors.Is(err, errOptions) || errors.Is(err, errNoDatabase)
			if !fixed && !aboutOption && !strings.HasPrefix(err.Error(), "the CA in") {
				t.Fatalf("this error may quote the password: %v", err)
			}
			return
		}
		first := configs[0]
		for _, config := range configs {
			if config.User != first.User || config.Passwd != first.Passwd || config.DBName != first.DBName || config.Net != first.Net {
				t.Errorf("hosts differ in more than their address: %s and %s", first.FormatDSN(), config.FormatDSN())
			}
			if config.DBName == "" || config.Timeout <= 0 || config.MultiStatements || !config.ParseTime || config.Loc != time.UTC {
				t.Errorf("the store cannot work with %s", config.FormatDSN())
			}
		}
	})
}
