// Package cli holds the commands. They call the services as the system actor.
package cli

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime/debug"
	"time"

	"github.com/roster/roster/internal/app"
	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/models"
)

// Environment is what a command runs in.
type Environment struct {
	Config       *config.Config
	Version      string
	In, Out, Err *os.File
}

// Log writes to standard error, as the settings ask.
func (e *Environment) Log() *slog.Logger {
	options := &slog.HandlerOptions{Level: e.Config.Logging.LogLevel}
	if e.Config.Logging.LogFormat == "json" {
		return slog.New(slog.NewJSONHandler(e.Err, options))
	}
	return slog.New(slog.NewTextHandler(e.Err, options))
}

// opener is app.Open or one of its variants.
type opener func(context.Context, *config.Config, *slog.Logger, models.Clock) (*app.App, error)

// onNode runs work on a node, and closes it.
func (e *Environment) onNode(ctx context.Context, open opener, work func(*app.App) error) error {
	node, err := open(ctx, e.Config, e.Log(), time.Now)
	if err == nil {
		err = errors.Join(work(node), node.Close())
	}
	return withCause(err)
}

// findData runs work on existing data of any schema version, as it is.
func (e *Environment) findData(ctx context.Context, work func(*app.Data) error) error {
	data, err := app.FindData(ctx, e.Config, time.Now)
	if err == nil {
		err = errors.Join(work(data), data.Store.Close())
	}
	return withCause(err)
}

// withCause shows an operator the cause that an API's caller may not see.
func withCause(err error) error {
	if known, ok := errors.AsType[*models.Error](err); ok && known.Cause != nil {
		return fmt.Errorf("%w (%w)", err, known.Cause)
	}
	return err
}

// The search index is most of the heap and is cheap to scan, so collecting twice
// as often as Go does by default saves memory and costs little.
const gcPercent = 50

// Serve runs the server.
type Serve struct{}

// Run serves until a signal ends the context.
func (Serve) Run(ctx context.Context, e *Environment) error {
	return e.onNode(ctx, app.Open, func(node *app.App) error {
		if os.Getenv("GOGC") == "" {
			debug.SetGCPercent(gcPercent)
		}
		// Starting leaves more garbage than an idle server would ever collect.
		debug.FreeOSMemory()
		return node.Serve(ctx, e.Out)
	})
}

// Migrate brings the tables up to date.
type Migrate struct{}

// Run migrates and says what changed.
func (Migrate) Run(ctx context.Context, e *Environment) error {
	return e.onNode(ctx, app.Open, func(node *app.App) error {
		result := node.Store.Migrated
		if result.From == result.To {
			fmt.Fprintf(e.Out, "%s is up to date, at schema version %d.\n", node.Store.Name, result.To)
		} else {
			fmt.Fprintf(e.Out, "Migrated %s from schema version %d to %d.\n", node.Store.Name, result.From, result.To)
		}
		return nil
	})
}

// Version prints the version.
type Version struct{}

// Run prints it.
func (Version) Run(e *Environment) error {
	_, err := fmt.Fprintln(e.Out, "roster", e.Version)
	return err
}
