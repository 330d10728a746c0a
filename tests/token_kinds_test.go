package tests

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"fmt"
	"strings"
	"testing"

	"github.com/golang-jwt/jwt/v5"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const (
	passwordChangeTyp = "roster-password-change+jwt"
	enrollmentTyp     = "roster-enrollment+jwt"
)

func unverified(t *testing.T, token string) *jwt.Token {
	t.Helper()
	parsed, _, err := jwt.NewParser().ParseUnverified(token, jwt.MapClaims{})
	check(t, err)
	return parsed
}

// refreshed returns the caller with the tokens of a refresh.
func refreshed(srv *server, caller *client) *client {
	return srv.SignedIn(caller.TryRefresh().Data().At("refreshSession"))
}

// newUserOwingBoth signs in ada, who owes a new password and then an enrolment.
func newUserOwingBoth(srv *server, admin *client) *client {
	admin.TryCreateRole(vars{"name": "guarded", "requireMfa": true}).Data()
	admin.Create(vars{"username": "ada", "password": goodPassword, "role": "guarded", "mustChangePassword": true})
	return srv.Login("ada")
}

func wantTokenKind(t *testing.T, srv *server, token, typ string) {
	t.Helper()
	equal(t, "typ", unverified(t, token).Header["typ"], any(typ))
	_, err := verifyWithJWKS(srv, token)
	equal(t, "whether a token of the typ "+typ+" verifies", err == nil, typ == "JWT")
}

func TestTokenThatOwesSomethingWorksOnlyInRoster(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		other := rostertest.Start(t, srv.DB)
		first := newUserOwingBoth(srv, admin)
		wantTokenKind(t, srv, first.Token, passwordChangeTyp)
		first.On(other).TryMe().FailsWith(models.ErrPasswordChangeRequired)
		tryChangePassword(first, vars{"newPassword": "her own password"}).Data()

		second := refreshed(srv, first)
		wantTokenKind(t, srv, second.Token, enrollmentTyp)
		first.TryMe().FailsWith(models.ErrEnrollmentRequired)
		second.TryMe().FailsWith(models.ErrEnrollmentRequired)
		enrollTOTP(t, srv, first, first.ID)

		first.On(other).TryMe().Data()
		second.On(other).TryMe().Data()
		wantTokenKind(t, srv, refreshed(srv, second).Token, "JWT")
		first.Must(`mutation { logout }`)
		second.On(other).TryMe().FailsWith(models.ErrSessionEnded)
	})
}

func TestOnlyTheSessionThatPaysADebtBecomesFull(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada, withOldPassword := newUserOwingBoth(srv, admin), srv.Login("ada")
		tryChangePassword(ada, vars{"newPassword": "her own password", "endOtherSessions": false}).Data()
		withOldPassword.TryMe().FailsWith(models.ErrSessionEnded)

		withPasswordAlone := srv.SignedIn(srv.Anonymous().TryLogin("ada", "her own password").Data().At("login"))
		enrollTOTP(t, srv, ada, ada.ID)
		withPasswordAlone.TryMe().FailsWith(models.ErrSessionEnded)
		withPasswordAlone.TryRefresh().FailsWith(models.ErrInvalidToken)
		ada.TryMe().Data()
	})
}

func TestEveryRouteIssuesTheKindOfTokenThatIsDue(t *testing.T) {
	srv, admin := rostertest.One(t)
	admin.TryCreateRole(vars{"name": "guarded", "requireMfa": true}).Data()
	admin.Create(vars{"username": "ada", "password": goodPassword, "role": "guarded"})
	for _, v := range views {
		srv.Run(v.name, func(t *testing.T) {
			answer := v.signIn(srv, "ada")
			wantTokenKind(t, srv, answer.Str(v.token), enrollmentTyp)
			refresh := v.path(strings.Replace(v.login, "login", "refresh", 1))
			switch v.name {
			case "sysmanage":
				answer = srv.Anonymous().Do("POST", refresh, vars{"refresh_token": answer.Str("refresh_token")})
			case "dhub", "mysagra":
				answer = cookieHolder(t, srv, answer).Do("POST", refresh, nil)
			default:
				return
			}
			wantTokenKind(t, srv, answer.Is(200).Str(v.token), enrollmentTyp)
		})
	}
}

func TestWellSignedTokenOfTheWrongTypIsRefused(t *testing.T) {
	srv, admin := rostertest.One(t)
	keys, err := srv.App.Store.Read(t.Context()).SigningKeys()
	check(t, err)
	raw, err := srv.App.SignIn.Keyring.Open("signing key "+keys[0].ID, keys[0].SealedKey)
	check(t, err)
	private, err := ecdsa.ParseRawPrivateKey(elliptic.P256(), raw)
	check(t, err)
	signedAs := func(typ any) *client {
		token := unverified(t, admin.Token)
		token.Header["typ"] = typ
		signed, err := token.SignedString(private)
		check(t, err)
		return srv.As(signed)
	}
	signedAs("JWT").TryMe().Data()
	for _, typ := range []any{"id+jwt", enrollmentTyp, passwordChangeTyp, nil, 7} {
		srv.Run(fmt.Sprint(typ), func(*testing.T) {
			signedAs(typ).TryMe().FailsWith(models.ErrInvalidToken)
		})
	}
}
