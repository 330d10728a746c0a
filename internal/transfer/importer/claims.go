package importer

import (
	"hash/maphash"

	"github.com/roster/roster/internal/transfer/userfile"
	"github.com/roster/roster/models"
)

// claims finds the ids, sign-in names, identities and existing users that two rows
// share. It keeps 64-bit digests, so that a million rows take tens of megabytes.
type claims struct {
	seed  maphash.Seed
	taken map[uint64]struct{}
}

func newClaims() claims { return claims{maphash.MakeSeed(), map[uint64]struct{}{}} }

func (c claims) digest(kind, value string) uint64 {
	return maphash.Comparable(c.seed, [2]string{kind, value})
}

func (c claims) hasLogin(key string) bool {
	_, taken := c.taken[c.digest("login", key)]
	return taken
}

func (c claims) hasUser(id string) bool {
	_, taken := c.taken[c.digest("user", id)]
	return taken
}

// addUser notes the existing user whom a row is about, if there is one.
func (c claims) addUser(id string) {
	if id != "" {
		c.taken[c.digest("user", id)] = struct{}{}
	}
}

func (c claims) add(row *userfile.Row) (problems []*models.ImportProblem) {
	claim := func(field, kind, value string) {
		digest := c.digest(kind, value)
		if _, taken := c.taken[digest]; taken && value != "" {
			problems = append(problems, problemIn(row, field, field+" is also in an earlier row."))
		}
		c.taken[digest] = struct{}{}
	}
	user := &row.User
	username, email := models.NameKey(models.Text(user.Username)), models.NameKey(models.Text(user.Email))
	claim("id", "id", models.Text(user.ID))
	claim("username", "login", username)
	if email != username {
		claim("email", "login", email)
	}
	for _, identity := range user.Identities {
		claim("identities", "identity", identity.Identity().ID())
	}
	return problems
}
