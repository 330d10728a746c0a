package secret

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"
)

// ReadFile reads a generated secret.
func ReadFile(path string) (string, error) {
	content, err := os.ReadFile(path) //nolint:gosec // The operator chooses the data folder.
	if err != nil {
		return "", err
	}
	secret := strings.TrimSpace(string(content))
	if len(secret) < MinLength {
		return "", fmt.Errorf("the secret in %s is shorter than %d characters", path, MinLength)
	}
	return secret, nil
}

// GenerateFile writes a new secret that only its owner can read. When two
// processes race, both get the secret of the first.
func GenerateFile(path string) (string, error) {
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	draft := filepath.Join(folder, ".secret-"+rand.Text())
	defer func() { _ = os.Remove(draft) }()
	if err := WriteFile(draft, Random()); err != nil {
		return "", err
	}
	// A link appears whole, and never replaces a file.
	if err := os.Link(draft, path); err != nil && !errors.Is(err, fs.ErrExist) {
		return "", err
	}
	SyncFolder(folder)
	return ReadFile(path)
}

// WriteFile stores a secret durably. A file that exists is written in place, so it
// keeps its owner and stays a link or a mount. A new one is private.
func WriteFile(path, secret string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600) //nolint:gosec // The operator chooses the data folder.
	if err != nil {
		return err
	}
	_, err = file.WriteString(secret + "\n")
	err = errors.Join(err, file.Sync(), file.Close())
	SyncFolder(filepath.Dir(path))
	return err
}

// SyncFolder makes a new file's name durable on the systems that allow it.
func SyncFolder(path string) {
	if folder, err := os.Open(path); err == nil { //nolint:gosec // The operator chooses the data folder.
		_ = folder.Sync()
		_ = folder.Close()
	}
}

const maxTextBytes = 64 << 10

// ReadText reads a file that holds one secret, with its last newline if it has one.
func ReadText(file io.Reader) (string, error) {
	content, err := io.ReadAll(io.LimitReader(file, maxTextBytes+1))
	if err != nil {
		// The outer error names the path, which may be the secret itself given by mistake.
		return "", fmt.Errorf("cannot read the file: %w", cmp.Or(errors.Unwrap(err), err))
	}
	const byteOrderMark = "\ufeff"
	text := strings.TrimPrefix(string(content), byteOrderMark)
	switch {
	case len(content) > maxTextBytes || !utf8.ValidString(text) || strings.Contains(text, "\x00"):
		return "", errors.New("the file must hold just the value, as UTF-8 text")
	case TrimNewline(text) == "":
		return "", errors.New("the file is empty")
	}
	return text, nil
}

// TrimNewline drops the line ending that a file or echo leaves on a secret.
func TrimNewline(secret string) string { return strings.TrimRight(secret, "\r\n") }
