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
	// Listing what is allowed also covers a service that is added or moved.
	allowed := []string{"api/rest", "api/httpbody", "api/metrics", "api/server", "config", "auth/passwords/policy", "storage/secret"}
	for _, dependency := range dependencies {
		name, isInternal := strings.CutPrefix(dependency, internal)
		if isInternal && !slices.Contains(allowed, name) && !strings.HasPrefix(name, "api/rest/") {
			t.Errorf("the shim imports internal/%s, directly or not", name)
		}
	}
}
