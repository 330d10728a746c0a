package importer

import (
	"hash/maphash"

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

func (c claims) has(kind, value string) bool {
	_, taken := c.taken[c.digest(kind, value)]
	return taken
}

func (c claims) add(kind, value string) { c.taken[c.digest(kind, value)] = struct{}{} }

// addRow gives the row a problem for each value that an earlier row has claimed.
func (c claims) addRow(row *pending) {
	claim := func(field, kind, value string) {
		if value != "" && c.has(kind, value) {
			row.refuse(field, field+" is also in an earlier row.")
		}
		c.add(kind, value)
	}
	username := models.NameKey(models.Text(row.Username))
	email := models.NameKey(models.Text(row.Email))
	claim("id", "id", models.Text(row.ID))
	claim("username", "login", username)
	if email != username {
		claim("email", "login", email)
	}
	for _, identity := range row.Identities {
		claim("identities", "identity", identity.Identity().ID())
	}
}
