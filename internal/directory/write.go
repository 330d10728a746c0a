package directory

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Write is a change in progress. No other change can commit until it ends.
type Write struct {
	Now     time.Time
	Actor   models.Actor
	Client  models.Client
	Catalog *models.Catalog
	// Read sees what the write has done so far.
	Read store.Reader
	// Raw changes rows and does nothing else. It makes no version and no audit
	// entry, and so tells no cache: use Record with it, or one of the Save methods.
	Raw store.Tx

	d   *Directory
	log *changelog.Write
}

// Write runs work on the one write path, as the context's actor.
func (d *Directory) Write(ctx context.Context, work func(*Write) error) error {
	client := models.ClientFrom(ctx)
	return d.log.Write(ctx, func(logged *changelog.Write) error {
		// The transaction may be shared, so this caller's leaving must not fail it.
		ctx := logged.Tx.Context()
		catalog, err := d.Catalog(ctx)
		if err != nil {
			return err
		}
		w := &Write{
			Now: logged.Now, Actor: logged.Actor, Client: client, Catalog: catalog,
			Read: logged.Tx.Reader, Raw: logged.Tx, d: d, log: logged,
		}
		if !w.Actor.System {
			if err := d.recheckActor(ctx, w); err != nil {
				return err
			}
		}
		if err := work(w); err != nil {
			return err
		}
		return w.recordActivity()
	})
}

// WriteResult is Write for work that has a result.
func WriteResult[T any](ctx context.Context, d *Directory, work func(*Write) (T, error)) (result T, err error) {
	err = d.Write(ctx, func(w *Write) (err error) {
		result, err = work(w)
		return err
	})
	return result, err
}

var errDryRun = errors.New("dry run")

// WriteOrTry is Write, except that a dry run does the work and rolls it back.
func (d *Directory) WriteOrTry(ctx context.Context, dryRun bool, work func(*Write) error) error {
	err := d.Write(ctx, func(w *Write) error {
		if err := work(w); err != nil || !dryRun {
			return err
		}
		return errDryRun
	})
	if errors.Is(err, errDryRun) {
		return nil
	}
	return err
}

// Record adds an entry to the audit log.
func (w *Write) Record(entry changelog.Entry) { w.log.Record(entry) }

// RecordOn logs a change about a user that makes no version of them.
func (w *Write) RecordOn(userID, action string, details map[string]any) {
	w.Record(changelog.Entry{Action: action, Kind: models.TargetUser, ID: userID, Details: details})
}

// recheckActor stops a request whose author lost their session or a permission
// after the directive let it through, for instance while it hashed a password.
func (d *Directory) recheckActor(ctx context.Context, w *Write) error {
	if w.Actor.User == nil {
		return models.ErrNoToken
	}
	user, err := d.Caller(ctx, w.Actor.User.ID)
	if err != nil {
		return err
	}
	if user == nil || !user.Active {
		return models.ErrSessionEnded
	}
	// The cache hands out another pointer after any change or revocation that names the user.
	if user != w.Actor.User {
		if err := w.checkSessionOrKeyExists(); err != nil {
			return err
		}
	}
	held := w.Catalog.PermissionsOf(user)
	for _, name := range w.Actor.Permissions {
		if models.IsEnforced(name) && !held.Has(name) {
			return models.MissingPermission(name)
		}
	}
	return nil
}

func (w *Write) checkSessionOrKeyExists() error {
	if w.Actor.APIKey != nil {
		if key, err := w.Read.APIKey(w.Actor.APIKey.ID); key == nil {
			return cmp.Or[error](err, models.ErrSessionEnded)
		}
	} else if session, err := w.Read.Session(w.Actor.SessionID()); session == nil {
		return cmp.Or[error](err, models.ErrSessionEnded)
	}
	return nil
}

// recordActivity adds a user's write to their activity, as its main log entry: the
// last one that is not a revocation which the change brought with it.
func (w *Write) recordActivity() error {
	changes := w.log.Recorded()
	if w.Actor.User == nil || len(changes) == 0 {
		return nil
	}
	main := changes[0]
	for _, change := range changes {
		if change.Action != models.ActionSessionEnd && change.Action != models.ActionAPIKeyRevoke {
			main = change
		}
	}
	entry := models.NewActivity(w.Client, w.Actor.User.ID, w.Now, models.ActivityDirectory, main.Action, models.ResultSuccess)
	entry.Target = models.Object{"kind": main.TargetKind, "id": main.TargetID}
	return w.Raw.AddActivity(entry)
}
