package testenv

import (
	"math/rand/v2"
	"net"
	"sync"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
)

// FreeAddress returns an address on loopback for something that has to be told
// where to listen.
func FreeAddress(t testing.TB) string {
	t.Helper()
	address, err := freeAddress()
	expect.NoError(t, err)
	return address
}

var givenPorts sync.Map

// freeAddress picks a port below the range that the kernel hands out, so nothing
// gets it by chance while a server binds late or restarts.
func freeAddress() (address string, err error) {
	for range 100 {
		port := 20000 + rand.N(12000)
		if _, given := givenPorts.LoadOrStore(port, true); given {
			continue
		}
		var listener *net.TCPListener
		if listener, err = net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: port}); err == nil {
			return listener.Addr().String(), listener.Close()
		}
	}
	return "", err
}
