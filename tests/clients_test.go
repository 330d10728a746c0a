package tests

import (
	"context"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

// TestClients runs each file of tests in tests/clients against a new server.
// They use Apollo Client, Relay and a federation gateway as npm has them.
func TestClients(t *testing.T) {
	t.Parallel()
	node := testenv.Tool(t, "node")
	files, err := filepath.Glob(filepath.Join(testenv.NPMPackage(t, "tests/clients"), "*.test.js"))
	check(t, err)
	if len(files) == 0 {
		t.Fatal("tests/clients has no tests")
	}

	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			db := testenv.NewDatabase(t, testenv.SQLite)
			srv := rostertest.StartBinary(t, command(t, db))
			setup := trySetup(srv.Anonymous(), vars{"username": "admin", "password": goodPassword})

			ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
			defer cancel()
			cmd := exec.CommandContext(ctx, node, "--test-reporter=spec", file)
			// Nothing is inherited: with the developer's APOLLO_KEY, the gateway would call Apollo.
			cmd.Env = []string{
				"TMPDIR=" + t.TempDir(),
				"ROSTER_URL=" + srv.URL,
				"ROSTER_TOKEN=" + setup.Data().Str("setup.accessToken"),
				"ROSTER_SCHEMA=" + writeFile(t, "schema.graphql", runCommand(t, db, true, "", "schema")),
				"ROSTER_SUBGRAPH=" + writeFile(t, "subgraph.graphql", runCommand(t, db, true, "", "schema", "--subgraph")),
			}
			testenv.DieWithParent(cmd)
			t.Log(outputOf(t, cmd, true))
		})
	}
}
