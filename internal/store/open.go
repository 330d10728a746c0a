package store

import (
	"context"
	"errors"

	"gorm.io/gorm/logger"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/migrations"
)

// Open connects to the MySQL database that the settings name, or else to SQLite
// in the data folder, and brings its tables up to date.
func Open(ctx context.Context, settings config.Storage) (*Store, error) {
	s := &Store{statements: statementCounter{Interface: logger.Discard}}
	var err error
	if settings.Database == "" {
		err = s.openSQLite(ctx, settings.DataDir)
	} else {
		err = s.openMySQL(ctx, settings)
	}
	if err == nil {
		s.Migrated, err = s.migrate(ctx, migrations.Latest)
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}
