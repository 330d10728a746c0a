package importer

import (
	"cmp"
	"context"
	"errors"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// errChangedSinceCheck stops an import when a row that passed the check is refused.
var errChangedSinceCheck = models.NewError(models.CodeConflict, "CHANGED_SINCE_CHECK",
	"The directory or the file has changed since the check, so that a row now has a problem.")

// candidate is a row on its way in.
type candidate struct {
	models.PortableUser
	// MayCreateRole creates the row's role if it is unknown.
	MayCreateRole bool
	// Hash is what to store for the row's password, if it has one.
	Hash string
	// Refused rows are known to be invalid. They are checked for further problems.
	Refused bool

	Outcome  models.ImportOutcome
	Problems models.Violations
	// AdminChange is 1 if the row adds an active admin, and -1 if it takes one away.
	AdminChange int

	// existing is the user whom the row is about, with their hash.
	existing     *models.User
	existingHash string
}

// fileState is the state that the batches of one file share.
type fileState struct {
	OnConflict  models.OnConflict
	SkipInvalid bool
	// Writing is false during the check, which writes nothing.
	Writing bool
	// InFile reports whether some row of the file has this sign-in key.
	InFile func(key string) bool
	// Reached reports whether a row of an earlier batch was about this user.
	Reached func(userID string) bool

	// numbering is for the usernames that come from an email.
	numbering users.Numbering
}

// transaction is one attempt at one transaction of an import.
type transaction struct {
	*Service
	w      *directory.Write
	state  *fileState
	owners *owners
	// reached holds the ids of the users whom its rows were about so far.
	reached map[string]bool
}

// importRows decides each row's outcome and writes the good rows in one
// transaction. It returns what it created for them in the catalog.
//
// The check leaves it to the caller to see that an admin remains, since that
// depends on the whole file.
func (s *Service) importRows(ctx context.Context, state *fileState, rows []*candidate) (created directory.CatalogNames, err error) {
	if err := s.hashPlainPasswords(ctx, state, rows); err != nil {
		return nil, err
	}
	err = s.Directory.WriteOrTry(ctx, !state.Writing, func(w *directory.Write) error {
		owners, err := matchRows(w.Read, rows)
		if err := cmp.Or(err, w.CheckManagementOn()); err != nil {
			return err
		}
		if created, err = createNamed(w, state, rows); err != nil {
			return err
		}
		batch := &transaction{Service: s, w: w, state: state, owners: owners, reached: map[string]bool{}}
		return batch.run(rows)
	})
	if err != nil {
		return nil, err
	}
	return created, nil
}

func (b *transaction) run(rows []*candidate) error {
	var (
		fresh      []store.ImportedUser
		links      []*models.LinkedIdentity
		anyInvalid bool
	)
	for _, row := range rows {
		user, err := b.importRow(row)
		if err != nil {
			return err
		}
		anyInvalid = anyInvalid || row.Outcome == models.RowInvalid
		if !b.state.Writing || !row.Writes() {
			continue
		}
		links = append(links, row.newLinks(b.owners, user.ID, b.w.Now)...)
		if row.Outcome == models.RowUpdated {
			continue
		}
		if row.Username == nil {
			if user.Username, err = b.freeUsername(user.Username); err != nil {
				return err
			}
		}
		fresh = append(fresh, store.ImportedUser{User: user, PasswordHash: row.Hash, LastLoginAt: row.LastLoginAt})
	}
	switch {
	case !b.state.Writing:
		return nil
	case anyInvalid && !b.state.SkipInvalid:
		return errChangedSinceCheck
	default:
		return b.addNew(fresh, links)
	}
}

// Writes reports whether the row's outcome adds or changes a user.
func (r *candidate) Writes() bool {
	return r.Outcome == models.RowCreated || r.Outcome == models.RowUpdated
}

// importRow sets the row's outcome. It edits an existing user, but leaves a new
// one for the caller to insert with the others.
func (b *transaction) importRow(row *candidate) (*models.User, error) {
	user := cmp.Or(row.existing, row.Blank(b.w.Now)).Clone()
	row.Problems = row.Apply(user, b.w.Catalog)
	clashes := row.clashes(b.owners)
	newPassword := row.Hash != "" && !b.Passwords.Hasher.Same(row.Hash, row.existingHash)

	switch {
	case b.reachesAgain(row):
		row.Problems.Add(row.matchedBy(), "conflict", "is that of an existing user whom an earlier row is also about")
	case row.existing == nil && clashes == nil:
		row.Outcome = models.RowCreated
	case row.Problems == nil && clashes == nil && !newPassword && b.matchesExactly(row, user):
		row.Outcome = models.RowUnchanged
	case b.state.OnConflict == models.ConflictSkip:
		row.Outcome, row.Problems = models.RowSkipped, nil
	case clashes != nil:
		row.Problems = append(row.Problems, clashes...)
	case b.state.OnConflict == models.ConflictFail:
		row.Problems.Add(row.matchedBy(), "conflict", "is that of an existing user who differs from this row: choose to skip or to update on conflict")
	case row.matchedByPendingEmail():
		row.Problems.Add(row.matchedBy(), "unverified", "is an address that an existing user has not verified: give that user's id or username to update them")
	case row.Problems == nil:
		row.Outcome = models.RowUpdated
		if err := b.update(row, user, newPassword); err != nil {
			return nil, err
		}
	}
	if row.Problems != nil || row.Refused {
		row.Outcome = models.RowInvalid
	}
	row.AdminChange = adminChange(row, user)
	return user, nil
}

// matchesExactly reports whether the row's existing user is already what it would make them.
func (b *transaction) matchesExactly(row *candidate, user *models.User) bool {
	// An update keeps the id, so another one is no difference to it.
	otherID := row.ID != nil && *row.ID != row.existing.ID
	if otherID && b.state.OnConflict != models.ConflictUpdate {
		return false
	}
	return models.Diff(row.existing, user) == nil && row.newLinks(b.owners, user.ID, b.w.Now) == nil
}

// reachesAgain notes the row's user, and reports whether an earlier row had them.
func (b *transaction) reachesAgain(row *candidate) bool {
	if row.existing == nil {
		return false
	}
	again := b.reached[row.existing.ID] || (!b.state.Writing && b.state.Reached(row.existing.ID))
	b.reached[row.existing.ID] = true
	return again
}

func adminChange(row *candidate, user *models.User) int {
	was := directory.IsActiveAdmin(row.existing)
	switch {
	case !row.Writes() || was == directory.IsActiveAdmin(user):
		return 0
	case was:
		return -1
	default:
		return 1
	}
}

// update turns a refusal by the rules into the row's problem. They are all
// checked first, so a refused row has written nothing.
func (b *transaction) update(row *candidate, user *models.User, newPassword bool) error {
	err := b.Users.CheckUpdate(b.w, row.existing, user)
	// Another batch may bring an admin, which this one cannot see during the check.
	awaitsAdmin := !b.state.Writing && errors.Is(err, models.ErrLastAdmin)
	if awaitsAdmin {
		err = nil
	}
	if err == nil && newPassword {
		_, err = b.w.ConfirmedUser(user.ID)
	}
	if models.HasCode(err, models.CodeForbidden) {
		row.Problems = models.Violations{{Rule: "forbidden", Message: err.Error()}}
		return nil
	}
	if err != nil || row.Refused || awaitsAdmin {
		return err
	}
	if err := b.Users.Save(b.w, row.existing, user, new("Imported.")); err != nil || !newPassword {
		return err
	}
	_, err = b.Passwords.ResetToHash(b.w, user, row.Hash)
	return err
}

func (b *transaction) addNew(fresh []store.ImportedUser, links []*models.LinkedIdentity) error {
	if err := b.w.AddImportedUsers(fresh); err != nil {
		return err
	}
	for _, link := range links {
		b.w.RecordOn(link.UserID, models.ActionIdentityLink, map[string]any{"provider": link.Provider})
	}
	return b.w.Raw.AddIdentities(links...)
}

// freeUsername gives the file's later rows first claim to the names that they spell out.
func (b *transaction) freeUsername(name string) (string, error) {
	free, err := b.state.numbering.Free(name, func(username string) (bool, error) {
		if key := models.NameKey(username); b.owners.logins[key] != "" || b.state.InFile(key) {
			return true, nil
		}
		// matchRows has looked up the name itself.
		if username == name {
			return false, nil
		}
		return users.IsAnothersLogin(b.w, username, "")
	})
	b.owners.logins[models.NameKey(free)] = "this batch"
	return free, err
}
