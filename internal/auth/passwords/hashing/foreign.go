package hashing

import (
	"crypto/pbkdf2"
	"crypto/sha1" //nolint:gosec // Only to check hashes that others made.
	"crypto/sha256"
	"crypto/sha512"
	"crypto/subtle"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/bcrypt"
)

// Anyone can make the server check a hash, so its cost must be sane.
const (
	maxBcryptCost   = 16
	maxArgonKiB     = 256 << 10
	maxArgonPasses  = 16
	maxArgonThreads = 16
	maxIterations   = 5_000_000
	minKeyBytes     = 16
	maxKeyBytes     = 64
	maxHashBytes    = 512
)

// matcher checks a password against one hash.
type matcher func(password string) bool

var (
	bcryptFormat = regexp.MustCompile(`^\$2[aby]\$(\d\d)\$[./A-Za-z0-9]{53}$`)
	argonFormat  = regexp.MustCompile(`^\$argon2(id|i)\$v=19\$m=(\d{1,9}),t=(\d{1,9}),p=(\d{1,9})\$([^$]+)\$([^$]+)$`)

	// Each captures the digest, the iterations, the salt and the key.
	pbkdf2Formats = []struct {
		pattern   *regexp.Regexp
		salt, key func(string) ([]byte, error)
	}{
		{regexp.MustCompile(`^pbkdf2_(sha\d+)\$(\d{1,9})\$([^$]+)\$([^$]+)$`), asText, fromBase64},                              // Django
		{regexp.MustCompile(`^pbkdf2:(sha\d+):(\d{1,9})\$([^$]+)\$([^$]+)$`), asText, hex.DecodeString},                         // Werkzeug
		{regexp.MustCompile(`^\$pbkdf2(?:-(sha\d+))?\$(?:i=)?(\d{1,9})(?:,l=\d+)?\$([^$]+)\$([^$]+)$`), fromBase64, fromBase64}, // passlib, PHC
	}
	digests = map[string]func() hash.Hash{"": sha1.New, "sha1": sha1.New, "sha256": sha256.New, "sha512": sha512.New}

	errUnknownHash = errors.New("is of an unknown kind or damaged: bcrypt ($2a$, $2b$, $2y$), Argon2i, Argon2id and PBKDF2 can be imported")
)

func asText(text string) ([]byte, error) { return []byte(text), nil }

// fromBase64 also reads passlib's alphabet, which has a dot for the plus.
func fromBase64(text string) ([]byte, error) {
	return base64.RawStdEncoding.DecodeString(strings.ReplaceAll(strings.TrimRight(text, "="), ".", "+"))
}

// number reads digits that a pattern has already bounded.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func parseBcrypt(stored string, maxCost int) (matcher, error) {
	parts := bcryptFormat.FindStringSubmatch(stored)
	if parts == nil {
		return nil, errUnknownHash
	}
	if cost := number(parts[1]); cost < bcrypt.MinCost || cost > maxCost {
		return nil, fmt.Errorf("has the bcrypt cost %d, outside %d to %d", cost, bcrypt.MinCost, maxCost)
	}
	// Other products cut a long password where bcrypt stops reading.
	return func(password string) bool {
		matches := bcrypt.CompareHashAndPassword([]byte(stored), []byte(password[:min(len(password), bcryptMaxBytes)])) == nil
		return matches && !strings.ContainsRune(password, 0)
	}, nil
}

func parseArgon(stored string) (matcher, error) {
	parts := argonFormat.FindStringSubmatch(stored)
	if parts == nil {
		return nil, errUnknownHash
	}
	memory, passes, threads := number(parts[2]), number(parts[3]), number(parts[4])
	if memory < 8 || memory > maxArgonKiB || passes < 1 || passes > maxArgonPasses || threads < 1 || threads > maxArgonThreads {
		return nil, fmt.Errorf("has Argon2 costs outside m=8 to %d, t=1 to %d and p=1 to %d", maxArgonKiB, maxArgonPasses, maxArgonThreads)
	}
	salt, saltErr := fromBase64(parts[5])
	key, keyErr := fromBase64(parts[6])
	derive := argon2.IDKey
	if parts[1] == "i" {
		derive = argon2.Key
	}
	return compareWith(key, errors.Join(saltErr, keyErr), func(password string) []byte {
		return derive([]byte(password), salt, uint32(passes), uint32(memory), uint8(threads), uint32(len(key))) //nolint:gosec // All are bounded.
	})
}

func parsePBKDF2(stored string) (matcher, error) {
	for _, format := range pbkdf2Formats {
		parts := format.pattern.FindStringSubmatch(stored)
		if parts == nil || digests[parts[1]] == nil {
			continue
		}
		iterations := number(parts[2])
		if iterations < 1 || iterations > maxIterations {
			return nil, fmt.Errorf("has %d PBKDF2 iterations, outside 1 to %d", iterations, maxIterations)
		}
		salt, saltErr := format.salt(parts[3])
		key, keyErr := format.key(parts[4])
		return compareWith(key, errors.Join(saltErr, keyErr), func(password string) []byte {
			// It fails only for a key length that compareWith has ruled out.
			derived, _ := pbkdf2.Key(digests[parts[1]], password, salt, iterations, len(key))
			return derived
		})
	}
	return nil, errUnknownHash
}

func compareWith(key []byte, decodeErr error, derive func(string) []byte) (matcher, error) {
	if decodeErr != nil || len(key) < minKeyBytes || len(key) > maxKeyBytes {
		return nil, errUnknownHash
	}
	return func(password string) bool { return subtle.ConstantTimeCompare(derive(password), key) == 1 }, nil
}
