package store

import (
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
