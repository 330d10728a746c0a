package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

// MariaDBTLS makes a private CA. It returns the CA's file, and the options that
// give a server a certificate from it for 127.0.0.1.
func MariaDBTLS(t testing.TB) (caFile string, options []string) {
	t.Helper()
	dir := sharedFolder(t)
	if err := WriteCertificates(dir); err != nil {
		t.Fatal(err)
	}
	certificate, key := filepath.Join(dir, "server.pem"), filepath.Join(dir, "server.key")
	for _, file := range []string{certificate, key} {
		if err := os.Chmod(file, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, "ca.pem"), []string{"--ssl-cert=" + certificate, "--ssl-key=" + key}
}

// sharedFolder is t.TempDir for files that a server must read, since a Galera
// node may run as another user.
func sharedFolder(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	for _, folder := range []string{filepath.Dir(dir), dir} {
		if err := os.Chmod(folder, 0o755); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
