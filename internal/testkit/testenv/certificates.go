package testenv

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"net"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/expect"
)

// Certificates are the files of a private authority, and of a server that it vouches for.
type Certificates struct{ CA, Server, Key string }

// WriteCertificates makes ca.pem, server.pem and server.key in the folder. The
// server's certificate is for the IP address, and for no name.
func WriteCertificates(t testing.TB, dir, address string) Certificates {
	t.Helper()
	write := func(name, kind string, der []byte) string {
		path := filepath.Join(dir, name)
		expect.NoError(t, os.WriteFile(path, pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}), 0o600))
		return path
	}
	from, until := time.Now().Add(-time.Hour), time.Now().Add(24*time.Hour)
	authority := &x509.Certificate{
		Subject: pkix.Name{CommonName: "Roster test authority"}, NotBefore: from, NotAfter: until,
		IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign,
	}
	server := &x509.Certificate{
		Subject: pkix.Name{CommonName: "Roster test server"}, NotBefore: from, NotAfter: until,
		IPAddresses: []net.IP{net.ParseIP(address)},
		KeyUsage:    x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
	}
	authorityKey, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	expect.NoError(t, err)
	serverKey, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	expect.NoError(t, err)
	authorityDER, err := x509.CreateCertificate(rand.Reader, authority, authority, authorityKey.Public(), authorityKey)
	expect.NoError(t, err)
	serverDER, err := x509.CreateCertificate(rand.Reader, server, authority, serverKey.Public(), authorityKey)
	expect.NoError(t, err)
	keyDER, err := x509.MarshalPKCS8PrivateKey(serverKey)
	expect.NoError(t, err)
	return Certificates{
		CA:     write("ca.pem", "CERTIFICATE", authorityDER),
		Server: write("server.pem", "CERTIFICATE", serverDER),
		Key:    write("server.key", "PRIVATE KEY", keyDER),
	}
}

// MariaDBTLS makes a private CA. It returns the CA's file, and the options that
// give a server a certificate from it for 127.0.0.1.
func MariaDBTLS(t testing.TB) (caFile string, options []string) {
	t.Helper()
	dir := t.TempDir()
	// A Galera node may run as another user.
	expect.NoError(t, os.Chmod(filepath.Dir(dir), 0o755))
	expect.NoError(t, os.Chmod(dir, 0o755))
	files := WriteCertificates(t, dir, "127.0.0.1")
	expect.NoError(t, os.Chmod(files.Server, 0o644))
	expect.NoError(t, os.Chmod(files.Key, 0o644))
	return files.CA, []string{"--ssl-cert=" + files.Server, "--ssl-key=" + files.Key}
}
