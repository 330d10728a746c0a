package store

import (
	"context"
	"errors"
	"time"
)

const hostCheckInterval = time.Second

// watcher notices what the pools cannot: a host that keeps its connections open,
// but has gone silent, left its cluster or turned read-only.
//
// No connection to a writable host is older than the probe, because a new probe
// retires them all. So if some lead to an old primary, the probe does too.
type watcher struct {
	failover *failover
	lifetime time.Duration

	probe   *mysqlConn
	renewed time.Time
}

func (w *watcher) run(ctx context.Context) {
	defer w.closeProbe()
	for {
		select {
		case <-time.After(hostCheckInterval):
			w.check(ctx)
		case <-ctx.Done():
			return
		}
	}
}

// check gives a host up only if a new connection fails too, since one failure
// may be the probe's alone.
func (w *watcher) check(ctx context.Context) {
	if w.probeIsSound(ctx) && !w.isRenewalDue() {
		return
	}
	suspect := w.failover.host()
	probe, err := w.failover.connect(ctx)
	if err != nil {
		if ctx.Err() == nil && isUnresponsive(err) {
			// There is nowhere to go, but callers should hear so rather than wait.
			suspect.sockets.closeAll()
		}
		return
	}
	w.closeProbe()
	w.probe = probe
	// A read-only host gets a new probe at each check, which should not cost it more.
	if !probe.state.readOnly || w.isRenewalDue() {
		probe.generation = probe.host.retireConnections()
		w.renewed = time.Now()
	}
	if probe.state.readOnly && probe.state.cluster != "" {
		w.seekWritableMember(ctx)
	}
}

func (w *watcher) isRenewalDue() bool { return time.Since(w.renewed) >= w.lifetime }

// probeIsSound is false for a read-only server: only a new connection can show
// whether the address has moved to a new primary.
func (w *watcher) probeIsSound(ctx context.Context) bool {
	if w.probe == nil || w.probe.state.readOnly || w.probe.isRetired() {
		return false
	}
	ctx, cancel := context.WithTimeout(ctx, w.probe.host.timeout)
	defer cancel()
	state, err := readState(ctx, w.probe.query)
	if state.readOnly {
		// Even if no new connection can be made, these may not be trusted.
		w.probe.host.retireConnections()
	}
	if err != nil {
		w.closeProbe()
	}
	return err == nil && !state.readOnly
}

// seekWritableMember leaves a read-only Galera node, which is down for writes.
func (w *watcher) seekWritableMember(ctx context.Context) {
	from := w.failover.current.Load()
	conn, index, err := w.failover.findSuccessor(ctx, from, errReadOnly)
	if err == nil {
		w.failover.settle(from, index, conn)
		_ = conn.Close()
	}
}

func (w *watcher) closeProbe() {
	if w.probe != nil {
		_ = w.probe.Close()
		w.probe = nil
	}
}

// isUnresponsive leaves out a refusal, such as too many connections or a changed
// password, under which the open connections still work.
func isUnresponsive(err error) bool {
	return errors.Is(err, context.DeadlineExceeded) || errors.Is(err, errNotReady) || errors.Is(err, errOtherCluster)
}
