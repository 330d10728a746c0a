package tests

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

const someSecret = "thirty-two characters of secret."

func TestSecretsAreReadFromFiles(t *testing.T) {
	t.Parallel()
	db := testenv.NewDatabase(t, testenv.MySQL)
	cmd := command(t, db, "migrate")
	cmd.Env = append(cmd.Env, "ROSTER_DATABASE=", "ROSTER_DATABASE_FILE="+writeFile(t, "value", db.URL+"\n"), "ROSTER_SECRET_FILE="+writeFile(t, "value", someSecret+"\n"))
	output := outputOf(t, cmd, true)
	contains(t, output, "Migrated MySQL")
	omits(t, output, "WARN")
	equal(t, "files in the data folder", filesIn(t, db.DataDir), names{})

	srv := rostertest.Start(t, db, "--secret="+someSecret, "--admin-username=admin",
		"--admin-password-file="+writeFile(t, "value", "\ufeff"+goodPassword+"\r\n"), "--metrics-token-file="+writeFile(t, "value", "for metrics\n"))
	srv.Login("admin").TryMe().Data()
	srv.As("for metrics").Get("/metrics").Is(200)
}

func filesIn(t *testing.T, folder string) names {
	t.Helper()
	entries, err := os.ReadDir(folder)
	check(t, err)
	found := names{}
	for _, entry := range entries {
		found = append(found, entry.Name())
	}
	return found
}

func TestEverySecretSettingHasAFileThatIsRead(t *testing.T) {
	t.Parallel()
	help := runCommand(t, testenv.NewDatabase(t, testenv.SQLite), true, "", "--help")
	secrets := regexp.MustCompile(`--((?:[a-z-]+-)?(?:password|secret|token)|database|sms-webhook-url)=`).FindAllStringSubmatch(help, -1)
	equal(t, "enough secret settings were found", len(secrets) >= 10, true)
	for _, match := range secrets {
		t.Run(match[1], func(t *testing.T) {
			flag := match[1]
			_, err := config.Parse("--"+flag+"=hunter2", "--"+flag+"-file="+writeFile(t, "value", "hunter3"))
			contains(t, fmt.Sprint(err), config.Variable(flag)+"_FILE differ")
			omits(t, fmt.Sprint(err), "hunter")
		})
	}
}

func TestASecretFileThatCannotServeStopsStartUp(t *testing.T) {
	t.Parallel()
	db := testenv.NewDatabase(t, testenv.SQLite)
	for file, cause := range map[string]string{
		"mysql://u:hunter2@127.0.0.1/db":                "cannot open the file",
		t.TempDir():                                     "cannot read the file",
		writeFile(t, "value", "\n"):                     "the file is empty",
		writeFile(t, "value", "\xff\xfeh\x00u\x00"):     "UTF-8 text",
		writeFile(t, "value", "SQLite format 3\x00..."): "UTF-8 text",
	} {
		t.Run(cause, func(t *testing.T) {
			refusal := wantRefusal(t, db, cause, "--database-file="+file)
			contains(t, refusal, "ROSTER_DATABASE_FILE")
			omits(t, refusal, "hunter2")
		})
	}
	equal(t, "files in the data folder", filesIn(t, db.DataDir), names{})
	wantRefusal(t, db, "not counting a last newline", "--secret-file="+writeFile(t, "value", someSecret[1:]+"\n"))
	rostertest.Start(t, db, "--secret="+someSecret, "--secret-file="+writeFile(t, "value", someSecret+"\n"))
}

func TestALastNewlineInTheSecretMakesNoDifference(t *testing.T) {
	t.Parallel()
	endings := names{"", "\n", "\r\n"}
	for _, madeWith := range endings {
		t.Run(strconv.Quote(madeWith), func(t *testing.T) {
			// Format 4 derived its keys from the secret as it was given.
			db := testenv.NewDatabase(t, testenv.SQLite)
			runCommand(t, db, true, "", "migrate", "--secret="+someSecret)
			keyring, err := secret.NewKeyring(someSecret + madeWith)
			check(t, err)
			db.Exec(t, "UPDATE settings SET value = 'id:"+keyring.Hash("secret_check", "id")+"'; DELETE FROM signing_keys")

			admin := rostertest.Start(t, db, "--secret="+someSecret+madeWith).Setup()
			script, _ := admin.NewKey(vars{"name": "cron"})
			equal(t, "the key's hash", db.Query(t, "SELECT hash FROM api_keys"), names{keyring.Hash("api key", script.Token)})
			for _, given := range endings {
				script.On(rostertest.Start(t, db, "--secret-file="+writeFile(t, "value", someSecret+given))).TryMe().Data()
			}
			wantRefusal(t, db, "is not the secret", "--secret="+someSecret+" ")
		})
	}
}

func TestUnknownVariablesAreNamedWithTheNearestSetting(t *testing.T) {
	t.Parallel()
	nearest := map[string]string{
		"ROSTER_DATABSE":        "ROSTER_DATABASE",
		"ROSTER_DATABASE_URL":   "ROSTER_DATABASE",
		"ROSTER_SECRET_KEY":     "ROSTER_SECRET",
		"ROSTER_SECRET_FIEL":    "ROSTER_SECRET_FILE",
		"ROSTER_PORT":           "ROSTER_LISTEN",
		"ROSTER_DATADIR":        "ROSTER_DATA_DIR",
		"ROSTER_ADMIN_USER":     "ROSTER_ADMIN_USERNAME",
		"ROSTER_TRUSTED_PROXY":  "ROSTER_TRUSTED_PROXIES",
		"ROSTER_IMPORT_PEPPERS": "ROSTER_IMPORT_PEPPER",
	}
	cmd := command(t, testenv.NewDatabase(t, testenv.SQLite), "version")
	cmd.Env = append(cmd.Env, "ROSTER_IMPORT_PEPPER=hunter2", "ROSTERS=3")
	for name := range nearest {
		cmd.Env = append(cmd.Env, name+"=hunter2")
	}
	output := outputOf(t, cmd, true)
	for name, setting := range nearest {
		contains(t, output, "variable="+name+" nearest="+setting+"\n")
	}
	equal(t, "warnings", strings.Count(output, "level=WARN"), len(nearest))
	omits(t, output, "hunter2")
}
