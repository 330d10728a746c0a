package store

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/singleflight"
)

// A trial is larger than an ordinary change, so that the scraps of a full disk
// do not pass for room.
const (
	trialRows     = 16
	trialRowBytes = 32 << 10
)

const (
	// A write that takes longer may be hanging.
	slowWrite = 5 * time.Second
	// A trial that is cut short may leave a thread waiting in the server, so it is
	// given far longer than a readiness check waits.
	trialTimeout = time.Minute
)

// writeHealth knows of the writes that were refused, or seem to hang.
type writeHealth struct {
	failed atomic.Bool
	// slow counts the writes that are still running after slowWrite.
	slow   atomic.Int64
	trials singleflight.Group
}

// watchWrite returns a function to call with the write's outcome.
func (s *Store) watchWrite(ctx context.Context) (done func(error)) {
	health := &s.writes
	// SQLite fails at once on a full disk, where MySQL may wait for room.
	if s.hosts == nil {
		return func(err error) {
			if isUnwritable(err) {
				health.failed.Store(true)
			}
		}
	}
	timer := time.AfterFunc(slowWrite, func() { health.slow.Add(1) })
	return func(err error) {
		wasSlow := !timer.Stop()
		if isUnwritable(err) || (err != nil && (wasSlow || timedOut(ctx))) {
			health.failed.Store(true)
		}
		if wasSlow {
			health.slow.Add(-1)
		}
		if isReadOnly(err) {
			s.hosts.noteRefusal()
		}
	}
}

// CheckWritable costs nothing until a write is refused or hangs, or the host is
// found read-only. From then on it tries one, until that works: a node that is
// not ready is sent no others.
func (s *Store) CheckWritable(ctx context.Context) error {
	if s.hosts.isReadOnly() {
		return translating{}.Translate(errReadOnly)
	}
	if !s.writes.failed.Load() && s.writes.slow.Load() == 0 {
		return nil
	}
	trial := s.writes.trials.DoChan("", func() (any, error) { return nil, s.tryWrite(context.WithoutCancel(ctx)) })
	select {
	case result := <-trial:
		return result.Err
	case <-ctx.Done():
		return translating{}.Translate(fmt.Errorf("a trial write is still waiting: %w", ctx.Err()))
	}
}

func (s *Store) tryWrite(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, trialTimeout)
	defer cancel()
	err := s.Transact(ctx, Tx.writeTrial)
	if err == nil {
		s.writes.failed.Store(false)
	}
	return err
}

// writeTrial leaves nothing behind, but its commit has to write the pages it used.
func (tx Tx) writeTrial() error {
	// Every change needs the head, and a hung one may be holding it.
	if _, err := tx.LockHead(); err != nil {
		return err
	}
	filler := strings.Repeat("x", trialRowBytes)
	rows, names := make([]setting, trialRows), make([]string, trialRows)
	for i := range rows {
		names[i] = "write_trial_" + strconv.Itoa(i)
		rows[i] = setting{names[i], filler}
	}
	if err := tx.db.Create(rows).Error; err != nil {
		return err
	}
	return tx.db.Where("name IN ?", names).Delete(&setting{}).Error
}
