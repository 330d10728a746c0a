// Package testenv gives tests what they need from the machine: an empty
// database on each engine, external programs, and a record of what had to be
// skipped for lack of them.
package testenv

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// Main runs a package's tests, stops what they started, and exits. Every
// package that asks for a MySQL database calls it from TestMain.
func Main(m *testing.M) {
	code := m.Run()
	stopMySQL()
	_ = os.RemoveAll(binaryDir)
	for cause := range skipped.Range {
		fmt.Fprintln(os.Stderr, "skipped:", cause)
	}
	os.Exit(code)
}

// Taken before any test can change the working directory.
var packageDir, _ = os.Getwd()

// Root returns the root folder of the checkout.
func Root() string {
	for dir := packageDir; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	panic("testenv: no go.mod in or above " + packageDir)
}
