package tests

import (
	"fmt"
	"io"
	"mime/multipart"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

// Hashes that other implementations made. The last is of 100 x's, the rest of oldPassword.
const (
	oldPassword  = "import me"
	bcryptHash   = "$2y$04$abcdefghijklmnopqrstuuvBEHA7q8N6uHfO3lVwmJIow2juWrpSO"
	argonHash    = "$argon2id$v=19$m=64,t=2,p=2$c2FsdHNhbHQ$1INiy3mhSkNcIYTw/VupDjgGBnvxYbQlbDCvX9J4TIY"
	pbkdf2Hash   = "pbkdf2_sha256$1000$salt$t64glJbOK70ae3sgVotehWNWaFnu3vNt3qfxOuZ6m64="
	longPassHash = "$2b$04$abcdefghijklmnopqrstuubzadhGtS2zEF.gu0yd0opP6cVzb.e0i"
)

func importText(t testing.TB, db testenv.Database, wantSuccess bool, content string, flags ...string) string {
	t.Helper()
	return runCommand(t, db, wantSuccess, "", append(names{"import", writeFile(t, "users.txt", content)}, flags...)...)
}

func upload(t testing.TB, caller *client, query string, options vars, content string) *rostertest.Response {
	t.Helper()
	var body strings.Builder
	form := multipart.NewWriter(&body)
	check(t, form.WriteField("operations", models.JSON(vars{"query": query, "variables": vars{"file": nil, "options": options}})))
	check(t, form.WriteField("map", `{"0": ["variables.file"]}`))
	file, err := form.CreateFormFile("0", "users.csv")
	check(t, err)
	fmt.Fprint(file, content)
	check(t, form.Close())
	return caller.With("Content-Type", form.FormDataContentType()).Do("POST", "/graphql", body.String())
}

func TestImportKeepsIDsDatesAndPasswordsWhileServing(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		file := "\ufeffID;User Name;E-mail;Password Hash;Password;Role;Groups;Created At;Shoe Size\r\n" +
			"007;ada;;" + bcryptHash + ";;viewer;staff;2020-02-03 04:05:06;9\r\n" +
			";bob;;" + argonHash + ";;;;;\r\n" +
			";;cy@example.com;" + pbkdf2Hash + ";;;;;\r\n" +
			";cy;;;" + oldPassword + ";;;;\r\n" +
			";;admin@example.com;;;;;;\r\n" +
			";long;;" + longPassHash + ";;;;;\r\n"
		contains(t, importText(t, srv.DB, true, file, "--dry-run"), "6 new", "nothing was written")
		admin.Must(`{ users { totalCount } groups { totalCount } }`).Want("users.totalCount", 1).Want("groups.totalCount", 0)
		contains(t, importText(t, srv.DB, true, file), `Ignored columns: ["Shoe Size"]`, "New groups", "6 new")
		contains(t, importText(t, srv.DB, true, file), "0 new, 0 updated, 6 unchanged")

		admin.User("007").Want("createdAt", "2020-02-03T04:05:06Z").Want("role.name", "viewer")
		admin.Must(`{ searchUsers(query: "example") { nodes { username } } }`).Want("searchUsers.nodes.username", names{"cy2", "admin2"})
		for range 2 {
			for _, login := range []string{"ada", "bob", "cy@example.com", "cy"} {
				srv.Anonymous().TryLogin(login, oldPassword).Data()
			}
			srv.Anonymous().TryLogin("long", strings.Repeat("x", 100)).Data()
		}
		srv.Anonymous().TryLogin("long", strings.Repeat("x", 72)).FailsWith(models.ErrInvalidCredentials)
		omits(t, dumpSQL(t, srv.DB), "$argon2", "pbkdf2", oldPassword)
		wantWholeAuditLog(t, srv.DB)
	})
}

