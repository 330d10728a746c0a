package store

import (
	"encoding/base64"
	"errors"
	"testing"

	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func FuzzCursor(f *testing.F) {
	for _, seed := range []string{
		`{"o":"created_at, id","v":"2026-01-01T00:00:00Z","i":"x"}`, `{"o":"last_login_at DESC, id DESC","v":null}`,
		`{"o":"username_key, id","v":"\u0000"}`, `{"o":"is_admin, id","v":7}`, `{"o":"created_at, id","v":"0000-01-01T00:00:00Z"}`, `{"o":"created_at, id"}`, `[`,
	} {
		f.Add([]byte(seed))
	}
	s := open(f, testenv.NewDatabase(f, testenv.SQLite))
	f.Fuzz(func(t *testing.T, position []byte) {
		request := models.PageRequest{First: 1, After: new(base64.RawURLEncoding.EncodeToString(position))}
		for field := range userOrders {
			for _, direction := range []models.OrderDirection{models.Ascending, models.Descending} {
				_, err := s.Read(t.Context()).ListUsers(UserQuery{}, models.UserOrder{Field: field, Direction: direction}, request)
				if err != nil && !errors.Is(err, models.ErrBadCursor) {
					t.Errorf("%s %s: %v", field, direction, err)
				}
			}
		}
	})
}
