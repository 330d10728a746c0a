package app

import (
	"context"
	"errors"
	"fmt"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Data is an open database whose secret has been checked. That is all that a
// backup or an audit needs, and it works on every schema version.
type Data struct {
	Store   *store.Store
	Changes *changelog.Log

	config  *config.Config
	clock   models.Clock
	keyring *secret.Keyring
	check   secret.Check
}

// FindData opens existing data as it is.
func FindData(ctx context.Context, settings *config.Config, clock models.Clock) (*Data, error) {
	db, err := store.Find(ctx, settings.Storage)
	if errors.Is(err, store.ErrNoData) {
		return nil, fmt.Errorf("%w: check ROSTER_DATABASE and ROSTER_DATA_DIR", err)
	}
	if err != nil {
		return nil, err
	}
	data, err := unlockData(ctx, db, settings, clock)
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return data, nil
}

func unlockData(ctx context.Context, db *store.Store, settings *config.Config, clock models.Clock) (_ *Data, err error) {
	d := &Data{Store: db, config: settings, clock: clock}
	// The log's position is read first, so that a change of secret after it is noticed.
	position, err := db.Read(ctx).Position()
	if err != nil {
		return nil, err
	}
	if d.check, err = db.Read(ctx).SecretCheck(); err != nil {
		return nil, err
	}
	if d.keyring, err = unlock(settings, d.check); err != nil {
		return nil, err
	}
	d.Changes = changelog.New(db, position, d.keyring, clock)
	return d, nil
}
