package search

import (
	"context"
	"time"
)

const (
	followEvery   = time.Second
	followTimeout = 30 * time.Second
	maxPause      = 10 * time.Second
)

// Run builds the index, and then follows the log until the context ends, so
// that searches have little to catch up on. Call it once.
func (x *Index) Run(ctx context.Context) {
	defer close(x.stopped)
	for pause := time.Duration(0); ctx.Err() == nil; {
		var err error
		select {
		case reply := <-x.rebuilds:
			err = x.serveRebuilds(ctx, reply)
		case <-x.dropped:
			err = x.maintain(ctx)
		case <-time.After(pause):
			err = x.maintain(ctx)
		case <-ctx.Done():
		}
		if err == nil || ctx.Err() != nil {
			pause = followEvery
			continue
		}
		pause = min(pause+followEvery, maxPause)
		x.log.ErrorContext(ctx, "could not update the search index", "error", err, "retry_in", pause)
	}
}

// serveRebuilds answers one caller, and all who wait behind it, with one build.
func (x *Index) serveRebuilds(ctx context.Context, first chan<- outcome) error {
	replies := []chan<- outcome{first}
	for {
		select {
		case reply := <-x.rebuilds:
			replies = append(replies, reply)
		default:
			users, err := x.build(ctx)
			for _, reply := range replies {
				reply <- outcome{users, err}
			}
			return err
		}
	}
}

func (x *Index) maintain(ctx context.Context) error {
	if err := x.follow(ctx); err != nil {
		return err
	}
	if current := x.current.Load(); current != nil && !current.isDueForBuild() {
		return nil
	}
	_, err := x.build(ctx)
	return err
}

func (x *Index) follow(ctx context.Context) error {
	if x.current.Load() == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, followTimeout)
	defer cancel()
	if err := x.changes.CatchUp(ctx); err != nil {
		return err
	}
	_, err := x.refresh(ctx, x.changes.Applied())
	return err
}
