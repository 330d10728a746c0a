// Package secret derives keyed hashes and encryption from ROSTER_SECRET.
package secret

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"slices"
	"sync/atomic"
)

// MinLength is the shortest secret accepted, in characters.
const MinLength = 32

const keyBytes = 32

// Keyring holds the keys derived from the secret. Every use names a purpose,
// so that a value made for one is worthless for another.
type Keyring struct {
	secret string
	keys   atomic.Pointer[keys]
}

type keys struct {
	// raw is the hash key, followed by the key of each box.
	raw []byte
	// The first box seals. The others, of former secrets, only open.
	boxes []cipher.AEAD
}

// NewKeyring derives the keys of data whose secret has never been changed.
func NewKeyring(secret string) (*Keyring, error) {
	raw, err := hkdf.Key(sha256.New, []byte(secret), nil, "roster keyring", 2*keyBytes)
	if err != nil {
		return nil, err
	}
	return keyringOf(secret, raw)
}

func keyringOf(secret string, raw []byte) (*Keyring, error) {
	all := &keys{raw: raw}
	for key := range slices.Chunk(raw[keyBytes:], keyBytes) {
		block, err := aes.NewCipher(key)
		if err != nil {
			return nil, err
		}
		box, err := cipher.NewGCMWithRandomNonce(block)
		if err != nil {
			return nil, err
		}
		all.boxes = append(all.boxes, box)
	}
	keyring := &Keyring{secret: secret}
	keyring.keys.Store(all)
	return keyring, nil
}

func (k *Keyring) hashKey() []byte { return k.keys.Load().raw[:keyBytes] }

func (k *Keyring) boxKeys() []byte { return k.keys.Load().raw[keyBytes:] }

// Hash is the keyed hash of a value, as 64 hex digits.
func (k *Keyring) Hash(purpose, value string) string {
	mac := hmac.New(sha256.New, k.hashKey())
	mac.Write([]byte(purpose + "\x00" + value))
	return hex.EncodeToString(mac.Sum(nil))
}

// Seal encrypts a value for storage as text.
func (k *Keyring) Seal(purpose string, plain []byte) string {
	box := k.keys.Load().boxes[0]
	return base64.RawStdEncoding.EncodeToString(box.Seal(nil, nil, plain, []byte(purpose))) //nolint:gosec // This cipher draws its own nonce.
}

// Open reverses Seal.
func (k *Keyring) Open(purpose, sealed string) ([]byte, error) {
	raw, err := base64.RawStdEncoding.DecodeString(sealed)
	if err != nil {
		return nil, fmt.Errorf("decrypt %s: %w", purpose, err)
	}
	for _, box := range k.keys.Load().boxes {
		if plain, err := box.Open(nil, nil, raw, []byte(purpose)); err == nil {
			return plain, nil
		}
	}
	return nil, fmt.Errorf("decrypt %s: it is damaged, or was made with another secret", purpose)
}

// Random returns 256 random bits as 64 hex digits.
func Random() string {
	var bits [32]byte
	rand.Read(bits[:])
	return hex.EncodeToString(bits[:])
}

// Equal compares two secrets in constant time.
func Equal(a, b string) bool { return hmac.Equal([]byte(a), []byte(b)) }
