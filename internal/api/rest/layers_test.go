package rest_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestShimReachesNeitherTheStoreNorTheServices(t *testing.T) {
	output, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	dependencies := strings.Fields(string(output))
	const internal = "github.com/roster/roster/internal/"
	if !slices.Contains(dependencies, internal+"api/rest/dagu") {
		t.Fatalf("the dialects are missing from %v", dependencies)
	}
	for _, forbidden := range []string{"storage/store", "storage/changelog", "directory", "auth/signin", "search", "api/graphql", "app"} {
		if slices.Contains(dependencies, internal+forbidden) {
			t.Errorf("the shim imports internal/%s, directly or not", forbidden)
		}
	}
}