func TestImportListsEveryProblemAndWritesNothing(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		file := "username,E-mail,hash,password,role,active\n" +
			"good,good@example.com,,,,yes\n" +
			"bad,not an address,$6$secret$salt,,wizard,\n" +
			"GOOD,,,hunter2,,perhaps\n" +
			"admin,,,,viewer,\n" +
			",,,,guest,\n"
		output := importText(t, srv.DB, false, file)
		contains(t, output, `row 3, column "hash": The hash is of an unknown kind`, `row 3, column "E-mail"`, `row 3, column "role"`,
			`row 4, column "active"`, `row 4, column "password"`, `row 4, column "username": username is also in an earlier row`,
			`row 5, column "username": username is that of an existing user`, "row 6", "nothing was written")
		omits(t, output, "secret", "hunter2")
		admin.Must(`{ users { totalCount } }`).Want("users.totalCount", 1)

		contains(t, importText(t, srv.DB, false, file, "--on-conflict=update"), "row 5: The last active admin")
		contains(t, importText(t, srv.DB, true, file, "--skip-invalid", "--on-conflict=skip"), "1 new, 0 updated, 0 unchanged, 1 skipped, 3 invalid")
		admin.Must(`{ users { nodes { username } } }`).Want("users.nodes.username", names{"admin", "good"})
	})
}

func TestImportUpdatesOnlyWhatTheRowHas(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "viewer")
		admin.Update(ada.ID, vars{"alias": "countess"})
		file := `{"username": "ada", "lastName": "Lovelace", "role": "cashier", "passwordHash": "` + bcryptHash + `"}`
		contains(t, importText(t, srv.DB, false, file, "--on-conflict=update"), "cashier")
		flags := names{"--on-conflict=update", "--create-roles", "--pepper=rt me"}
		contains(t, importText(t, srv.DB, true, file, flags...), "New roles", "1 updated")
		contains(t, importText(t, srv.DB, true, file, flags...), "1 unchanged")
		admin.User(ada.ID).Want("lastName", "Lovelace").Want("alias", "countess").Want("role.name", "cashier")
		ada.TryMe().FailsWith(models.ErrSessionEnded)
		srv.Anonymous().TryLogin("ada", "impo").Data()
	})
}

func TestImportReadsThePepperFromAFile(t *testing.T) {
	srv, _ := rostertest.One(t)
	importing := command(t, srv.DB, "import", writeFile(t, "users.csv", "username,hash\nada,"+bcryptHash+"\n"))
	importing.Env = append(importing.Env, "ROSTER_IMPORT_PEPPER_FILE="+writeFile(t, "pepper", "rt me\n"))
	omits(t, outputOf(t, importing, true), "ROSTER_IMPORT_PEPPER_FILE")
	srv.Anonymous().TryLogin("ada", "impo").Data()
}

func TestImportRunAgainFinishesWhatWasLeft(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		rows := func(n int) string { return "email,hash\n" + numbered(n, "info@host#.example,"+bcryptHash+"\n") }
		contains(t, importText(t, db, true, rows(2000)), "No user is an admin")
		contains(t, importText(t, db, true, rows(2100)), "100 new, 0 updated, 2000 unchanged")
		equal(t, "usernames", db.Query(t, "SELECT COUNT(DISTINCT username) FROM users"), names{"2100"})
	})
}

func TestUploadReportsAndPreviews(t *testing.T) {
	_, admin := rostertest.One(t)
	const query = `mutation($file: Upload!, $options: ImportOptions!) { importUsers(file: $file, options: $options) {
	  format written created invalid problems { row column } preview { username outcome } } }`
	file := "username,email\nada,\nbob,broken\n"
	upload(t, admin, query, vars{}, file).Data().At("importUsers").Want("written", false).
		Want("problems", []vars{{"row": "row 3", "column": "email"}}).Want("preview.outcome", names{"CREATED", "INVALID"})
	upload(t, admin, query, vars{"skipInvalid": true}, file).Data().Want("importUsers.written", true).Want("importUsers.created", 1)
	admin.Must(auditLog, vars{"filter": vars{"actorId": admin.ID}}).Want("auditLog.nodes.targetUser.username", names{"ada"})

	upload(t, admin, query, vars{}, "\x00\x01\x02\x03").Want("errors.0.extensions.code", models.CodeBadUserInput)
	admin.Try(query, vars{"file": "text", "options": vars{}}).Invalid("file")
	upload(t, admin, `mutation($file: JSONObject) { createUser(input: {username: "x", preferences: $file}) { user { id } } }`, nil, file).Invalid("file")
}

