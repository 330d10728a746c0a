package tests

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

func TestSchemaBreaksNoClientOfItsSnapshot(t *testing.T) {
	srv, _ := rostertest.One(t)
	script := filepath.Join(filepath.Dir(testenv.NodeModules(t)), "check-schema.js")
	compare := func(wantSuccess bool, args ...string) string {
		return outputOf(t, exec.CommandContext(t.Context(), testenv.Tool(t, "node"), append(names{script, srv.URL + "/graphql"}, args...)...), wantSuccess)
	}
	args := names{filepath.Join("testdata", "schema.graphql")}
	if *pin {
		args = append(args, "--write")
	}
	compare(true, args...)

	older := strings.Replace(readFile(t, args[0]), "type User {", "type User {\n  shoeSize: Int", 1)
	contains(t, compare(false, writeFile(t, "older.graphql", older)), "Breaking change: User.shoeSize was removed")
}
