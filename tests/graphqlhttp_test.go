package tests

import (
	"encoding/json"
	"path/filepath"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

func TestGraphQLOverHTTPPassesEveryAudit(t *testing.T) {
	t.Parallel()
	const auditCount = 61

	tools := filepath.Dir(testenv.NodeModules(t))
	srv := rostertest.Start(t, testenv.NewDatabase(t, testenv.SQLite))
	output := runProgram(t, tools, nil, "node", "graphql-http-audit.js", srv.URL+"/graphql")

	var audits []struct{ ID, Name, Status, Reason string }
	check(t, json.Unmarshal([]byte(output), &audits))
	equal(t, "audits that ran", len(audits), auditCount)
	for _, audit := range audits {
		equal(t, audit.ID+" "+audit.Name+": "+audit.Reason, audit.Status, "ok")
	}
}
