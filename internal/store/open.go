package store

import (
	"context"
	"errors"

	"gorm.io/gorm/logger"
)

// Open connects to the MySQL database at location, or, when that is empty, to
// SQLite in dataDir, and brings its tables up to date.
func Open(ctx context.Context, location, dataDir string) (*Store, error) {
	s := &Store{statements: statementCounter{Interface: logger.Discard}}
	var err error
	if location == "" {
		err = s.openSQLite(ctx, dataDir)
	} else {
		err = s.openMySQL(ctx, location)
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}
