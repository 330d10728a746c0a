package directory

import (
	"cmp"
	"strconv"
	"time"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// owners says which users have the sign-in keys and identities of a batch.
type owners struct{ logins, identities map[string]string }

// matchRows finds each row's user: by id, or else by username, or else by email.
func matchRows(db store.Reader, rows []*ImportRow) (*owners, error) {
	var keys, identityIDs, userIDs []string
	for _, row := range rows {
		keys = append(keys, row.LoginKeys()...)
		if row.Username == nil {
			keys = append(keys, models.NameKey(models.NewUser{Email: row.Email}.User().Username))
		}
		for _, identity := range row.Identities {
			identityIDs = append(identityIDs, identity.Identity().ID())
		}
		if row.ID != nil {
			userIDs = append(userIDs, *row.ID)
		}
	}
	logins, loginsErr := db.LoginOwners(keys)
	identities, identitiesErr := db.IdentityOwners(identityIDs)
	for _, id := range logins {
		userIDs = append(userIDs, id)
	}
	users, usersErr := db.UsersByID(userIDs)
	if err := cmp.Or(loginsErr, identitiesErr, usersErr); err != nil {
		return nil, err
	}
	var matched []string
	for _, row := range rows {
		if row.existing = users[models.Text(row.ID)]; row.existing == nil {
			row.existing = users[logins[models.NameKey(models.Text(cmp.Or(row.Username, row.Email)))]]
		}
		if row.existing != nil {
			matched = append(matched, row.existing.ID)
		}
	}
	hashes, err := db.PasswordHashes(matched)
	for _, row := range rows {
		row.existingHash = hashes[row.ExistingID()]
	}
	return &owners{logins, identities}, err
}

// ExistingID is the id of the user whom the row was found to be about, or "".
func (r *ImportRow) ExistingID() string {
	if r.existing == nil {
		return ""
	}
	return r.existing.ID
}

func (r *ImportRow) matchedBy() string {
	switch {
	case models.Text(r.ID) == r.ExistingID():
		return "id"
	case r.Username != nil:
		return "username"
	default:
		return "email"
	}
}

func (r *ImportRow) matchedByPendingEmail() bool {
	return r.matchedBy() != "id" && isPendingEmail(r.existing, models.Text(cmp.Or(r.Username, r.Email)))
}

// clashes lists what the row has that belongs to some other user.
func (r *ImportRow) clashes(known *owners) (problems models.Violations) {
	check := func(field, owner string) {
		if owner != "" && owner != r.ExistingID() {
			problems.Add(field, "conflict", "belongs to another user")
		}
	}
	check("username", known.logins[models.NameKey(models.Text(r.Username))])
	check("email", known.logins[models.NameKey(models.Text(r.Email))])
	for _, identity := range r.Identities {
		check("identities", known.identities[identity.Identity().ID()])
	}
	return problems
}

func (r *ImportRow) newLinks(known *owners, userID string, now time.Time) (links []*models.LinkedIdentity) {
	for _, identity := range r.Identities {
		if link := identity.Identity().LinkTo(userID, now); known.identities[link.ID] == "" {
			links = append(links, link)
		}
	}
	return links
}

// importedUsername is freeUsername for a file, whose later rows have first
// claim to the names that they spell out.
func (w *Write) importedUsername(state *Import, name string, known *owners) (string, error) {
	if state.numbers == nil {
		state.numbers = map[string]int{}
	}
	key := models.NameKey(name)
	if known.logins[key] == "" && !state.InFile(key) {
		known.logins[key] = "this batch"
		return name, nil
	}
	stem := models.CutBytes(name, models.MaxUsernameLength-roomForNumber)
	for stemKey := models.NameKey(stem); ; {
		state.numbers[stemKey] = max(state.numbers[stemKey], 1) + 1
		numbered := stem + strconv.Itoa(state.numbers[stemKey])
		if key = models.NameKey(numbered); known.logins[key] != "" || state.InFile(key) {
			continue
		}
		if taken, err := w.isAnothersLogin(numbered, ""); err != nil || !taken {
			known.logins[key] = "this batch"
			return numbered, err
		}
	}
}
