package directory

import (
	"cmp"
	"context"
	"slices"

	"github.com/roster/roster/models"
)

const maxFactors = 20

// Factors reads the second factors of users, by user id.
func (d *Directory) Factors(ctx context.Context, userIDs []string) (map[string][]*models.Factor, error) {
	return d.Store.Read(ctx).Factors(userIDs...)
}

// BackupCodeCounts counts the unused backup codes of users, by id.
func (d *Directory) BackupCodeCounts(ctx context.Context, userIDs []string) (map[string]int, error) {
	return d.Store.Read(ctx).BackupCodeCounts(userIDs)
}

// NoteEnrollment checks that the actor may start enrolling a factor for the
// user, and logs that they did. Only a first code, from a session, needs no
// confirmation: a security key also signs in by itself.
func (w *Write) NoteEnrollment(userID string, method models.FactorMethod) (*models.User, error) {
	user, err := w.enrollee(userID)
	if err != nil {
		return nil, err
	}
	if w.Actor.Is(userID) && (user.MfaEnabled() || w.Actor.APIKey != nil || method == models.MethodSecurityKey) {
		if err := w.Actor.RequireConfirmation(w.Now); err != nil {
			return nil, err
		}
	}
	w.RecordOn(userID, models.ActionFactorBegin, map[string]any{"method": method})
	return user, nil
}

func (w *Write) enrollee(userID string) (*models.User, error) {
	if w.Actor.MustEnroll && !w.Actor.Is(userID) {
		return nil, models.ErrEnrollmentRequired
	}
	return w.UserForCredentials(userID)
}

// AddFactor gives a user a factor. A TOTP or a phone number replaces the one
// they had. Backup codes, if given, replace theirs.
func (w *Write) AddFactor(factor *models.Factor, backupCodeHashes []string) error {
	before, err := w.enrollee(factor.UserID)
	if err != nil {
		return err
	}
	_, kept, err := w.deleteFactors(before.ID, func(old *models.Factor) bool {
		return old.Method == factor.Method && old.Method != models.MethodSecurityKey
	})
	if kept >= maxFactors {
		return models.NewError(models.CodeConflict, "TOO_MANY_FACTORS", "A user may have at most %d second factors. Remove one first.", maxFactors)
	}
	if err != nil {
		return err
	}
	if err := w.Raw.AddFactors(factor); err != nil {
		return err
	}
	if backupCodeHashes != nil {
		if err := w.Raw.SetBackupCodes(before.ID, backupCodeHashes); err != nil {
			return err
		}
	}
	// Sessions that began on a password alone would otherwise become full ones now.
	if w.Catalog.MustEnroll(before) {
		if _, err := w.RevokeSessions(before.ID, w.Actor.SessionID()); err != nil {
			return err
		}
	}
	user := before.Clone()
	user.MfaEnabledAt = cmp.Or(user.MfaEnabledAt, new(w.Now))
	if err := w.SaveUser(models.ActionFactorAdd, before, user, nil); err != nil {
		return err
	}
	return w.Alert(user, "A second factor was added to your account.")
}

// RemoveFactors removes one of a user's factors or, without an id, all. It
// reports how many that was.
func (d *Directory) RemoveFactors(ctx context.Context, userID string, factorID *string) (int, error) {
	return WriteResult(ctx, d, func(w *Write) (int, error) {
		before, err := w.ConfirmedUser(userID)
		if err != nil {
			return 0, err
		}
		removed, kept, err := w.deleteFactors(userID, func(factor *models.Factor) bool { return factorID == nil || factor.ID == *factorID })
		if removed == 0 && factorID != nil {
			err = cmp.Or[error](err, models.ErrFactorNotFound)
		}
		if removed == 0 || err != nil {
			return 0, err
		}
		user := before.Clone()
		if kept == 0 {
			user.MfaEnabledAt = nil
			if err := w.Raw.SetBackupCodes(userID, nil); err != nil {
				return 0, err
			}
		}
		if err := w.SaveUser(models.ActionFactorRemove, before, user, nil); err != nil {
			return 0, err
		}
		return removed, w.Alert(user, "A second factor was removed from your account.")
	})
}

// ReplaceBackupCodes gives the actor new backup codes.
func (w *Write) ReplaceBackupCodes(hashes []string) error {
	user, err := w.ConfirmedUser(w.Actor.User.ID)
	if err != nil {
		return err
	}
	if !user.MfaEnabled() {
		return models.NewError(models.CodeConflict, "NO_SECOND_FACTOR", "Backup codes come with a second factor. Enrol one first.")
	}
	if err := w.Raw.SetBackupCodes(user.ID, hashes); err != nil {
		return err
	}
	w.RecordOn(user.ID, models.ActionBackupCodesRenew, nil)
	return w.Alert(user, "The backup codes of your account were replaced.")
}

// ConfirmedUser reads a user for a sensitive change, which one's own account
// needs confirming.
func (w *Write) ConfirmedUser(id string) (*models.User, error) {
	if w.Actor.Is(id) {
		if err := w.Actor.RequireConfirmation(w.Now); err != nil {
			return nil, err
		}
	}
	return w.UserForCredentials(id)
}

func (w *Write) deleteFactors(userID string, chosen func(*models.Factor) bool) (removed, kept int, err error) {
	factors, err := w.Read.Factors(userID)
	if err != nil || !slices.ContainsFunc(factors[userID], chosen) {
		return 0, len(factors[userID]), err
	}
	var ids []string
	for _, factor := range factors[userID] {
		if chosen(factor) {
			ids = append(ids, factor.ID)
		}
	}
	return len(ids), len(factors[userID]) - len(ids), w.Raw.DeleteFactors(ids)
}
