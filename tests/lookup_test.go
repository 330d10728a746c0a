package tests

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
)

func TestLookupsThatShareAStatementEachGetTheirOwnUser(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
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
