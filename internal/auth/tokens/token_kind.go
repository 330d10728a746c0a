package tokens

import (
	"crypto/hkdf"
	"crypto/sha256"
	"slices"

	"github.com/golang-jwt/jwt/v5"

	"github.com/roster/roster/models"
)

// tokenKind is the typ header of an access token.
//
// Most verifiers ignore typ, so only a full token is signed with a published key.
// The others carry a MAC that only Roster can check. What a token opens in Roster
// follows from what its user owes at the time, so it serves on once that is done.
type tokenKind string

const (
	// Not at+jwt, which verifiers built on Nimbus refuse by default.
	fullToken           tokenKind = "JWT"
	passwordChangeToken tokenKind = "roster-password-change+jwt"
	enrollmentToken     tokenKind = "roster-enrollment+jwt"
)

var tokenKinds = []tokenKind{fullToken, passwordChangeToken, enrollmentToken}

func tokenKindFor(actor models.Actor) tokenKind {
	switch {
	case actor.User.MustChangePassword:
		return passwordChangeToken
	case actor.MustEnroll:
		return enrollmentToken
	}
	return fullToken
}

// tokenKindOf reads a token's kind, which must be known and fit its algorithm.
func tokenKindOf(token *jwt.Token) (kind tokenKind, known bool) {
	typ, _ := token.Header["typ"].(string)
	kind = tokenKind(typ)
	return kind, slices.Contains(tokenKinds, kind) && token.Method == kind.method()
}

func (k tokenKind) method() jwt.SigningMethod {
	if k == fullToken {
		return jwt.SigningMethodES256
	}
	return jwt.SigningMethodHS256
}

func (k tokenKind) signingKey(key *signingKey) (any, error) {
	if k == fullToken {
		return key.private, nil
	}
	return k.macKey(key)
}

func (k tokenKind) verifyingKey(key *signingKey) (any, error) {
	if k == fullToken {
		return &key.private.PublicKey, nil
	}
	return k.macKey(key)
}

// macKey is derived from the private key, so that a rotation replaces it too.
func (k tokenKind) macKey(key *signingKey) ([]byte, error) {
	private, err := key.private.Bytes()
	if err != nil {
		return nil, err
	}
	return hkdf.Key(sha256.New, private, nil, string(k), sha256.Size)
}
