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

	"github.com/roster/roster/internal/changelog"
	"github.com/roster/roster/internal/secret"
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

	// The secret is on disk before the data needs it.
	path := generatedSecret(d.config)
	draft, err := secret.WriteDraft(path, text)
	if err != nil {
		return change, fmt.Errorf("cannot replace %s, so nothing was changed: %w", path, err)
	}
	if err := d.storeSecret(ctx, check, text); err != nil {
		// A commit that was cut off may have gone through.
		if models.HasCode(err, models.CodeUnavailable) || ctx.Err() != nil {
			return change, fmt.Errorf("if the old secret is refused from now on, the new one is in %s: %w", draft, err)
		}
		return change, errors.Join(err, os.Remove(draft))
	}
	change.OldFile = path + ".until-" + d.clock.Now().UTC().Format("20060102T150405.000Z")
	if err := secret.ReplaceFile(path, draft, change.OldFile); err != nil {
		return change, fmt.Errorf("the secret was changed, but %s still holds the old one: put %s in its place: %w", path, draft, err)
	}
	return change, nil
}

func (d *Data) storeSecret(ctx context.Context, check secret.Check, text string) error {
	keyring, err := check.Unlock(text)
	if err != nil {
		return err
	}
	return d.Changes.Write(models.WithActor(ctx, models.SystemActor), func(w *changelog.Write) error {
		if stored, err := w.SecretCheck(); stored != d.check {
			return cmp.Or(err, errors.New("the database was replaced meanwhile, so nothing was changed: run this again"))
		}
		if err := w.SetSecretCheck(check); err != nil {
			return err
		}
		w.Record(changelog.Entry{Action: models.ActionSecretChange, Kind: models.TargetSecret, ID: check.Installation()})
		return w.Reseal(keyring)
	})
}
