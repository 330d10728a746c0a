package secret

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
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
	draft, err := WriteDraft(path, Random())
	if err != nil {
		return "", err
	}
	defer func() { _ = os.Remove(draft) }()
	// A link appears whole, and never replaces a file.
	if err := os.Link(draft, path); err != nil && !errors.Is(err, fs.ErrExist) {
		return "", err
	}
	SyncFolder(folder)
	return ReadFile(path)
}

// WriteDraft writes a secret to a new private file beside path, and returns its name.
func WriteDraft(path, secret string) (string, error) {
	draft, err := os.CreateTemp(filepath.Dir(path), ".secret-*")
	if err != nil {
		return "", err
	}
	_, err = draft.WriteString(secret + "\n")
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return "", errors.Join(err, os.Remove(draft.Name()))
	}
	return draft.Name(), nil
}

// ReplaceFile puts a draft in the place of a secret's file, which is kept under another name.
func ReplaceFile(path, draft, keptAs string) error {
	if err := os.Link(path, keptAs); err != nil {
		return err
	}
	if err := os.Rename(draft, path); err != nil {
		return err
	}
	SyncFolder(filepath.Dir(path))
	return nil
}

// SyncFolder makes a new file's name durable on the systems that allow it.
func SyncFolder(path string) {
	if folder, err := os.Open(path); err == nil { //nolint:gosec // The operator chooses the data folder.
		_ = folder.Sync()
		_ = folder.Close()
	}
}
