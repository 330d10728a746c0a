package store

import (
	"context"
	"slices"
	"strings"
)

// The session's variables include the global ones, and Percona XtraDB Cluster
// has wsrep_on only among them. SHOW leaves out a name that the server lacks.
const (
	showVariables = "SHOW SESSION VARIABLES WHERE Variable_name IN ('read_only', 'super_read_only', 'innodb_read_only', 'wsrep_on', 'wsrep_provider')"
	showGalera    = "SHOW GLOBAL STATUS WHERE Variable_name IN ('wsrep_ready', 'wsrep_cluster_status', 'wsrep_cluster_state_uuid', 'wsrep_local_state')"

	galeraSynced = "4"
)

// serverState is what a server says of itself.
type serverState struct {
	readOnly bool
	// cluster is the UUID of its Galera cluster, if it is in one.
	cluster string
	// synced is false while a member joins, donates its data or is desynced.
	synced bool
}

// queryFunc returns a statement's rows as text.
type queryFunc func(ctx context.Context, statement string) ([][]string, error)

// readState fails with errNotReady for a Galera node that cannot serve.
func readState(ctx context.Context, query queryFunc) (serverState, error) {
	variables, err := show(ctx, query, showVariables)
	if err != nil {
		return serverState{}, err
	}
	state := serverState{readOnly: isOn(variables["read_only"]) || isOn(variables["super_read_only"]) || isOn(variables["innodb_read_only"])}
	if !isOn(variables["wsrep_on"]) || variables["wsrep_provider"] == "none" {
		return state, nil
	}
	status, err := show(ctx, query, showGalera)
	if err != nil {
		return serverState{}, err
	}
	if !isOn(status["wsrep_ready"]) || status["wsrep_cluster_status"] != "Primary" {
		return serverState{}, errNotReady
	}
	state.cluster = status["wsrep_cluster_state_uuid"]
	state.synced = status["wsrep_local_state"] == galeraSynced
	return state, nil
}

func show(ctx context.Context, query queryFunc, statement string) (map[string]string, error) {
	rows, err := query(ctx, statement)
	values := make(map[string]string, len(rows))
	for _, row := range rows {
		values[row[0]] = row[len(row)-1]
	}
	return values, err
}

// isOn goes by what is off, since later MariaDB has several kinds of read_only.
func isOn(value string) bool { return value != "" && value != "OFF" && value != "0" }

// isPrivileged reports whether the account may have a privilege on the whole
// server. Which of them overrides read_only differs from one release to the next.
func isPrivileged(ctx context.Context, query queryFunc) (bool, error) {
	grants, err := query(ctx, "SHOW GRANTS")
	if mysqlNumber(err) != 0 {
		return true, nil
	}
	return slices.ContainsFunc(grants, func(row []string) bool {
		return strings.Contains(row[0], " ON *.* ") && !strings.HasPrefix(row[0], "GRANT USAGE ON ")
	}), err
}