func TestExportImportsBackUnchanged(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		for i, text := range []string{`=HYPERLINK("x")`, "+1", "'quoted", " spaced, out ", "", "007", "界"} {
			admin.Create(vars{
				"username": fmt.Sprint("-user", i), "alias": text, "lastName": text, "password": goodPassword, "active": i%2 == 0, "mustChangePassword": i == 3, "role": builtInRoles[i],
				"tags": names{"a,b", "@c"}, "groups": names{"one; two"}, "preferences": vars{"n": i, "text": text}, "createMissing": true,
				"access": vars{"grants": names{"new.one"}, "denials": names{"dag.run"}, "restrictions": vars{"new.one": vars{"max": 1}}},
			})
		}
		want := readFile(t, exportTo(t, srv.DB, "jsonl"))
		omits(t, runCommand(t, srv.DB, true, "", "export"), "$2a$")
		omits(t, readFile(t, exportTo(t, srv.DB, "csv")), `,=HYPER`, `,"=HYPER`, ",+1", ",-user")
		developer := admin.Must(listUsers, vars{"filter": vars{"search": "-user2"}}).Str("users.nodes.0.id")
		for _, format := range []string{"jsonl", "csv", "dagu"} {
			srv.Run(format, func(t *testing.T) {
				path, fresh := exportTo(t, srv.DB, format), testenv.NewDatabase(t, testenv.SQLite)
				contains(t, runCommand(t, fresh, true, "", "import", path), "8 new")
				equal(t, "users", readFile(t, exportTo(t, fresh, "jsonl")), want)
				contains(t, runCommand(t, srv.DB, true, "", "import", path), "8 unchanged")
				rostertest.Start(t, fresh).Login("-user2").User(developer).Want("role.name", "developer")
			})
		}
	})
}

func setTempFolder(t *testing.T, folder string) {
	t.Helper()
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
}

func TestUploadWorksWithoutATemporaryFolder(t *testing.T) {
	admin := rostertest.Empty(t).Setup()
	setTempFolder(t, filepath.Join(t.TempDir(), "missing"))
	upload(t, admin, importUsers, vars{}, "username\nada\n").Data().Want("importUsers.created", 1)
}

// atEnd is an empty reader that runs when it is reached.
type atEnd func()

func (run atEnd) Read([]byte) (int, error) {
	run()
	return 0, io.EOF
}

func TestUploadWaitsInEitherFolderAndHasNoNameThere(t *testing.T) {
	srv := rostertest.Empty(t)
	usable := t.TempDir()
	// No folder can be made under a file.
	missing := filepath.Join(writeFile(t, "value", ""), "missing")
	// What is there in the middle of an upload is what a kill would leave.
	wantNoFile := func() {
		files, err := filepath.Glob(filepath.Join(usable, "*"))
		check(t, err)
		if files != nil && runtime.GOOS != "windows" {
			t.Errorf("the upload is at %v", files)
		}
	}
	try := func(dataDir, tempDir string) (*models.ImportReport, error) {
		setTempFolder(t, tempDir)
		file := io.MultiReader(strings.NewReader("username,hash\nada,"+bcryptHash+"\n"), atEnd(wantNoFile))
		return srv.App.Importer.RunUpload(models.WithActor(t.Context(), models.SystemActor), file, dataDir, models.ImportOptions{DryRun: true})
	}
	for _, folders := range [][2]string{{usable, missing}, {missing, usable}, {"", usable}, {filepath.Join(t.TempDir(), "new"), missing}} {
		report, err := try(folders[0], folders[1])
		check(t, err)
		equal(t, "new users", report.Created, 1)
	}

	_, err := try(missing, missing)
	contains(t, err.Error(), "ROSTER_DATA_DIR")
	omits(t, err.Error(), missing)
}
