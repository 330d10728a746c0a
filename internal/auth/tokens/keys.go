package tokens

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"slices"
	"time"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const (
	// KeySetMaxAge is how long the public keys may be cached.
	KeySetMaxAge = 5 * time.Minute
	// A new key is published this long before it signs. That outlasts an HTTP cache
	// and, behind it, the ten minutes for which npm's jose keeps its own copy.
	publicationWait = 20 * time.Minute
	// A key that has stopped signing outlives the longest token that it can have signed.
	retiredKeyLife = DayLongLife + time.Hour
)

type signingKey struct {
	id        string
	private   *ecdsa.PrivateKey
	expiresAt *time.Time
}

func (k *signingKey) validAt(now time.Time) bool {
	return k.expiresAt == nil || now.Before(*k.expiresAt)
}

// retiredAt reports whether the key's successor has taken over the signing.
func (k *signingKey) retiredAt(now time.Time) bool { return !k.validAt(now.Add(retiredKeyLife)) }

// JWK is a public key as RFC 7517 writes it.
type JWK struct {
	KeyType   string `json:"kty"`
	Curve     string `json:"crv"`
	Use       string `json:"use"`
	Algorithm string `json:"alg"`
	ID        string `json:"kid"`
	X         string `json:"x"`
	Y         string `json:"y"`
}

// PublicKeys lists the keys that unexpired tokens, and the next ones, may be signed with.
func (s *Service) PublicKeys(ctx context.Context) ([]JWK, error) {
	if err := s.Log.CatchUp(ctx); err != nil {
		return nil, err
	}
	keys, err := s.keys.Get(ctx)
	if err != nil {
		return nil, err
	}
	var public []JWK
	for _, key := range keys {
		if !key.validAt(s.Clock.Now()) {
			continue
		}
		// An uncompressed point: one marker byte, then x and y.
		point, err := key.private.PublicKey.Bytes()
		if err != nil {
			return nil, err
		}
		public = append(public, JWK{
			KeyType: "EC", Curve: "P-256", Use: "sig", Algorithm: "ES256", ID: key.id,
			X: base64.RawURLEncoding.EncodeToString(point[1:33]), Y: base64.RawURLEncoding.EncodeToString(point[33:]),
		})
	}
	return public, nil
}

// RotateKey publishes a new key, which signs once verifiers have had time
// to fetch it. Existing tokens stay valid.
func (s *Service) RotateKey(ctx context.Context) error {
	return s.Directory.Write(ctx, s.addSigningKey)
}

func (s *Service) ensureSigningKey(ctx context.Context) error {
	if keys, err := s.keys.Get(ctx); len(keys) > 0 || err != nil {
		return err
	}
	return s.Directory.Write(models.WithActor(ctx, models.SystemActor), func(w *directory.Write) error {
		if keys, err := w.Read.SigningKeys(); len(keys) > 0 || err != nil {
			return err
		}
		return s.addSigningKey(w)
	})
}

func (s *Service) addSigningKey(w *directory.Write) error {
	private, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return err
	}
	raw, err := private.Bytes()
	if err != nil {
		return err
	}
	id := models.NewID()
	w.Record(changelog.Entry{Action: models.ActionKeyRotate, Kind: models.TargetSigningKey, ID: id})
	key := &store.SigningKey{ID: id, SealedKey: s.Keyring.Seal("signing key "+id, raw), CreatedAt: w.Now}
	return w.Raw.ReplaceSigningKey(key, w.Now.Add(publicationWait+retiredKeyLife))
}

func (s *Service) loadKeys(ctx context.Context) ([]*signingKey, error) {
	rows, err := s.Store.Read(ctx).SigningKeys()
	if err != nil {
		return nil, err
	}
	keys := make([]*signingKey, len(rows))
	for i, row := range rows {
		raw, err := s.Keyring.Open("signing key "+row.ID, row.SealedKey)
		if err != nil {
			return nil, err
		}
		private, err := ecdsa.ParseRawPrivateKey(elliptic.P256(), raw)
		if err != nil {
			return nil, err
		}
		keys[i] = &signingKey{id: row.ID, private: private, expiresAt: row.ExpiresAt}
	}
	return keys, nil
}

// currentKey is the oldest key that has not retired, so each signs in its turn.
func (s *Service) currentKey(ctx context.Context) (*signingKey, error) {
	keys, err := s.keys.Get(ctx)
	if err != nil {
		return nil, err
	}
	for _, key := range slices.Backward(keys) {
		if !key.retiredAt(s.Clock.Now()) {
			return key, nil
		}
	}
	return nil, errors.New("the database holds no current signing key")
}
