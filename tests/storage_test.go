package tests

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

func wantRefusal(t *testing.T, db testenv.Database, cause string, flags ...string) string {
	t.Helper()
	_, err := rostertest.TryStart(t, db, flags...)
	if err == nil {
		t.Fatalf("the server started with %v", flags)
	}
	contains(t, err.Error(), cause)
	return err.Error()
}

func TestServersStartingTogetherMigrateOnce(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		nodes, errs := make([]*server, 4), make([]error, 4)
		var started sync.WaitGroup
		for i := range nodes {
			started.Go(func() {
				nodes[i], errs[i] = rostertest.TryStart(t, db, "--admin-username=admin", "--admin-password="+goodPassword)
			})
		}
		started.Wait()
		migrated := 0
		for i, node := range nodes {
			check(t, errs[i])
			migrated += strings.Count(node.Log(), "migrated the database")
			nodes[0].Login("admin").On(node).TryMe().Data()
		}
		equal(t, "nodes that migrated", migrated, 1)
		equal(t, "users and keys", db.Query(t, "SELECT COUNT(*), (SELECT COUNT(*) FROM signing_keys) FROM users"), []string{"1 1"})
	})
}

func TestNewerDatabaseIsRefused(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, _ *client) {
		srv.DB.Exec(t, "INSERT INTO schema_migrations (version, name) VALUES (999, 'future')")
		wantRefusal(t, srv.DB, "schema version 999")
	})
}

func TestWrongOrMissingSecretStopsStartUp(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		file := filepath.Join(srv.DB.DataDir, "secret")
		contains(t, srv.Log(), "generated a secret")
		info, err := os.Stat(file)
		check(t, err)
		if runtime.GOOS != "windows" {
			equal(t, "mode", info.Mode().Perm(), 0o600)
		}
		generated := strings.TrimSpace(readFile(t, file))
		omits(t, srv.Log()+srv.Greeting+dumpSQL(t, srv.DB), generated)

		wrong := strings.Repeat("w", 32)
		omits(t, wantRefusal(t, srv.DB, "ROSTER_SECRET is not the secret", "--secret="+wrong), wrong)
		check(t, os.Remove(file))
		wantRefusal(t, srv.DB, "ROSTER_SECRET is unset")
		admin.On(rostertest.Start(t, srv.DB, "--secret="+generated)).TryMe().Data()
	})
}

func TestTimesAreUTCWhateverTheZones(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		shown := admin.User(admin.ID).Str("createdAt")
		created, err := time.Parse(time.RFC3339Nano, shown)
		check(t, err)
		if !strings.HasSuffix(shown, "Z") || time.Since(created).Abs() > 10*time.Minute || created.Nanosecond()%1000 != 0 {
			t.Errorf("createdAt = %s", shown)
		}
		if srv.DB.Engine == testenv.MySQL {
			equal(t, "stored time", srv.DB.Query(t, "SELECT CAST(created_at AS CHAR) FROM users"), []string{sortableTime(shown)})
			equal(t, "collations", srv.DB.Query(t, "SELECT DISTINCT table_collation FROM information_schema.tables WHERE table_schema = DATABASE()"), []string{"utf8mb4_bin"})
		}
	})
}

func TestBadSettingsNameTheirCause(t *testing.T) {
	t.Parallel()
	db := testenv.NewDatabase(t, testenv.SQLite)
	for flag, cause := range map[string]string{
		"--secret=short":                       "ROSTER_SECRET must be at least 32",
		"--bcrypt-cost=3":                      "ROSTER_BCRYPT_COST",
		"--admin-username=alone":               "ROSTER_ADMIN_PASSWORD",
		"--listen=8080":                        "ROSTER_LISTEN",
		"--rest=dagu,keycloak":                 `"keycloak" is not a dialect`,
		"--user-management=maybe":              "must be on or off",
		"--trusted-proxies=proxy.example":      "neither an address nor a network",
		"--cors-origins=https://a.example/app": "ROSTER_CORS_ORIGINS",
		"--tls-cert=alone.pem":                 "ROSTER_TLS_KEY",

		"--database=postgres://u:hunter2@127.0.0.1/db": "expected mysql://",
		"--database=mysql://u:hunter2%@127.0.0.1/db":   "percent-encoded",
		"--database=mysql://u:hunter2@127.0.0.1":       "name a database",
		"--database=u:hunter2@127.0.0.1/db":            "Go MySQL DSN",
	} {
		t.Run(flag, func(t *testing.T) {
			omits(t, wantRefusal(t, db, cause, flag), "hunter2")
		})
	}
}

func TestLookupsThatShareAStatementEachGetTheirOwnUser(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		want := map[string]string{"nobody": "", "'\xff😀": "", strings.Repeat("x", 1<<20): ""}
		for i := range 5 {
			name := fmt.Sprint("user", i)
			want[admin.NewUser(name, "viewer").ID] = name
		}
		var callers sync.WaitGroup
		for range 30 {
			for id, name := range want {
				callers.Go(func() {
					user, err := srv.App.Store.LookUpUser(t.Context(), id)
					if err != nil || (user == nil) != (name == "") || (user != nil && user.Username != name) {
						t.Errorf("id %.40q gave %v, %v; want %q", id, user, err, name)
					}
				})
			}
		}
		callers.Wait()
	})
}
