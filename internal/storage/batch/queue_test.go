package batch

import (
	"slices"
	"testing"
	"testing/synctest"
)

func TestItemsThatWaitShareTheNextBatch(t *testing.T) {
	// This also fails if the queue leaves a goroutine behind.
	synctest.Test(t, func(t *testing.T) {
		batches := make(chan []int)
		queue := NewQueue(2, func(items []int) { batches <- items })
		// The second round finds the queue idle.
		for range 2 {
			for item := range 4 {
				queue.Add(item)
				synctest.Wait()
			}
			for _, want := range [][]int{{0}, {1, 2}, {3}} {
				if got := <-batches; !slices.Equal(got, want) {
					t.Errorf("got the batch %v, want %v", got, want)
				}
			}
			synctest.Wait()
		}
	})
}
