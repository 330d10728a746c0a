package store

import (
	"context"
	"errors"
	"strings"
	"testing"
)

// serverWith answers SHOW as a server with these variables and status would. Like
// Percona XtraDB Cluster, it has no global wsrep_on.
func serverWith(values map[string]string) queryFunc {
	return func(_ context.Context, statement string) (rows [][]string, _ error) {
		for name, value := range values {
			hidden := name == "wsrep_on" && strings.Contains(statement, "GLOBAL")
			if !hidden && strings.Contains(statement, "'"+name+"'") {
				rows = append(rows, []string{name, value})
			}
		}
		return rows, nil
	}
}

func TestStateOfServersThatTheTestsCannotStart(t *testing.T) {
	perconaWith := func(name, value string) map[string]string {
		values := map[string]string{
			"read_only": "OFF", "wsrep_on": "ON", "wsrep_provider": "/usr/lib/galera4/libgalera_smm.so",
			"wsrep_ready": "ON", "wsrep_cluster_status": "Primary", "wsrep_cluster_state_uuid": "c1", "wsrep_local_state": "4",
		}
		values[name] = value
		return values
	}
	for name, c := range map[string]struct {
		values map[string]string
		want   serverState
		err    error
	}{
		"MySQL":                    {values: map[string]string{"read_only": "OFF", "super_read_only": "OFF", "innodb_read_only": "OFF"}},
		"a group's secondary":      {values: map[string]string{"read_only": "ON", "super_read_only": "ON"}, want: serverState{readOnly: true}},
		"an Aurora reader":         {values: map[string]string{"read_only": "OFF", "innodb_read_only": "ON"}, want: serverState{readOnly: true}},
		"Percona, synced":          {values: perconaWith("wsrep_local_state", "4"), want: serverState{cluster: "c1", synced: true}},
		"Percona, a donor":         {values: perconaWith("wsrep_local_state", "2"), want: serverState{cluster: "c1"}},
		"Percona, in a minority":   {values: perconaWith("wsrep_cluster_status", "non-Primary"), err: errNotReady},
		"Percona, joining":         {values: perconaWith("wsrep_ready", "OFF"), err: errNotReady},
		"Percona, with no cluster": {values: perconaWith("wsrep_provider", "none")},
	} {
		t.Run(name, func(t *testing.T) {
			if got, err := readState(t.Context(), serverWith(c.values)); got != c.want || !errors.Is(err, c.err) {
				t.Errorf("%+v and %v, want %+v and %v", got, err, c.want, c.err)
			}
		})
	}
}
