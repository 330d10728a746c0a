package testenv

import (
	"fmt"
	"os"
	"os/user"
	"strconv"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
)

var galeraProviders = []string{"/usr/lib/galera/libgalera_smm.so", "/usr/lib64/galera-4/libgalera_smm.so"}

// StartGalera starts a cluster on 127.0.0.1 for this test alone.
func StartGalera(t testing.TB, size int, options ...string) []*MariaDB {
	t.Helper()
	program, provider := Tool(t, "mariadbd"), galeraProvider(t)
	// The transfer script needs both.
	Tool(t, "rsync")
	Tool(t, "ss", "lsof")

	nodes, peers := make([]*MariaDB, size), make([]string, size)
	for i := range nodes {
		node, err := newMariaDB(program)
		expect.NoError(t, err)
		t.Cleanup(node.stop)
		peers[i] = node.prepareForGalera(t, provider)
		nodes[i] = node
	}
	for i, node := range nodes {
		node.account = nodes[0].account
		node.options = append(node.options, "--wsrep-cluster-address=gcomm://"+strings.Join(peers, ","))
		node.options = append(node.options, options...)
		node.enterCluster(t, i == 0)
	}
	return nodes
}

func galeraProvider(t testing.TB) string {
	t.Helper()
	for _, path := range galeraProviders {
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	Skip(t, "tests on a Galera cluster: install galera-4")
	return ""
}

// prepareForGalera returns the address at which the node's peers find it.
func (m *MariaDB) prepareForGalera(t testing.TB, provider string) (peer string) {
	t.Helper()
	group, incremental, snapshot := FreeAddress(t), FreeAddress(t), FreeAddress(t)
	m.options = []string{
		survivesKill,
		"--binlog-format=ROW",
		"--innodb-autoinc-lock-mode=2",
		"--wsrep-on=ON",
		"--wsrep-provider=" + provider,
		"--wsrep-node-name=" + group,
		"--wsrep-node-address=" + group,
		"--wsrep-sst-method=rsync",
		"--wsrep-sst-receive-address=" + snapshot,
		fmt.Sprintf("--wsrep-provider-options=gmcast.listen_addr=tcp://%s;ist.recv_addr=%s;gcache.size=16M", group, incremental),
	}
	if os.Geteuid() == 0 {
		// An rsync daemon that root starts becomes nobody, who cannot write the data.
		m.owner = lookUpOwner(t, "mysql")
		expect.NoError(t, os.Chown(m.dir, m.owner.uid, m.owner.gid))
	}
	return group
}

// enterCluster founds the cluster, or joins it and is sent its data.
func (m *MariaDB) enterCluster(t testing.TB, found bool) {
	t.Helper()
	if found {
		expect.NoError(t, m.install())
		expect.NoError(t, m.launchOnNewPort("--wsrep-new-cluster"))
		return
	}
	expect.NoError(t, os.Mkdir(m.path("data"), 0o700))
	if m.owner != nil {
		expect.NoError(t, os.Chown(m.path("data"), m.owner.uid, m.owner.gid))
	}
	expect.NoError(t, m.launchOnNewPort())
}

func lookUpOwner(t testing.TB, name string) *owner {
	t.Helper()
	account, err := user.Lookup(name)
	expect.NoError(t, err)
	uid, err := strconv.Atoi(account.Uid)
	expect.NoError(t, err)
	gid, err := strconv.Atoi(account.Gid)
	expect.NoError(t, err)
	return &owner{uid, gid}
}
