package directory

import (
	"context"
	"errors"

	"github.com/roster/roster/models"
)

// SyncReport names the users whom a sync changed, or would change.
type SyncReport struct {
	Updated, Disabled []string
	// Spared have left, but are the last active admin.
	Spared []string
}

// Sync refreshes a provider's users from its whole list of identities, by id,
// and disables those who are not in it. Each batch is one transaction.
func (d *Directory) Sync(ctx context.Context, provider models.AuthProvider, present map[string]*models.Identity, dryRun bool) (*SyncReport, error) {
	report := &SyncReport{}
	err := eachPage(provider, d.Store.Read(ctx).ListIdentities, func(links []*models.LinkedIdentity) error {
		var batch SyncReport
		err := d.Write(ctx, func(w *Write) error {
			batch = SyncReport{}
			for _, link := range links {
				if err := w.syncUser(&batch, link.UserID, present[link.ID]); err != nil {
					return err
				}
			}
			if dryRun {
				return errDryRun
			}
			return nil
		})
		if err != nil && !errors.Is(err, errDryRun) {
			return err
		}
		report.Updated, report.Disabled = append(report.Updated, batch.Updated...), append(report.Disabled, batch.Disabled...)
		report.Spared = append(report.Spared, batch.Spared...)
		return nil
	})
	return report, err
}

func (w *Write) syncUser(report *SyncReport, userID string, identity *models.Identity) error {
	before, err := w.User(userID)
	if before == nil || !before.Active {
		return err
	}
	if identity != nil && !identity.Disabled {
		changed, err := w.refresh(before, identity)
		if changed {
			report.Updated = append(report.Updated, before.Username)
		}
		return err
	}
	user := before.Clone()
	user.Active = false
	err = w.updateUser(before, user, new("No longer in the outside directory, or disabled there."))
	if errors.Is(err, models.ErrLastAdmin) {
		report.Spared = append(report.Spared, user.Username)
		return nil
	}
	report.Disabled = append(report.Disabled, user.Username)
	return err
}
