package store

import (
	"context"
	"database/sql"
	"fmt"
	"strings"
	"time"

	gormmysql "gorm.io/driver/mysql"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/migrations"
)

const (
	mysqlReaders = 16
	mysqlWriters = 8
	// An address may move to another server with no sign on the old one. Proxies
	// and servers also drop connections that sit idle for long.
	mysqlLifetime = time.Minute
)

func (s *Store) openMySQL(ctx context.Context, settings config.Storage) error {
	configs, err := parseMySQL(settings.Database, settings.DatabaseCAFile)
	if err != nil {
		return fmt.Errorf("ROSTER_DATABASE: %w", err)
	}
	addresses := make([]string, len(configs))
	for i, host := range configs {
		addresses[i] = host.Addr
	}
	s.Name = fmt.Sprintf("MySQL at %s/%s", strings.Join(addresses, ","), configs[0].DBName)
	if s.hosts, err = startFailover(ctx, configs, mysqlLifetime); err != nil {
		return fmt.Errorf("connect to %s: %w", s.Name, err)
	}
	reader := s.addPool(sql.OpenDB(s.hosts), mysqlReaders)
	writer := s.addPool(sql.OpenDB(s.hosts), mysqlWriters)
	for _, pool := range s.pools {
		// A retired connection is otherwise closed only when it is next wanted.
		pool.SetConnMaxIdleTime(mysqlLifetime)
	}
	s.migrate = func(ctx context.Context, version int) (migrations.Result, error) {
		return migrations.MySQL(ctx, writer, version)
	}
	return s.attach(
		gormmysql.New(gormmysql.Config{Conn: reader, SkipInitializeWithVersion: true}),
		gormmysql.New(gormmysql.Config{Conn: writer, SkipInitializeWithVersion: true}),
	)
}
