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
)

func (s *Store) openMySQL(ctx context.Context, settings config.Storage) error {
	configs, err := parseMySQL(settings.Database)
	if err != nil {
		return fmt.Errorf("ROSTER_DATABASE: %w", err)
	}
	addresses := make([]string, len(configs))
	for i, host := range configs {
		addresses[i] = host.Addr
	}
	s.Name = fmt.Sprintf("MySQL at %s/%s", strings.Join(addresses, ","), configs[0].DBName)
	hosts, err := startFailover(configs)
	if err != nil {
		return fmt.Errorf("ROSTER_DATABASE: %w", err)
	}
	s.hosts = hosts.hosts
	reader := s.addPool(sql.OpenDB(hosts), mysqlReaders)
	writer := s.addPool(sql.OpenDB(hosts), mysqlWriters)
	for _, pool := range s.pools {
		// Proxies and servers drop connections that sit idle for long.
		pool.SetConnMaxIdleTime(time.Minute)
	}
	if err := writer.PingContext(ctx); err != nil {
		return fmt.Errorf("connect to %s: %w", s.Name, err)
	}
	s.migrate = func(ctx context.Context, version int) (migrations.Result, error) {
		return migrations.MySQL(ctx, writer, version)
	}
	return s.attach(
		gormmysql.New(gormmysql.Config{Conn: reader, SkipInitializeWithVersion: true}),
		gormmysql.New(gormmysql.Config{Conn: writer, SkipInitializeWithVersion: true}),
	)
}
