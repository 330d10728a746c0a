package tests

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

func TestSchemaBreaksNoClientOfItsSnapshot(t *testing.T) {
	srv, _ := rostertest.One(t)
	compare := func(args ...string) (string, error) {
		script := filepath.Join(filepath.Dir(testenv.NodeModules(t)), "check-schema.js")
		output, err := exec.CommandContext(t.Context(), testenv.Tool(t, "node"), append(names{script, srv.URL + "/graphql"}, args...)...).CombinedOutput()
		return string(output), err
	}
	args := names{filepath.Join("testdata", "schema.graphql")}
	if *pin {
		args = append(args, "--write")
	}
	if output, err := compare(args...); err != nil {
		t.Fatal(output)
	}

	snapshot, err := os.ReadFile(args[0])
	check(t, err)
	output, _ := compare(writeFile(t, "older.graphql", strings.Replace(string(snapshot), "type User {", "type User {\n  shoeSize: Int", 1)))
	contains(t, output, "Breaking change: User.shoeSize was removed")
}
