// Package signin turns credentials into sessions, and tokens into actors.
package signin

import (
	"context"
	"fmt"

	"github.com/maypok86/otter/v2"

	"github.com/roster/roster/internal/auth/passwords/hashing"
	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/outside/geo"
	"github.com/roster/roster/internal/outside/ldap"
	"github.com/roster/roster/internal/outside/oidc"
	"github.com/roster/roster/internal/outside/passkey"
	"github.com/roster/roster/internal/outside/sms"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const cachedTokens = 20_000

// Outside holds the services that sign-in can use. Each is nil while it is off.
type Outside struct {
	Locator  *geo.Locator
	LDAP     *ldap.Client
	SMS      *sms.Sender
	Passkeys *passkey.Party
	OIDC     *oidc.Client
	OIDCName string
	// AllowsReturn says whether a browser may be sent to a URL with a one-time code.
	AllowsReturn func(url string) bool
}

// Options are a Service's dependencies and settings.
type Options struct {
	Outside
	Store     *store.Store
	Log       *changelog.Log
	Directory *directory.Directory
	Hasher    *hashing.Hasher
	Keyring   *secret.Keyring
	Clock     models.Clock
	Limits    Limits
	// Issuer is the iss claim of access tokens.
	Issuer string
	// Installation is a random value that is the same on every node.
	Installation string
	// Observe is told the outcome of each sign-in attempt: nil or the error.
	Observe func(error)
}

// Service signs users in and out.
type Service struct {
	Options
	keys     *changelog.Value[[]*signingKey]
	verified *otter.Cache[tokenDigest, *verifiedToken]
}

// New returns a Service, after making the first signing key if there is none.
func New(ctx context.Context, options Options) (*Service, error) {
	s := &Service{Options: options}
	s.keys = changelog.NewValue(s.Log, s.loadKeys, models.TargetSigningKey)
	s.verified = otter.Must(&otter.Options[tokenDigest, *verifiedToken]{MaximumSize: cachedTokens})
	// A token may have been signed with a key that a restored database lacks.
	s.Log.OnStartOver(s.verified.InvalidateAll)
	if err := s.ensureSigningKey(ctx); err != nil {
		return nil, fmt.Errorf("prepare the signing key: %w", err)
	}
	return s, nil
}
