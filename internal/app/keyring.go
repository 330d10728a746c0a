package app

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/roster/roster/internal/secret"
	"github.com/roster/roster/internal/store"
)

// openKeyring checks the secret against the data. New data takes the secret as its own.
func (a *App) openKeyring(ctx context.Context) (*secret.Keyring, secret.Check, error) {
	check, err := a.Store.Read(ctx).SecretCheck()
	if err == nil && check == "" {
		check, err = a.adoptSecret(ctx)
	}
	if err != nil {
		return nil, "", err
	}
	keyring, err := a.unlock(ctx, check)
	return keyring, check, err
}

func (a *App) adoptSecret(ctx context.Context) (secret.Check, error) {
	text, source, err := a.findSecret(ctx, true)
	if err != nil {
		return "", err
	}
	proposed, err := secret.NewCheck(text)
	if err != nil {
		return "", fmt.Errorf("%s: %w", source, err)
	}
	var stored secret.Check
	err = a.Store.Transact(ctx, func(tx store.Tx) (err error) {
		stored, err = tx.AddSecretCheck(proposed)
		return err
	})
	return stored, err
}

func (a *App) unlock(ctx context.Context, check secret.Check) (*secret.Keyring, error) {
	text, source, err := a.findSecret(ctx, false)
	if err != nil {
		return nil, err
	}
	keyring, err := check.Unlock(text)
	if errors.Is(err, secret.ErrWrong) {
		return nil, fmt.Errorf("%s is not the secret of this data: every node needs the same ROSTER_SECRET, and a restore the one that was in use at the backup", source)
	}
	return keyring, err
}

func (a *App) findSecret(ctx context.Context, mayGenerate bool) (text, source string, err error) {
	if given := a.config.Storage.Secret; given != "" {
		if a.config.SecretFiles.Secret != "" {
			return given, "ROSTER_SECRET_FILE", nil
		}
		return given, "ROSTER_SECRET", nil
	}
	path := filepath.Join(a.config.Storage.DataDir, "secret")
	text, err = secret.ReadFile(path)
	if !errors.Is(err, fs.ErrNotExist) {
		return text, path, err
	}
	if !mayGenerate {
		return "", "", fmt.Errorf("this data was made with a secret, but ROSTER_SECRET is unset and %s does not exist", path)
	}
	if text, err = secret.GenerateFile(path); err != nil {
		return "", "", fmt.Errorf("generate a secret (or set ROSTER_SECRET): %w", err)
	}
	a.log.WarnContext(ctx, "generated a secret; back it up with the database, and give it to other nodes as ROSTER_SECRET", "file", path)
	return text, path, nil
}
