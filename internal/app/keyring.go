package app

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"path/filepath"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
)

var errNoSecret = errors.New("ROSTER_SECRET is unset")

// generatedSecret is the file that holds the secret while no setting does.
func generatedSecret(settings *config.Config) string {
	return filepath.Join(settings.Storage.DataDir, "secret")
}

// pendingSecret is the file that holds a new secret while it is being changed to.
func pendingSecret(settings *config.Config) string { return generatedSecret(settings) + ".new" }

// secretSource names the setting or the file that the secret comes from.
func secretSource(settings *config.Config) string {
	switch {
	case settings.SecretFiles.Secret != "":
		return "ROSTER_SECRET_FILE"
	case settings.Storage.Secret != "":
		return "ROSTER_SECRET"
	default:
		return generatedSecret(settings)
	}
}

func findSecret(settings *config.Config) (string, error) {
	if given := settings.Storage.Secret; given != "" {
		return given, nil
	}
	text, err := secret.ReadFile(generatedSecret(settings))
	if errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("this data was made with a secret, but %w and %s does not exist", errNoSecret, generatedSecret(settings))
	}
	return text, err
}

func unlock(settings *config.Config, check secret.Check) (*secret.Keyring, error) {
	keyring, err := unlockWithSettings(settings, check)
	if err != nil && settings.Storage.Secret == "" && fileFits(pendingSecret(settings), check) {
		return nil, fmt.Errorf("a change of secret was cut short: keep a copy of %[2]s for earlier backups, then copy %[1]s over it", pendingSecret(settings), generatedSecret(settings))
	}
	return keyring, err
}

func fileFits(path string, check secret.Check) bool {
	text, err := secret.ReadFile(path)
	if err == nil {
		_, err = check.Unlock(text)
	}
	return err == nil
}

func unlockWithSettings(settings *config.Config, check secret.Check) (*secret.Keyring, error) {
	text, err := findSecret(settings)
	if err != nil {
		return nil, err
	}
	keyring, err := check.Unlock(text)
	if errors.Is(err, secret.ErrWrong) {
		return nil, fmt.Errorf("%s is not the secret of this data: every node needs the same ROSTER_SECRET, and a restore the one that was in use at the backup", secretSource(settings))
	}
	return keyring, err
}

// adoptSecret ties a new database to the secret, which it generates if there is none.
func adoptSecret(ctx context.Context, db *store.Store, settings *config.Config, log *slog.Logger) error {
	if check, err := db.Read(ctx).SecretCheck(); check != "" || err != nil {
		return err
	}
	text, err := findSecret(settings)
	if errors.Is(err, errNoSecret) {
		if text, err = secret.GenerateFile(generatedSecret(settings)); err != nil {
			return fmt.Errorf("generate a secret (or set ROSTER_SECRET): %w", err)
		}
		log.WarnContext(ctx, "generated a secret; back it up with the database, and give it to other nodes as ROSTER_SECRET", "file", generatedSecret(settings))
	}
	if err != nil {
		return err
	}
	check, err := secret.NewCheck(text)
	if err != nil {
		return fmt.Errorf("%s: %w", secretSource(settings), err)
	}
	return db.Transact(ctx, func(tx store.Tx) error { return tx.AddSecretCheck(check) })
}
