package hashing

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"

	"golang.org/x/crypto/bcrypt"

	"github.com/roster/roster/models"
)

func TestQueueShedsWhatItCannotHold(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		queue, release, started := NewQueue(1, 1), make(chan struct{}), 0
		job := func() error {
			started++
			<-release
			return t.Context().Err()
		}
		results := make(chan error, 2)
		impatient, giveUp := context.WithCancel(t.Context())
		for _, ctx := range []context.Context{t.Context(), impatient} {
			go func() { results <- queue.Do(ctx, job) }()
			synctest.Wait()
		}
		if err := queue.Do(t.Context(), job); !errors.Is(err, models.ErrBusy) || started != 1 {
			t.Errorf("a third job got %v with %d started", err, started)
		}
		giveUp()
		if err := <-results; !errors.Is(err, context.Canceled) {
			t.Errorf("the job that gave up got %v", err)
		}
		close(release)
		if err := <-results; err != nil || queue.Len() != 0 {
			t.Errorf("the first job got %v, leaving %d queued", err, queue.Len())
		}
	})
}

func TestDummyHashIsComputedAtFullCost(t *testing.T) {
	dummy := NewHasher(5, nil, nil).dummyHash()
	cost, _ := bcrypt.Cost(dummy)
	// A malformed hash would be refused at once, with another error.
	if err := bcrypt.CompareHashAndPassword(dummy, []byte("any")); cost != 5 || !errors.Is(err, bcrypt.ErrMismatchedHashAndPassword) {
		t.Errorf("cost %d, error %v", cost, err)
	}
}
