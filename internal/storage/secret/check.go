package secret

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	proofPurpose = "secret_check"
	keysPurpose  = "inherited keys"
)

var (
	// ErrWrong refuses a secret that does not fit a Check.
	ErrWrong = errors.New("the secret does not fit the data")

	errShort = fmt.Errorf("a secret must be at least %d characters long, not counting a last newline", MinLength)
	errUsed  = errors.New("this data has had that secret before: choose another")
)

// Check is stored with the data, and tells whether a secret is the data's own. It
// is a random installation id, a colon, and the id's keyed hash. Once the secret
// has been changed, another colon and the encrypted keys of the data follow.
type Check string

// NewCheck starts a new installation.
func NewCheck(secret string) (Check, error) {
	own, err := newSecretKeyring(secret)
	if err != nil {
		return "", err
	}
	return own.proofOf(Random()), nil
}

// Installation tells one directory's data, and its backups, from another's.
func (c Check) Installation() string {
	id, _, _ := strings.Cut(string(c), ":")
	return id
}

// Unlock returns the data's keyring, or ErrWrong. A last newline makes no
// difference, whether it is in this secret or in the one that made the data.
func (c Check) Unlock(secret string) (*Keyring, error) {
	bare := TrimNewline(secret)
	for _, spelling := range []string{bare, secret, bare + "\n", bare + "\r\n", bare + "\r"} {
		own, err := NewKeyring(spelling)
		if err != nil {
			return nil, err
		}
		rest, fits := strings.CutPrefix(string(c), string(own.proofOf(c.Installation())))
		if !fits {
			continue
		}
		if rest == "" {
			return own, nil
		}
		raw, err := own.Open(keysPurpose, strings.TrimPrefix(rest, ":"))
		if err != nil {
			return nil, err
		}
		return keyringOf(spelling, raw)
	}
	return nil, ErrWrong
}

// Change returns the Check that takes this one's place for a new secret. The new
// secret gives a new encryption key. The hash key stays, because what was hashed
// cannot be hashed again.
func (c Check) Change(current *Keyring, secret string) (Check, error) {
	own, err := newSecretKeyring(secret)
	if err != nil {
		return "", err
	}
	if bytes.Contains(current.boxKeys(), own.boxKeys()) || TrimNewline(current.secret) == own.secret {
		return "", errUsed
	}
	raw := slices.Concat(current.hashKey(), own.boxKeys(), current.boxKeys())
	return own.proofOf(c.Installation()) + ":" + Check(own.Seal(keysPurpose, raw)), nil
}

// Follow takes up the keys of data that has been replaced, or returns ErrWrong.
func (k *Keyring) Follow(check Check) error {
	unlocked, err := check.Unlock(k.secret)
	if err != nil {
		return err
	}
	k.keys.Store(unlocked.keys.Load())
	return nil
}

func newSecretKeyring(secret string) (*Keyring, error) {
	secret = TrimNewline(secret)
	if utf8.RuneCountInString(secret) < MinLength {
		return nil, errShort
	}
	return NewKeyring(secret)
}

func (k *Keyring) proofOf(installation string) Check {
	return Check(installation + ":" + k.Hash(proofPurpose, installation))
}
