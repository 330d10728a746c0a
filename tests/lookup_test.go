package tests

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

func TestLookupsThatShareAStatementEachGetTheirOwnUser(t *testing.T) {
	t.Parallel()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		srv := rostertest.Start(t, db)
		admin := srv.Setup()
		want := map[string]string{"nobody": "", "'\xff😀": "", strings.Repeat("x", 1<<20): ""}
		for i := range 5 {
			name := fmt.Sprint("user", i)
			want[admin.NewUser(name, "viewer").ID] = name
		}
		lookup := srv.App.Store.NewUserLookup()
		var callers sync.WaitGroup
		for range 30 {
			for id, name := range want {
				callers.Go(func() {
					user, err := lookup.User(t.Context(), id)
					if err != nil || (user == nil) != (name == "") || (user != nil && user.Username != name) {
						t.Errorf("id %.40q gave %v, %v; want %q", id, user, err, name)
					}
				})
			}
		}
		callers.Wait()
	})
}
