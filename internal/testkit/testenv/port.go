package testenv

import (
	"math/rand/v2"
	"net"
	"net/netip"
	"strconv"
	"sync"
)

// FreePort returns a loopback port that was free a moment ago, for a child
// process that has to be told where to listen.
func FreePort() (int, error) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return 0, err
	}
	port := netip.MustParseAddrPort(listener.Addr().String()).Port()
	return int(port), listener.Close()
}

var lastingPorts sync.Map

// lastingPort is FreePort for a server that binds late or restarts. It is below
// the range that the kernel hands out, so nothing gets it by chance meanwhile.
func lastingPort() (port int, err error) {
	for range 100 {
		port = 20000 + rand.N(12000)
		if _, given := lastingPorts.LoadOrStore(port, true); given {
			continue
		}
		var listener *net.TCPListener
		if listener, err = net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: port}); err == nil {
			return port, listener.Close()
		}
	}
	return 0, err
}

func loopback(port int) string { return net.JoinHostPort("127.0.0.1", strconv.Itoa(port)) }
