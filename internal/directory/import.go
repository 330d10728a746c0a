package directory

import (
	"cmp"
	"context"
	"errors"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// ErrChangedSinceCheck stops an import when a row that passed the check is refused.
var ErrChangedSinceCheck = models.NewError(models.CodeConflict, "CHANGED_SINCE_CHECK",
	"The directory or the file has changed since the check, so that a row now has a problem.")

// ImportRow is a row on its way in.
type ImportRow struct {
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

// Import is the state that the batches of one file share.
type Import struct {
	OnConflict  models.OnConflict
	SkipInvalid bool
	// Writing is false during the check, which writes nothing.
	Writing bool
	// InFile reports whether some row of the file has this sign-in key.
	InFile func(key string) bool
	// Reached reports whether a row of an earlier batch was about this user.
	Reached func(userID string) bool

	// numbers holds the last number given to each username that came from an email.
	numbers map[string]int
}

// importBatch is one attempt at one transaction of an import.
type importBatch struct {
	*Write
	state  *Import
	owners *owners
	// reached holds the ids of the users whom its rows were about so far.
	reached map[string]bool
}

// ImportBatch decides each row's outcome and writes the good rows in one
// transaction. It returns what it created for them in the catalog.
//
// The check leaves it to the caller to see that an admin remains, since that
// depends on the whole file.
func (d *Directory) ImportBatch(ctx context.Context, state *Import, rows []*ImportRow) (created CatalogNames, err error) {
	if err := d.hashPlainPasswords(ctx, state, rows); err != nil {
		return nil, err
	}
	err = d.WriteOrTry(ctx, !state.Writing, func(w *Write) error {
		owners, err := matchRows(w.Read, rows)
		if err := cmp.Or(err, w.CheckManagementOn()); err != nil {
			return err
		}
		if created, err = w.createNamed(state, rows); err != nil {
			return err
		}
		batch := &importBatch{Write: w, state: state, owners: owners, reached: map[string]bool{}}
		return batch.run(rows)
	})
	if err != nil {
		return nil, err
	}
	return created, nil
}

// CountActiveAdmins counts the admins who are not disabled.
func (d *Directory) CountActiveAdmins(ctx context.Context) (int, error) {
	return d.Store.Read(ctx).CountActiveAdmins()
}

func (b *importBatch) run(rows []*ImportRow) error {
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
		links = append(links, row.newLinks(b.owners, user.ID, b.Now)...)
		if row.Outcome == models.RowUpdated {
			continue
		}
		if row.Username == nil {
			if user.Username, err = b.importedUsername(b.state, user.Username, b.owners); err != nil {
				return err
			}
		}
		fresh = append(fresh, store.ImportedUser{User: user, PasswordHash: row.Hash, LastLoginAt: row.LastLoginAt})
	}
	switch {
	case !b.state.Writing:
		return nil
	case anyInvalid && !b.state.SkipInvalid:
		return ErrChangedSinceCheck
	default:
		return b.addImported(fresh, links)
	}
}

// Writes reports whether the row's outcome adds or changes a user.
func (r *ImportRow) Writes() bool {
	return r.Outcome == models.RowCreated || r.Outcome == models.RowUpdated
}

// importRow sets the row's outcome. It edits an existing user, but leaves a new
// one for the caller to insert with the others.
func (b *importBatch) importRow(row *ImportRow) (*models.User, error) {
	user := cmp.Or(row.existing, row.Blank(b.Now)).Clone()
	row.Problems = row.Apply(user, b.Catalog)
	clashes := row.clashes(b.owners)
	newPassword := row.Hash != "" && !b.d.Hasher.Same(row.Hash, row.existingHash)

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
func (b *importBatch) matchesExactly(row *ImportRow, user *models.User) bool {
	// An update keeps the id, so another one is no difference to it.
	otherID := row.ID != nil && *row.ID != row.existing.ID
	if otherID && b.state.OnConflict != models.ConflictUpdate {
		return false
	}
	return models.Diff(row.existing, user) == nil && row.newLinks(b.owners, user.ID, b.Now) == nil
}

// reachesAgain notes the row's user, and reports whether an earlier row had them.
func (b *importBatch) reachesAgain(row *ImportRow) bool {
	if row.existing == nil {
		return false
	}
	again := b.reached[row.existing.ID] || (!b.state.Writing && b.state.Reached(row.existing.ID))
	b.reached[row.existing.ID] = true
	return again
}

func adminChange(row *ImportRow, user *models.User) int {
	was := IsActiveAdmin(row.existing)
	switch {
	case !row.Writes() || was == IsActiveAdmin(user):
		return 0
	case was:
		return -1
	default:
		return 1
	}
}

// update turns a refusal by the rules into the row's problem. They are all
// checked first, so a refused row has written nothing.
func (b *importBatch) update(row *ImportRow, user *models.User, newPassword bool) error {
	err := b.checkUpdate(row.existing, user)
	// Another batch may bring an admin, which this one cannot see during the check.
	awaitsAdmin := !b.state.Writing && errors.Is(err, models.ErrLastAdmin)
	if awaitsAdmin {
		err = nil
	}
	if err == nil && newPassword {
		_, err = b.ConfirmedUser(user.ID)
	}
	if models.HasCode(err, models.CodeForbidden) {
		row.Problems = models.Violations{{Rule: "forbidden", Message: err.Error()}}
		return nil
	}
	if err != nil || row.Refused || awaitsAdmin {
		return err
	}
	if err := b.updateUser(row.existing, user, new("Imported.")); err != nil || !newPassword {
		return err
	}
	_, err = b.replacePassword(models.ActionPasswordReset, user, row.Hash, user.MustChangePassword, func() error {
		_, err := b.startAfresh(user.ID)
		return err
	})
	return err
}

func (w *Write) addImported(users []store.ImportedUser, links []*models.LinkedIdentity) error {
	versions, comment := make([]*models.UserVersion, len(users)), "Imported."
	for i, user := range users {
		versions[i] = w.recordVersion(models.ActionUserCreate, nil, user.User, &comment)
	}
	for _, link := range links {
		w.RecordOn(link.UserID, models.ActionIdentityLink, map[string]any{"provider": link.Provider})
	}
	if err := w.Raw.AddUsers(users); err != nil {
		return err
	}
	if err := w.Raw.AddUserVersion(versions...); err != nil {
		return err
	}
	return w.Raw.AddIdentities(links...)
}
