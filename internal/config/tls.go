package config

import (
	"crypto/x509"
	"fmt"
	"net/netip"
	"os"
	"strings"
)

// ReadRoots reads a CA file. Without one it returns nil, which means the system's roots.
func ReadRoots(file string) (*x509.CertPool, error) {
	if file == "" {
		return nil, nil
	}
	certificates, err := os.ReadFile(file) //nolint:gosec // The operator names the file.
	if err != nil {
		return nil, err
	}
	roots := x509.NewCertPool()
	if !roots.AppendCertsFromPEM(certificates) {
		return nil, fmt.Errorf("%s holds no PEM certificate", file)
	}
	return roots, nil
}

// onLoopback reports whether traffic to the host stays on this machine, where a
// secret needs no TLS. It looks nothing up.
func onLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || (err == nil && address.IsLoopback())
}
