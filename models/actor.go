package models

import (
	"context"
	"net/netip"
	"strings"
	"time"
)

// A sign-in this recent stands in for the current password.
const confirmationWindow = 10 * time.Minute

// Actor is who makes a request. The zero Actor may do nothing.
type Actor struct {
	User *User
	// A user acts through either a Session or an APIKey.
	Session     *Session
	APIKey      *APIKey
	Permissions PermissionSet
	// MustEnroll is set while the user may do nothing but enrol a second factor.
	MustEnroll bool
	// System is set for the command line and for Roster's own work.
	System bool
	// GavePassword is set once the request has proved the current password.
	GavePassword bool
}

// SystemActor has every permission and is nobody's account.
var SystemActor = Actor{System: true}

// ID is the acting user's id, or nil for the system.
func (a Actor) ID() *string {
	if a.User == nil {
		return nil
	}
	return &a.User.ID
}

// Is reports whether the actor is the user with that id.
func (a Actor) Is(userID string) bool { return a.User != nil && a.User.ID == userID }

// Can reports whether the actor holds the permission.
func (a Actor) Can(permission string) bool { return a.System || a.Permissions.Has(permission) }

// IsNarrowed reports whether the actor is an API key with less than its owner has.
func (a Actor) IsNarrowed() bool { return a.APIKey != nil && a.APIKey.Narrowed }

// SessionID is the id of the actor's session, or "".
func (a Actor) SessionID() string {
	if a.Session == nil {
		return ""
	}
	return a.Session.ID
}

// Require refuses an actor who lacks the permission.
func (a Actor) Require(permission string) error {
	if !a.Can(permission) {
		return MissingPermission(permission)
	}
	return nil
}

// RequireConfirmation refuses a sensitive change to one's own account unless
// the owner has just shown that it is them. A narrowed key never can.
func (a Actor) RequireConfirmation(now time.Time) error {
	if a.IsNarrowed() {
		return ErrNarrowedKey
	}
	if a.GavePassword || (a.Session != nil && now.Sub(a.Session.CreatedAt) < confirmationWindow) {
		return nil
	}
	return ErrConfirmationRequired
}

// Client is what the transport knows about the sender of a request.
type Client struct {
	RequestID string
	Address   string
	UserAgent string
	// Local is set for a direct connection from this machine.
	Local bool
	// Secure is set when the client speaks HTTPS, to Roster or to a trusted proxy.
	Secure bool
	// Token is the bearer token, not yet checked.
	Token string
	// Cookie is nil unless the request may use the session cookie.
	Cookie *SessionCookie
}

// Network is the address as limits count it: an IPv6 /64 is one customer's.
func (c Client) Network() string {
	ip, err := netip.ParseAddr(c.Address)
	if err != nil || !ip.Is6() {
		return c.Address
	}
	return netip.PrefixFrom(ip, 64).Masked().String()
}

type (
	actorKey  struct{}
	clientKey struct{}
)

// WithActor makes the actor the author of what is done with the context.
func WithActor(ctx context.Context, actor Actor) context.Context {
	return context.WithValue(ctx, actorKey{}, &actor)
}

// ActorFrom returns the context's actor, or the zero Actor.
func ActorFrom(ctx context.Context) Actor {
	if actor, ok := ctx.Value(actorKey{}).(*Actor); ok {
		return *actor
	}
	return Actor{}
}

// BecomeActor replaces the actor that WithActor set, so that the payload of a
// sign-in is read as the user who signed in.
func BecomeActor(ctx context.Context, actor Actor) {
	if current, ok := ctx.Value(actorKey{}).(*Actor); ok {
		*current = actor
	}
}

// WithClient attaches the sender to the context.
func WithClient(ctx context.Context, client Client) context.Context {
	return context.WithValue(ctx, clientKey{}, client)
}

// ClientFrom returns the context's sender, or the zero Client.
func ClientFrom(ctx context.Context) Client {
	client, _ := ctx.Value(clientKey{}).(Client)
	return client
}

// BearerToken takes the token from an Authorization value, whose scheme may be
// in any case.
func BearerToken(authorization string) string {
	scheme, token, _ := strings.Cut(strings.TrimSpace(authorization), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return ""
	}
	return strings.TrimSpace(token)
}
