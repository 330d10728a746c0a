// Package app wires Roster's parts together, for the commands and for tests.
package app

import (
	"context"
	"errors"
	"log/slog"

	"github.com/roster/roster/internal/changelog"
	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/geo"
	"github.com/roster/roster/internal/metrics"
	"github.com/roster/roster/internal/password"
	"github.com/roster/roster/internal/search"
	"github.com/roster/roster/internal/signin"
	"github.com/roster/roster/internal/store"
	"github.com/roster/roster/models"
)

// App is one node: an open database and the services on it.
type App struct {
	Store     *store.Store
	Changes   *changelog.Log
	Directory *directory.Directory
	SignIn    *signin.Service

	config  *config.Config
	log     *slog.Logger
	clock   models.Clock
	metrics *metrics.Metrics
	locator *geo.Locator
}

// Open connects to the database, migrates it and checks the secret.
func Open(ctx context.Context, settings *config.Config, log *slog.Logger, clock models.Clock) (*App, error) {
	db, err := store.Open(ctx, settings.Storage)
	if err != nil {
		return nil, err
	}
	if db.Migrated.From != db.Migrated.To {
		log.InfoContext(ctx, "migrated the database", "from", db.Migrated.From, "to", db.Migrated.To)
	}
	a := &App{Store: db, config: settings, log: log, clock: clock, metrics: metrics.New()}
	if err := a.openServices(ctx); err != nil {
		return nil, errors.Join(err, a.Close())
	}
	return a, nil
}

// Close releases the database and the files.
func (a *App) Close() error { return errors.Join(a.Store.Close(), a.locator.Close()) }

func (a *App) openServices(ctx context.Context) error {
	keyring, check, err := a.openKeyring(ctx)
	if err != nil {
		return err
	}
	if a.Changes, err = changelog.Open(ctx, a.Store, keyring, a.clock); err != nil {
		return err
	}
	outside, err := a.openOutside()
	if err != nil {
		return err
	}
	letters, err := a.openOutbox(keyring)
	if err != nil {
		return err
	}
	settings, policy := a.config.SignIn, a.config.Passwords
	hasher := password.NewHasher(settings.BcryptCost, password.NewQueue(settings.BcryptWorkers, settings.BcryptQueue), keyring)
	a.Directory = directory.New(directory.Options{
		Store: a.Store, Log: a.Changes, Hasher: hasher, Keyring: keyring, Clock: a.clock, Index: search.New(a.Store, a.Changes, a.log),
		Policy:   password.Policy{MinLength: policy.PasswordMinLength, Require: policy.PasswordRequire, MinScore: policy.PasswordMinScore},
		ReadOnly: !a.config.API.UserManagement.On, Outbox: letters, PublicURL: a.config.HTTP.PublicURL,
	})
	a.SignIn, err = signin.New(ctx, signin.Options{
		Store: a.Store, Log: a.Changes, Directory: a.Directory, Hasher: hasher, Keyring: keyring, Clock: a.clock, Outside: outside,
		Limits: signin.Limits{PerAccount: settings.ThrottleAccount, PerAddress: settings.ThrottleAddress, Window: settings.ThrottleWindow},
		Issuer: settings.TokenIssuer, Installation: check.Installation(), Observe: a.metrics.SignIn,
	})

	a.metrics.Counter("roster_sql_statements_total", "SQL statements run.", a.Store.Statements)
	a.metrics.Gauge("roster_change_log_applied", "Number of the last change that this node has applied.", a.Changes.Applied)
	a.metrics.Gauge("roster_password_queue_length", "Passwords being hashed or waiting.", func() int64 { return int64(hasher.Len()) })
	return err
}
