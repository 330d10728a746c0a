package userfile_test

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/transfer/userfile"
	"github.com/roster/roster/models"
)

var awkwardPieces = []string{
	"", " ", "'", `"`, ",", ";", "|", "\t", "\r", "\n", "\r\n", "=", "+", "-", "@", "＝", "[", "]", "{", "}", `\`, `\N`, "NULL", "007", "1E+5",
	"#N/A", "ada", "é", "界", "\u00a0", "\ufeff", "\ufffd", "\x00", "\x1a", "administrator", "admin", "viewer", `="`, "```", "/", "..",
}

type generator struct{ *rand.Rand }

func sometimes[T any](g generator, content T) T {
	if g.IntN(3) == 0 {
		return *new(T)
	}
	return content
}

func (g generator) text() string {
	var text strings.Builder
	for range g.IntN(4) {
		text.WriteString(awkwardPieces[g.IntN(len(awkwardPieces))])
	}
	return text.String()
}

func (g generator) list() []string {
	return sometimes(g, []string{g.text(), g.text()}[:g.IntN(3)])
}

func (g generator) object() models.Object {
	full := models.Object{g.text(): map[string]any{"n": json.Number("12345678901234567890"), "list": []any{g.text(), nil, true}}}
	return sometimes(g, []models.Object{{}, full}[g.IntN(2)])
}

func (g generator) time() *time.Time {
	return sometimes(g, new(time.UnixMicro(g.Int64N(280e15)-30e15).UTC()))
}

func randomUsers(count int) []*models.PortableUser {
	g := generator{rand.New(rand.NewPCG(1, 2))}
	text := func() *string { return sometimes(g, new(g.text())) }
	flag := func() *bool { return sometimes(g, new(g.IntN(2) == 0)) }
	users := make([]*models.PortableUser, count)
	for i := range users {
		users[i] = &models.PortableUser{
			ID: new(g.text() + "i" + strconv.Itoa(i)), Username: new(g.text()), Email: text(), Name: text(), FirstName: text(), LastName: text(), Alias: text(),
			Role: sometimes(g, new([]string{"administrator", "admin", "viewer", "r" + g.text()}[g.IntN(4)])), Active: flag(),
			Provider: sometimes(g, new([]models.AuthProvider{models.ProviderLocal, models.ProviderLDAP, models.ProviderOIDC}[g.IntN(3)])),
			Groups:   g.list(), Tags: g.list(), Grants: g.list(), Denials: g.list(), Restrictions: g.object(), Preferences: g.object(),
			PasswordHash: sometimes(g, new(bcryptHash)), MustChangePassword: flag(), EmailPending: flag(),
			Identities: sometimes(g, []models.PortableIdentity{{Provider: models.ProviderOIDC, Issuer: "i" + g.text(), Subject: "s" + g.text()}}),
			CreatedAt:  g.time(), UpdatedAt: g.time(), LastLoginAt: g.time(), PasswordChangedAt: g.time(),
		}
	}
	return users
}

func writeAll(t *testing.T, writer userfile.Writer, users ...*models.PortableUser) {
	t.Helper()
	for _, user := range users {
		expect.NoError(t, writer.Write(user))
	}
	expect.NoError(t, writer.Close())
}

func wantBack(t *testing.T, path string, users []*models.PortableUser) {
	t.Helper()
	file, rows := read(t, path, userfile.Options{})
	if len(rows) != len(users) || len(file.IgnoredColumns) > 0 {
		t.Fatalf("got %d of %d users, ignoring %q", len(rows), len(users), file.IgnoredColumns)
	}
	byID := map[string]*userfile.Row{}
	for _, row := range rows {
		byID[models.Text(row.User.ID)] = row
	}
	for _, user := range users {
		if row := byID[*user.ID]; row == nil || len(row.Problems) > 0 || !reflect.DeepEqual(&row.User, user) {
			t.Fatalf("wrote\n%s\nread\n%s", models.JSON(user), models.JSON(row))
		}
	}
}

func TestExportsReadBackUnchanged(t *testing.T) {
	for name, open := range map[string]func(io.Writer) userfile.Writer{
		"JSON Lines": userfile.NewJSONLines,
		"CSV":        func(w io.Writer) userfile.Writer { return userfile.NewCSV(w, true) },
	} {
		t.Run(name, func(t *testing.T) {
			var out strings.Builder
			users := randomUsers(3000)
			writeAll(t, open(&out), users...)
			wantBack(t, save(t, out.String()), users)
		})
	}
}

func TestCSVHasNoFormulasAndNoUnaskedHashes(t *testing.T) {
	var out strings.Builder
	writeAll(t, userfile.NewCSV(&out, false), randomUsers(1000)...)
	rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil || strings.Contains(out.String(), bcryptHash) {
		t.Fatalf("got %v, or a hash", err)
	}
	formula := regexp.MustCompile(`(^|;)\s*[-=+@＝]`)
	for _, row := range rows {
		for _, cell := range row {
			if formula.MatchString(cell) {
				t.Fatalf("a spreadsheet may run %q", cell)
			}
		}
	}
}

func writeDagu(t *testing.T, users ...*models.PortableUser) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "users")
	writer, err := userfile.NewDaguFolder(folder)
	expect.NoError(t, err)
	writeAll(t, writer, users...)
	return folder
}

func TestADaguFolderReadsBackUnchanged(t *testing.T) {
	var users []*models.PortableUser
	for _, u := range randomUsers(400) {
		if u.MustChangePassword != nil && !*u.MustChangePassword {
			u.MustChangePassword = nil
		}
		if u.Identities != nil {
			u.Identities = append(u.Identities, models.PortableIdentity{Provider: models.ProviderLDAP, Issuer: "ldap", Subject: *u.ID})
		}
		if u.Role != nil && u.Active != nil && u.Provider != nil {
			users = append(users, u)
		}
	}
	folder := writeDagu(t, users...)
	wantBack(t, folder, users)
	_, err := userfile.NewDaguFolder(folder)
	wantRefusal(t, err, "not empty", folder)
}

func TestNobodyGainsAccessInDagu(t *testing.T) {
	for _, c := range []struct {
		role, denial, want string
		disabled           bool
	}{
		{"developer", "host_management", "developer", false},
		{"user", "", "viewer", true},
		{"guest", "", "viewer", true},
		{"developer", "dag.write", "viewer", true},
		{"admin", "user.delete", "viewer", true},
	} {
		t.Run(c.role+" "+c.denial, func(t *testing.T) {
			path := filepath.Join(writeDagu(t, &models.PortableUser{ID: new("1"), Username: new("ada"), Role: &c.role, Denials: strings.Fields(c.denial)}), "1.json")
			var got struct {
				Role     string
				Disabled bool `json:"is_disabled"`
			}
			content, _ := os.ReadFile(path)
			if err := json.Unmarshal(content, &got); err != nil || got.Role != c.want || got.Disabled != c.disabled {
				t.Errorf("%+v gave %s, %v", c, content, err)
			}
			if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 {
				t.Errorf("got %v, %v, want a private file", info, err)
			}
		})
	}
}
