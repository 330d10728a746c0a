package directory

import (
	"cmp"
	"context"

	"github.com/roster/roster/models"
)

// Edit says which user to change, and on what terms.
type Edit struct {
	UserID string
	// ExpectedVersion, if set, refuses the edit when the user has moved on.
	ExpectedVersion *int
	Comment         *string
}

// UpdateUser applies a patch.
func (d *Directory) UpdateUser(ctx context.Context, edit Edit, patch models.UserPatch) (*models.UserUpdate, error) {
	if err := patch.CheckSize().Err(); err != nil {
		return nil, err
	}
	var next *nextPassword
	if patch.Password != nil {
		var err error
		if next, err = d.prepareNextPassword(ctx, edit.UserID, *patch.Password); err != nil {
			return nil, err
		}
	}
	return WriteResult(ctx, d, func(w *Write) (*models.UserUpdate, error) {
		update, err := w.changeUser(edit, func(user *models.User) (models.Violations, error) {
			err := w.createMissing(patch)
			return patch.Apply(user, w.Catalog), err
		})
		if err == nil && next != nil {
			update.User, err = w.applyNextPassword(update.User, next)
		}
		return update, err
	})
}

// SetActive enables or disables an account. Disabling ends its sessions in the same commit.
func (d *Directory) SetActive(ctx context.Context, id string, active bool) (*models.UserUpdate, error) {
	return WriteResult(ctx, d, func(w *Write) (*models.UserUpdate, error) {
		return w.changeUser(Edit{UserID: id}, func(user *models.User) (models.Violations, error) {
			user.Active = active
			return nil, nil
		})
	})
}

func (w *Write) changeUser(edit Edit, change func(*models.User) (models.Violations, error)) (*models.UserUpdate, error) {
	before, err := w.ExistingUser(edit.UserID)
	if err != nil {
		return nil, err
	}
	if err := CheckVersion(edit.ExpectedVersion, before.Version); err != nil {
		return nil, err
	}
	user := before.Clone()
	problems, err := change(user)
	if err != nil {
		return nil, err
	}
	problems = append(problems, user.Check()...)
	problems.CheckLength("comment", models.Text(edit.Comment), models.MaxCommentLength)
	if problems != nil {
		return nil, problems.Err()
	}
	return &models.UserUpdate{Before: before, User: user}, w.updateUser(before, user, edit.Comment)
}

// updateUser checks and stores an edit. One that changes nothing makes no version.
func (w *Write) updateUser(before, user *models.User, comment *string) error {
	if models.Diff(before, user) == nil {
		// The caller gets the user back, so this must not be a way to read anyone.
		if w.Actor.Can(models.PermUserView) || w.Actor.Is(user.ID) {
			return w.CheckManagementOn()
		}
		return cmp.Or(w.CheckManagementOn(), w.CheckMayChange(before))
	}
	if err := w.checkUpdate(before, user); err != nil {
		return err
	}
	if err := w.noteEmailChange(before, user); err != nil {
		return err
	}
	if err := w.SaveUser(models.ActionUserUpdate, before, user, comment); err != nil {
		return err
	}
	if !before.Active || user.Active {
		return nil
	}
	if _, err := w.RevokeSessions(user.ID, ""); err != nil {
		return err
	}
	return w.revokeKeys(user.ID, func(*models.APIKey) bool { return true })
}
