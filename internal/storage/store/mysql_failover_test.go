package store

import (
	"context"
	"errors"
	"net"
	"net/url"
	"strings"
	"testing"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/testkit/testenv"
)

// silentHost accepts connections, by way of the kernel, and never answers.
func silentHost(t *testing.T) net.Listener {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	check(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	return listener
}

func TestSilentHostIsPassedByAndNotTriedAgain(t *testing.T) {
	t.Parallel()
	location := testenv.StartGalera(t, 1)[0].NewDatabase(t).URL
	address, err := url.Parse(location)
	check(t, err)
	silent := silentHost(t)
	s := open(t, testenv.Database{URL: strings.Replace(location, "@"+address.Host, "@"+silent.Addr().String()+","+address.Host, 1)})

	// Take the attempts so far out of the queue, up to a marker.
	attempts := func() (n int) {
		marker, err := new(net.Dialer).DialContext(t.Context(), "tcp", silent.Addr().String())
		check(t, err)
		defer marker.Close()
		for ; ; n++ {
			conn, err := silent.Accept()
			check(t, err)
			_ = conn.Close()
			if conn.RemoteAddr().String() == marker.LocalAddr().String() {
				return n
			}
		}
	}
	if attempts() == 0 {
		t.Error("the first host was not tried first")
	}
	// The readers' pool has yet to connect.
	if _, err := s.Read(t.Context()).Head(); err != nil {
		t.Fatal(err)
	}
	if n := attempts(); n > 0 {
		t.Errorf("the silent host was tried %d more times", n)
	}
}

func TestOpenNamesEveryHostThatFailed(t *testing.T) {
	t.Parallel()
	first, second := silentHost(t).Addr().String(), silentHost(t).Addr().String()
	_, err := Open(t.Context(), config.Storage{Database: "mysql://ada:hunter2@" + first + "," + second + "/roster?timeout=50ms"})
	if err == nil || !strings.Contains(err.Error(), first) || !strings.Contains(err.Error(), second+": ") || strings.Contains(err.Error(), "hunter2") {
		t.Errorf("error: %v", err)
	}
}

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
