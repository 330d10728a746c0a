package signin

import (
	"context"
	"net/url"
	"time"

	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// OIDCCallbackPath is where the provider sends the browser back to.
const OIDCCallbackPath = "/auth/oidc/callback"

// oidcFlow goes from the state ticket into the code ticket.
type oidcFlow struct {
	ReturnTo, Nonce, PKCE string
	// Verifier ties the flow to the client that began it, as a cookie would.
	Verifier string
	// Code is the provider's, or else Refusal is its error.
	Code, Refusal string
}

var (
	errOIDCOff = models.NotConfigured("OIDC", "ROSTER_OIDC_ISSUER")

	oidcState = ticket.Kind[oidcFlow]{Purpose: "oidc state", Life: 10 * time.Minute, Ended: models.ErrChallengeEnded}
	oidcCode  = ticket.Kind[oidcFlow]{Purpose: "oidc code", Life: time.Minute, Ended: models.ErrChallengeEnded}
)

// BeginOIDCLogin returns where to send the browser.
func (s *Service) BeginOIDCLogin(ctx context.Context, returnTo string) (*models.OidcRedirect, error) {
	return s.beginOIDC(ctx, returnTo, "")
}

// BeginOIDCLink starts the same flow to link an identity to the actor.
func (s *Service) BeginOIDCLink(ctx context.Context, returnTo string) (*models.OidcRedirect, error) {
	actor := models.ActorFrom(ctx)
	if err := actor.RequireConfirmation(s.Clock.Now()); err != nil {
		return nil, err
	}
	return s.beginOIDC(ctx, returnTo, actor.User.ID)
}

func (s *Service) beginOIDC(ctx context.Context, returnTo, linkingUserID string) (*models.OidcRedirect, error) {
	if s.OIDC == nil {
		return nil, errOIDCOff
	}
	if !s.AllowsReturn(returnTo) {
		return nil, models.Invalid("returnTo", "not_allowed", "must be one of the URLs in ROSTER_OIDC_RETURN_URLS")
	}
	flow := oidcFlow{ReturnTo: returnTo, Nonce: secret.Random(), PKCE: secret.Random(), Verifier: secret.Random()}
	var state string
	err := s.openChallengeFor(ctx, linkingUserID, func(tx store.Tx, now time.Time) (err error) {
		state, err = oidcState.Issue(tx, s.Keyring, linkingUserID, flow, now)
		return err
	})
	if err != nil {
		return nil, err
	}
	address, err := s.OIDC.AuthURL(ctx, state, flow.Nonce, flow.PKCE)
	return &models.OidcRedirect{URL: address, Verifier: flow.Verifier}, err
}

// OIDCCallback takes the provider's answer and returns the URL to go on to,
// which carries a one-time code. Any refusal is reported when that is traded in.
func (s *Service) OIDCCallback(ctx context.Context, answer url.Values) (string, error) {
	if s.OIDC == nil {
		return "", errOIDCOff
	}
	now := s.Clock.Now()
	state, err := oidcState.Find(s.Store.Read(ctx), s.Keyring, answer.Get("state"), now)
	if err != nil {
		return "", err
	}
	flow := state.Data
	flow.Code, flow.Refusal = answer.Get("code"), models.CutBytes(answer.Get("error"), 64)
	next, err := url.Parse(flow.ReturnTo)
	if err != nil {
		return "", err
	}
	query := next.Query()
	err = s.Store.Transact(ctx, func(tx store.Tx) error {
		if err := state.Spend(tx); err != nil {
			return err
		}
		code, err := oidcCode.Issue(tx, s.Keyring, state.UserID, flow, now)
		query.Set("code", code)
		return err
	})
	next.RawQuery = query.Encode()
	return next.String(), err
}

// CompleteOIDCLogin trades the one-time code for a session, or for a challenge.
func (s *Service) CompleteOIDCLogin(ctx context.Context, code, verifier string, style models.TokenStyle) (signIn *models.SignIn, err error) {
	defer func() { s.Observe(err) }()
	identity, err := s.redeemOIDC(ctx, code, verifier, "")
	if err != nil {
		return nil, err
	}
	account, err := s.admit(ctx, identity)
	if err != nil {
		return nil, err
	}
	return s.afterFirstFactor(ctx, &proof{account: account, style: style, spend: []spender{s.refundChallenge(ctx)}}, nil)
}

// CompleteOIDCLink links the identity to the actor, who must have begun the flow.
func (s *Service) CompleteOIDCLink(ctx context.Context, code, verifier string) error {
	actor := models.ActorFrom(ctx)
	if actor.IsNarrowed() {
		return models.ErrNarrowedKey
	}
	identity, err := s.redeemOIDC(ctx, code, verifier, actor.User.ID)
	if err != nil {
		return err
	}
	return s.Directory.LinkIdentity(ctx, identity)
}

func (s *Service) redeemOIDC(ctx context.Context, code, verifier, linkingUserID string) (*models.Identity, error) {
	if s.OIDC == nil {
		return nil, errOIDCOff
	}
	found, err := oidcCode.Find(s.Store.Read(ctx), s.Keyring, code, s.Clock.Now())
	if err != nil {
		return nil, err
	}
	flow := found.Data
	if found.UserID != linkingUserID || !secret.Equal(verifier, flow.Verifier) {
		return nil, models.ErrChallengeEnded
	}
	if err := s.Store.Transact(ctx, found.Spend); err != nil {
		return nil, err
	}
	if flow.Code == "" {
		return nil, models.NewError(models.CodeUnauthenticated, "OIDC_REFUSED", "The identity provider refused the sign-in: %q.", flow.Refusal)
	}
	return s.OIDC.Exchange(ctx, flow.Code, flow.Nonce, flow.PKCE)
}
