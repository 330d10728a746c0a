package directory

import (
	"context"
	"errors"
	"fmt"

	"github.com/roster/roster/models"
)

// maxShownID keeps a refusal from repeating a huge text that is no id.
const maxShownID = 256

// WriteEach runs work once for each user, in one write, and returns the results in
// order. If one is refused, nothing is changed and the error names them.
func WriteEach[T any](ctx context.Context, d *Directory, ids []string, work func(w *Write, id string) (T, error)) ([]T, error) {
	if err := CheckBatch("ids", len(ids)); err != nil {
		return nil, err
	}
	return WriteResult(ctx, d, func(w *Write) ([]T, error) {
		var results []T
		done := map[string]bool{}
		for _, id := range ids {
			if done[id] {
				continue
			}
			done[id] = true
			result, err := work(w, id)
			if err != nil {
				return nil, blameUser(id, err)
			}
			results = append(results, result)
		}
		return results, nil
	})
}

func blameUser(id string, err error) error {
	refusal, ok := errors.AsType[*models.Error](err)
	if !ok || refusal.Cause != nil {
		return err
	}
	blamed := *refusal
	blamed.UserID = models.CutBytes(id, maxShownID)
	blamed.Message = fmt.Sprintf("Nothing was changed. The refusal came at the user %q: %s", blamed.UserID, refusal.Message)
	return &blamed
}
