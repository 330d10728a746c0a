package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// SecretChange says where a changed secret is kept.
type SecretChange struct {
	// Source is the setting or the file that the secret came from.
	Source string
	// OldFile is set if that was the data folder's file, which has been replaced.
	OldFile string
}

// ChangeSecret makes another secret the data's own, in one transaction.
func (d *Data) ChangeSecret(ctx context.Context, text string) (SecretChange, error) {
	change := SecretChange{Source: secretSource(d.config)}
	// These would not come back the same from every file and variable.
	if text != strings.TrimSpace(text) || strings.ContainsFunc(text, unicode.IsControl) || !utf8.ValidString(text) {
		return change, errors.New("the new secret must be one line of text, with no space at either end")
	}
	check, err := d.check.Change(d.keyring, text)
	if err != nil {
		return change, err
	}
	if d.config.Storage.Secret != "" {
		return change, d.storeSecret(ctx, check, text)
	}
	change.OldFile = generatedSecret(d.config) + ".until-" + d.clock.Now().UTC().Format("20060102T150405.000Z")
	return change, d.replaceGeneratedSecret(change.OldFile, text, func() error { return d.storeSecret(ctx, check, text) })
}

// replaceGeneratedSecret has both secrets on disk before the commit, so that a
// kill at any point leaves the one that fits.
func (d *Data) replaceGeneratedSecret(oldFile, text string, commit func() error) error {
	path, pending := generatedSecret(d.config), pendingSecret(d.config)
	old, err := secret.ReadFile(path)
	if err != nil {
		return err
	}
	if err := secret.WriteFile(pending, text); err != nil {
		return fmt.Errorf("nothing was changed: %w", err)
	}
	if err := commit(); errors.Is(err, store.ErrUnconfirmed) {
		return fmt.Errorf("if the old secret is refused from now on, the new one is in %s: %w", pending, err)
	} else if err != nil {
		return errors.Join(err, os.Remove(pending))
	}
	err = secret.WriteFile(oldFile, old)
	if err == nil {
		err = secret.WriteFile(path, text)
	}
	if err != nil {
		return fmt.Errorf("the secret was changed, but its file was not: copy %s over %s: %w", pending, path, err)
	}
	return os.Remove(pending)
}

func (d *Data) storeSecret(ctx context.Context, check secret.Check, text string) error {
	keyring, err := check.Unlock(text)
	if err != nil {
		return err
	}
	return d.Changes.Write(models.WithActor(ctx, models.SystemActor), func(w *changelog.Write) error {
		if stored, err := w.Tx.SecretCheck(); stored != d.check {
			return cmp.Or(err, errors.New("the database was replaced meanwhile, so nothing was changed: run this again"))
		}
		if err := w.Tx.SetSecretCheck(check); err != nil {
			return err
		}
		w.Record(changelog.Entry{Action: models.ActionSecretChange, Kind: models.TargetSecret, ID: check.Installation()})
		return w.Tx.Reseal(keyring)
	})
}
