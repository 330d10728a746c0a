package testenv

import (
	"errors"
	"fmt"
	"os"
	"os/user"
	"strconv"
	"strings"
	"testing"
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
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(node.stop)
		if peers[i], err = node.prepareForGalera(provider); err != nil {
			t.Fatal(err)
		}
		nodes[i] = node
	}
	for i, node := range nodes {
		node.account = nodes[0].account
		node.options = append(node.options, "--wsrep-cluster-address=gcomm://"+strings.Join(peers, ","))
		node.options = append(node.options, options...)
		if err := node.enterCluster(i == 0); err != nil {
			t.Fatal(err)
		}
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
func (m *MariaDB) prepareForGalera(provider string) (peer string, err error) {
	var group, incremental, snapshot string
	for _, address := range []*string{&group, &incremental, &snapshot} {
		port, err := lastingPort()
		if err != nil {
			return "", err
		}
		*address = loopback(port)
	}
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
		if m.owner, err = lookUpOwner("mysql"); err != nil {
			return "", err
		}
		err = os.Chown(m.dir, m.owner.uid, m.owner.gid)
	}
	return group, err
}

// enterCluster founds the cluster, or joins it and is sent its data.
func (m *MariaDB) enterCluster(found bool) error {
	if found {
		if err := m.install(); err != nil {
			return err
		}
		return m.launchOnNewPort("--wsrep-new-cluster")
	}
	if err := os.Mkdir(m.path("data"), 0o700); err != nil {
		return err
	}
	if m.owner != nil {
		if err := os.Chown(m.path("data"), m.owner.uid, m.owner.gid); err != nil {
			return err
		}
	}
	return m.launchOnNewPort()
}

func lookUpOwner(name string) (*owner, error) {
	account, err := user.Lookup(name)
	if err != nil {
		return nil, err
	}
	uid, uidErr := strconv.Atoi(account.Uid)
	gid, gidErr := strconv.Atoi(account.Gid)
	return &owner{uid, gid}, errors.Join(uidErr, gidErr)
}
