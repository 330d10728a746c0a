package deletion

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/directory/fields"
	"github.com/roster/roster/internal/directory/history"
	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const backupLife = 30 * 24 * time.Hour

// backupPart is a stored format. The first part has the account, and each later
// one a batch of one list.
type backupPart struct {
	User         *models.User             `json:"user,omitempty"`
	PasswordHash string                   `json:"passwordHash,omitempty"`
	SignIns      models.SignInStats       `json:"signIns,omitzero"`
	Factors      []*models.Factor         `json:"factors,omitempty"`
	BackupCodes  []string                 `json:"backupCodes,omitempty"`
	Identities   []*models.LinkedIdentity `json:"identities,omitempty"`
	Versions     []*models.UserVersion    `json:"versions,omitempty"`
	Activity     []*models.Activity       `json:"activity,omitempty"`
	Resources    []*models.Resource       `json:"resources,omitempty"`
}

func partPurpose(backupID string, number int) string {
	return fmt.Sprintf("user backup %s part %d", backupID, number)
}

// backUp stores all that is the user's, and returns the backup's id.
func (s *Service) backUp(w *directory.Write, user *models.User) (*string, error) {
	backup := &models.UserBackup{ID: models.NewID(), UserID: user.ID, Username: user.Username, CreatedAt: w.Now, ExpiresAt: w.Now.Add(backupLife)}
	account, err := accountPart(w, user)
	if err != nil {
		return nil, err
	}
	if err := w.Raw.AddBackup(backup); err != nil {
		return nil, err
	}
	number := -1
	add := func(part backupPart) error {
		number++
		sealed := s.Keyring.Seal(partPurpose(backup.ID, number), []byte(models.JSON(part)))
		return w.Raw.AddBackupPart(backup.ID, number, sealed)
	}
	addVersions := func(rows []*models.UserVersion) error { return add(backupPart{Versions: rows}) }
	addActivity := func(rows []*models.Activity) error { return add(backupPart{Activity: rows}) }
	addResources := func(rows []*models.Resource) error { return add(backupPart{Resources: rows}) }

	if err := add(account); err != nil {
		return nil, err
	}
	if err := directory.EachPage(user.ID, w.Read.ListVersions, addVersions); err != nil {
		return nil, err
	}
	if err := directory.EachPage(models.ActivityFilter{UserID: &user.ID}, w.Read.ListActivity, addActivity); err != nil {
		return nil, err
	}
	return &backup.ID, directory.EachPage(models.ResourceFilter{OwnerID: &user.ID}, w.Read.ListResources, addResources)
}

func accountPart(w *directory.Write, user *models.User) (backupPart, error) {
	credentials, err := w.Read.Credentials(user.ID)
	if err != nil {
		return backupPart{}, err
	}
	stats, statsErr := w.Read.SignInStats([]string{user.ID})
	factors, factorsErr := w.Read.Factors(user.ID)
	codes, codesErr := w.Read.BackupCodes(user.ID)
	identities, identitiesErr := w.Read.Identities(user.ID)
	return backupPart{
		User: user, PasswordHash: credentials.PasswordHash, SignIns: stats[user.ID],
		Factors: factors[user.ID], BackupCodes: codes, Identities: identities[user.ID],
	}, cmp.Or(statsErr, factorsErr, codesErr, identitiesErr)
}

func (s *Service) eachPart(db store.Reader, backupID string, visit func(*backupPart) error) error {
	if backup, err := db.Backup(backupID, s.Clock.Now()); backup == nil {
		return cmp.Or[error](err, models.ErrBackupNotFound)
	}
	for number := 0; ; number++ {
		sealed, err := db.BackupPart(backupID, number)
		if sealed == "" {
			return err
		}
		var part backupPart
		plain, err := s.Keyring.Open(partPurpose(backupID, number), sealed)
		if err := cmp.Or(err, json.Unmarshal(plain, &part)); err != nil {
			return err
		}
		if err := visit(&part); err != nil {
			return err
		}
	}
}

// Backups reads a page of the backups of deleted users, newest first.
func (s *Service) Backups(ctx context.Context, request models.PageRequest) (*models.BackupPage, error) {
	return s.Store.Read(ctx).ListBackups(s.Clock.Now(), request)
}

// DownloadBackup returns what a backup holds, less the credentials.
func (s *Service) DownloadBackup(ctx context.Context, id string) (models.Object, error) {
	catalog, err := s.Directory.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	actor := models.ActorFrom(ctx)
	download := models.Object{}
	versions, activity, resources := []any{}, []*models.Activity{}, []*models.Resource{}
	err = s.eachPart(s.Store.Read(ctx), id, func(part *backupPart) error {
		if part.User != nil {
			download["user"] = fields.VisibleTo(actor, catalog, part.User)
			download["signIns"] = part.SignIns
		}
		for _, version := range part.Versions {
			user, err := version.EncodedUser()
			if err != nil {
				return err
			}
			versions = append(versions, models.Object{"actorId": version.ActorID, "comment": version.Comment, "user": fields.VisibleTo(actor, catalog, user)})
		}
		activity = append(activity, part.Activity...)
		resources = append(resources, part.Resources...)
		return nil
	})
	download["versions"], download["activity"], download["resources"] = versions, activity, resources
	return download, err
}

// DeleteBackup erases a backup before it expires.
func (s *Service) DeleteBackup(ctx context.Context, id string) error {
	return s.Directory.Write(ctx, func(w *directory.Write) error {
		if backup, err := w.Read.Backup(id, w.Now); backup == nil {
			return cmp.Or[error](err, models.ErrBackupNotFound)
		}
		w.Record(changelog.Entry{Action: models.ActionBackupDelete, Kind: models.TargetBackup, ID: id})
		return w.Raw.DeleteBackup(id)
	})
}

// RestoreBackup brings a deleted user back as a new version, and uses up the
// backup. Resources that have found another owner stay with them.
func (s *Service) RestoreBackup(ctx context.Context, id string) (*models.UserUpdate, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.UserUpdate, error) {
		update := &models.UserUpdate{Before: &models.User{}}
		err := s.eachPart(w.Read, id, func(part *backupPart) error {
			switch {
			case part.User != nil:
				update.User = part.User
				update.Skipped = history.DropDeleted(w, part.User, models.DefaultRoleID)
				return restoreAccount(w, part)
			case part.Versions != nil:
				return w.Raw.AddUserVersion(part.Versions...)
			case part.Activity != nil:
				return w.Raw.AddActivity(part.Activity...)
			default:
				return w.Raw.SetResources(part.Resources, false)
			}
		})
		if err != nil {
			return nil, err
		}
		return update, w.Raw.DeleteBackup(id)
	})
}

func restoreAccount(w *directory.Write, part *backupPart) error {
	if err := users.CheckCreate(w, part.User); err != nil {
		return err
	}
	if err := w.SaveUser(models.ActionUserRestore, nil, part.User, new("Restored from a backup.")); err != nil {
		return err
	}
	if err := w.Raw.SetPassword(part.User, part.PasswordHash); err != nil {
		return err
	}
	if err := w.Raw.AddFactors(part.Factors...); err != nil {
		return err
	}
	if err := w.Raw.SetBackupCodes(part.User.ID, part.BackupCodes); err != nil {
		return err
	}
	if err := w.Raw.AddIdentities(part.Identities...); err != nil {
		return err
	}
	return w.Raw.RestoreSignInStats(part.User.ID, part.SignIns)
}
