package tests

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

var pin = flag.Bool("pin", false, "add this version's databases and schema to testdata")

// pinnedView is what a release must show of a pinned database. It stays as it
// is: the answers are stored with the dumps.
const pinnedView = `{
  users { totalCount nodes {
    id username email name firstName lastName alias active provider version createdAt updatedAt passwordChangedAt mfaEnabledAt
    role { name } groups { name } tags preferences grants denials restrictions backupCodesRemaining
    secondFactors { id method name } identities { issuer subject } apiKeys { id name permissions }
    history(first: 10) { nodes { version at actorId comment changes { field before after } } }
  } }
  custom: roles { id name restrictions requireMfa } groups { nodes { id name roles { name } } } resources { nodes { kind id ownerId } }
  activity(filter: {type: "app"}) { nodes { id at action target durationMs } } userBackups { nodes { id username } }
  auditLog { nodes { number at action targetId details hash } }
  tagged: users(filter: {tag: "vip", group: "staff"}, orderBy: {field: LAST_NAME}) { nodes { username } }
}`

func TestEveryPinnedDatabaseOpensWhole(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		if *pin {
			pinDatabase(t, db)
		}
		dumps, err := filepath.Glob(filepath.Join("testdata", "v*."+db.Engine+".sql"))
		check(t, err)
		if len(dumps) == 0 {
			t.Fatal("no database is pinned")
		}
		for _, path := range dumps {
			t.Run(filepath.Base(path), func(t *testing.T) {
				checkPinned(t, testenv.NewDatabase(t, db.Engine), path)
			})
		}
	})
}

func checkPinned(t *testing.T, db testenv.Database, path string) {
	t.Helper()
	handle := db.Open(t)
	for statement := range strings.SplitSeq(strings.TrimSuffix(readFile(t, path), ";\n"), ";\n") {
		_, err := handle.ExecContext(t.Context(), statement)
		check(t, err)
	}
	pinned := rostertest.Parse(t, readFile(t, strings.TrimSuffix(path, "sql")+"json"))

	// A backup leaves the format as it is, and restores into this release.
	before, backup, restored := dumpSQL(t, db), filepath.Join(t.TempDir(), "roster.backup"), testenv.NewDatabase(t, db.Engine)
	runCommand(t, db, true, "", "backup", backup, testSecret)
	equal(t, "the database is unchanged", dumpSQL(t, db) == before, true)
	runCommand(t, restored, true, "", "restore", backup, testSecret)

	checkPinnedFacts(t, db, path, pinned)
	checkPinnedFacts(t, restored, path, pinned)
}

func checkPinnedFacts(t *testing.T, db testenv.Database, path string, pinned *rostertest.Response) {
	t.Helper()
	srv := rostertest.Start(t, db, testSecret)
	srv.Advance(pinned.Time("madeAt").Sub(srv.Now()))
	admin := srv.As(pinned.Str("accessToken"))
	equal(t, path, admin.Must(pinnedView).Value, pinned.At("view").Value)
	wantWholeAuditLog(t, db, testSecret)

	// The sort keys of these two orders are computed after the migration that adds them.
	everyone := admin.Must(listUsers).List("users.nodes")
	for _, field := range (names{"NAME", "EMAIL"}) {
		equal(t, field, walkPages(admin, vars{"first": 1, "order": vars{"field": field}}), idsInOrder(everyone, field, "ASC", false))
	}

	admin.RefreshToken = pinned.Str("refreshToken")
	admin.TryRefresh().Data()
	srv.As(pinned.Str("apiKey")).TryMe().Data()
	app := &authenticatorApp{t: t, srv: srv, key: pinned.Str("totpKey")}
	for _, code := range []string{app.nextCode(), pinned.Str("backupCode")} {
		tryLoginWith(srv, "ÁDA", code).Data().Want("login.user.username", "Áda")
	}
	srv.Anonymous().TryLogin("peppered", "impo").Data()
	srv.Anonymous().TryLogin("long", strings.Repeat("界", 30)).Data()
	admin.Must(restoreBackup, vars{"id": pinned.Str("view.userBackups.nodes.0.id")})
	srv.Login("gone")
}

