package tests

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

func TestGraphQLOverHTTPPassesEveryAudit(t *testing.T) {
	t.Parallel()
	const auditCount = 61

	node := testenv.Tool(t, "node")
	script := filepath.Join(filepath.Dir(testenv.NodeModules(t)), "graphql-http-audit.js")
	srv := rostertest.Start(t, testenv.NewDatabase(t, testenv.SQLite))

	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), node, script, srv.URL+"/graphql")
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("run the audits: %v\n%s", err, &stderr)
	}

	var audits []struct{ ID, Name, Status, Reason string }
	if err := json.Unmarshal(output, &audits); err != nil {
		t.Fatalf("read the results: %v\n%s", err, output)
	}
	if len(audits) != auditCount {
		t.Errorf("%d audits ran, want %d", len(audits), auditCount)
	}
	for _, audit := range audits {
		if audit.Status != "ok" {
			t.Errorf("%s %s: %s: %s", audit.ID, audit.Name, audit.Status, audit.Reason)
		}
	}
}
