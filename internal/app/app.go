// Package app wires Roster's parts together, for the commands and for tests.
package app

import (
	"context"
	"errors"
	"log/slog"
	"os"

	"github.com/roster/roster/internal/api/metrics"
	"github.com/roster/roster/internal/auth/passwords/hashing"
	"github.com/roster/roster/internal/auth/passwords/policy"
	"github.com/roster/roster/internal/auth/signin"
	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/outside/geo"
	"github.com/roster/roster/internal/search"
)

// App is one node: an open database and the services on it.
type App struct {
	*Data
	Directory *directory.Directory
	SignIn    *signin.Service

	log     *slog.Logger
	metrics *metrics.Metrics
	locator *geo.Locator
	// scratch is the folder of a database that Close throws away.
	scratch string
}

// Close releases the database and the files.
func (a *App) Close() error {
	return errors.Join(a.Store.Close(), a.locator.Close(), os.RemoveAll(a.scratch))
}

// start takes over the data, and closes it if a service cannot start.
func start(ctx context.Context, data *Data, log *slog.Logger) (*App, error) {
	if migrated := data.Store.Migrated; migrated.From != migrated.To {
		log.InfoContext(ctx, "migrated the database", "from", migrated.From, "to", migrated.To)
	}
	a := &App{Data: data, log: log, metrics: metrics.New()}
	if err := a.openServices(ctx); err != nil {
		return nil, errors.Join(err, a.Close())
	}
	return a, nil
}

func (a *App) openServices(ctx context.Context) error {
	keyring := a.keyring
	outside, err := a.openOutside()
	if err != nil {
		return err
	}
	letters, err := a.openOutbox(keyring)
	if err != nil {
		return err
	}
	settings, rules := a.config.SignIn, a.config.Passwords
	hasher := hashing.NewHasher(settings.BcryptCost, hashing.NewQueue(settings.BcryptWorkers, settings.BcryptQueue), keyring)
	a.Directory = directory.New(directory.Options{
		Store: a.Store, Log: a.Changes, Hasher: hasher, Keyring: keyring, Clock: a.clock, Index: search.New(a.Store, a.Changes, a.log),
		Policy:   policy.Policy{MinLength: rules.PasswordMinLength, Require: rules.PasswordRequire, MinScore: rules.PasswordMinScore},
		ReadOnly: !a.config.API.UserManagement.On, Outbox: letters, PublicURL: a.config.HTTP.PublicURL,
	})
	a.SignIn, err = signin.New(ctx, signin.Options{
		Store: a.Store, Log: a.Changes, Directory: a.Directory, Hasher: hasher, Keyring: keyring, Clock: a.clock, Outside: outside,
		Limits: signin.Limits{PerAccount: settings.ThrottleAccount, PerAddress: settings.ThrottleAddress, Window: settings.ThrottleWindow},
		Issuer: settings.TokenIssuer, Installation: a.check.Installation(), Observe: a.metrics.SignIn,
	})

	a.metrics.Counter("roster_sql_statements_total", "SQL statements run.", a.Store.Statements)
	a.metrics.Gauge("roster_change_log_applied", "Number of the last change that this node has applied.", a.Changes.Applied)
	a.metrics.Gauge("roster_password_queue_length", "Passwords being hashed or waiting.", func() int64 { return int64(hasher.Len()) })
	return err
}