func pinDatabase(t *testing.T, db testenv.Database) {
	t.Helper()
	srv := rostertest.Start(t, db, testSecret)
	path := filepath.Join("testdata", fmt.Sprintf("v%d.%s.", srv.App.Store.Migrated.To, db.Engine))
	if _, err := os.Stat(path + "sql"); err == nil {
		return
	}
	admin := srv.Setup()
	admin.TryCreateRole(vars{"name": "analyst", "permissions": names{"dag.read"}, "restrictions": vars{"pages": 3}}).Data()
	admin.NewGroup("staff", "analyst")
	ada := admin.NewUser("Áda", "viewer")
	admin.Update(ada.ID, vars{
		"email": "ada@example.com", "lastName": "界 😀", "groups": names{"staff"}, "tags": names{"VIP"}, "preferences": vars{"timezone": "Europe/London"},
		"access": vars{"grants": names{"invoice.send"}, "denials": names{"dag.read"}, "restrictions": vars{"invoice.send": vars{"max": 2}}}, "createMissing": true,
	})
	app := enrollTOTP(t, srv, ada, ada.ID)
	script, _ := admin.NewKey(vars{"name": "cron", "permissions": names{"user.view"}})
	own(admin, ada.ID, "hosts", "web-1")
	admin.Must(recordActivity, vars{"entries": vars{"userId": ada.ID, "type": "app", "action": "print", "target": vars{"page": 1}, "durationMs": 5}})
	admin.Create(vars{"username": "long", "password": strings.Repeat("界", 30)})
	deleteWithBackup(admin, admin.NewUser("gone", "guest").ID)
	importText(t, db, true, `{"username": "peppered", "passwordHash": "`+bcryptHash+`", "identities": [{"provider": "oidc", "issuer": "https://id.example", "subject": "1"}]}`,
		"--pepper=rt me", testSecret)
	admin.Must(rotateKey)

	facts := vars{
		"madeAt": srv.Now(), "accessToken": admin.Token, "refreshToken": admin.RefreshToken, "apiKey": script.Token,
		"totpKey": app.key, "backupCode": app.backupCodes[0], "view": admin.Must(pinnedView).Value,
	}
	srv.Stop()
	check(t, os.WriteFile(path+"json", []byte(models.JSON(facts)+"\n"), 0o644))
	check(t, os.WriteFile(path+"sql", []byte(strings.Join(dumpAsSQL(t, db), ";\n")+";\n"), 0o644))
}

// dumpAsSQL has the engine itself quote each value.
func dumpAsSQL(t *testing.T, db testenv.Database) (statements names) {
	t.Helper()
	for _, table := range append(names{"schema_migrations"}, store.Tables...) {
		definitions := db.Query(t, map[string]string{
			testenv.SQLite: "SELECT sql FROM sqlite_master WHERE sql IS NOT NULL AND tbl_name = '" + table + "' ORDER BY rowid",
			testenv.MySQL:  "SHOW CREATE TABLE " + table,
		}[db.Engine])
		for _, definition := range definitions {
			statements = append(statements, strings.TrimPrefix(definition, table+" "))
		}
		values := db.Query(t, map[string]string{
			testenv.SQLite: `SELECT group_concat('quote("' || name || '")', ' || '', '' || ') FROM pragma_table_info('` + table + `')`,
			testenv.MySQL: "SELECT CONCAT('CONCAT_WS('', '', ', GROUP_CONCAT('QUOTE(CONVERT(`', column_name, '` USING utf8mb4))' ORDER BY ordinal_position), ')') " +
				"FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = '" + table + "'",
		}[db.Engine])[0]
		for _, row := range db.Query(t, "SELECT "+values+" FROM "+table) {
			statements = append(statements, "INSERT INTO "+table+" VALUES ("+row+")")
		}
	}
	return statements
}
