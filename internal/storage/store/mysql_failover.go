package store

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-sql-driver/mysql"
)

var (
	errNoCluster    = errors.New("not a member of a Galera cluster, so it may lack the latest changes; if it has become the primary, name it first in ROSTER_DATABASE")
	errOtherCluster = errors.New("not a member of the Galera cluster that this node started on")
	errNotSynced    = errors.New("this Galera node is not synced")
)

// failover connects to one host until that is down, then to the next synced
// member of its cluster. Writes that meet on one member wait for each other,
// where on two they would conflict.
type failover struct {
	hosts   []*mysqlHost
	current atomic.Pointer[choice]
	// lastRefusal is when a refused write last retired the connections.
	lastRefusal atomic.Pointer[time.Time]

	stopWatching context.CancelFunc
	watching     sync.WaitGroup
}

// choice is the host in use, and the Galera cluster, if any, that the data is on.
type choice struct {
	index   int
	cluster string
	// started is false until a host has answered.
	started bool
}

// startFailover connects, and then watches the current host until Close.
func startFailover(ctx context.Context, configs []*mysql.Config, lifetime time.Duration) (*failover, error) {
	f := &failover{}
	f.current.Store(&choice{})
	for _, config := range configs {
		host, err := newMySQLHost(config)
		if err != nil {
			return nil, err
		}
		f.hosts = append(f.hosts, host)
	}
	probe, err := f.connect(ctx)
	if err != nil {
		return nil, err
	}
	w := &watcher{failover: f, lifetime: lifetime, probe: probe, renewed: time.Now()}
	ctx, f.stopWatching = context.WithCancel(context.WithoutCancel(ctx))
	f.watching.Go(func() { w.run(ctx) })
	return f, nil
}

// Close is called by each pool as it closes.
func (f *failover) Close() error {
	f.stopWatching()
	f.watching.Wait()
	return nil
}

func (*failover) Driver() driver.Driver { return mysql.MySQLDriver{} }

// Connect fails with an outage whatever the cause: no request is to blame for it.
func (f *failover) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := f.connect(ctx)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errNoConnection, err)
	}
	return conn, nil
}

func (f *failover) host() *mysqlHost { return f.hosts[f.current.Load().index] }

// isReadOnly is false for SQLite, which has no hosts.
func (f *failover) isReadOnly() bool { return f != nil && f.host().readOnly.Load() }

// noteRefusal drops the connections after a write was refused as read-only, as
// the address may name a new primary by now. It does so at most once for each
// host check, and not for a host that the check already knows to be read-only.
func (f *failover) noteRefusal() {
	last := f.lastRefusal.Load()
	if f.isReadOnly() || (last != nil && time.Since(*last) < hostCheckInterval) {
		return
	}
	if f.lastRefusal.CompareAndSwap(last, new(time.Now())) {
		f.host().retireConnections()
	}
}

func (f *failover) connect(ctx context.Context) (*mysqlConn, error) {
	for {
		from := f.current.Load()
		conn, err := f.connectToCurrent(ctx, from)
		to := from.index
		if isDown(err) && ctx.Err() == nil {
			conn, to, err = f.findSuccessor(ctx, from, err)
		}
		if err != nil {
			return nil, err
		}
		if f.settle(from, to, conn) {
			return conn, nil
		}
		// Another caller chose another host meanwhile.
		_ = conn.Close()
	}
}

// connectToCurrent takes a lone host as it comes. One of several must still be
// in the cluster, where the other Roster nodes write.
func (f *failover) connectToCurrent(ctx context.Context, from *choice) (*mysqlConn, error) {
	conn, err := f.hosts[from.index].connect(ctx)
	if err == nil && len(f.hosts) > 1 && from.cluster != "" && conn.state.cluster != from.cluster {
		_ = conn.Close()
		return nil, errOtherCluster
	}
	return conn, err
}

// findSuccessor tries the other hosts in order. It fails with the reason for
// leaving, and only the text of the others' errors.
func (f *failover) findSuccessor(ctx context.Context, from *choice, reason error) (*mysqlConn, int, error) {
	for step := 1; step < len(f.hosts) && ctx.Err() == nil; step++ {
		index := (from.index + step) % len(f.hosts)
		conn, err := f.hosts[index].connect(ctx)
		if err == nil {
			if err = from.admits(conn.state, reason); err == nil {
				return conn, index, nil
			}
			_ = conn.Close()
		}
		reason = fmt.Errorf("%w; %s: %s", reason, f.hosts[index].address, err.Error())
	}
	return nil, 0, reason
}

// admits says why a server may not take over. At the start no cluster is known
// yet, so a synced member of any will do.
func (c *choice) admits(candidate serverState, reason error) error {
	switch {
	case candidate.cluster == "":
		return errNoCluster
	case c.started && candidate.cluster != c.cluster:
		return errOtherCluster
	case !candidate.synced:
		return errNotSynced
	case candidate.readOnly && errors.Is(reason, errReadOnly):
		return errReadOnly
	}
	return nil
}

// settle makes a new connection's host the current one, and reports whether it is.
func (f *failover) settle(from *choice, index int, conn *mysqlConn) bool {
	to := choice{index: index, cluster: conn.state.cluster, started: true}
	if to != *from && f.current.CompareAndSwap(from, &to) && index != from.index {
		f.hosts[from.index].sockets.closeAll()
	}
	return f.current.Load().index == index
}
