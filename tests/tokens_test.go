package tests

import (
	"bufio"
	"crypto/ecdsa"
	"crypto/elliptic"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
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

const (
	jwksPath  = "/.well-known/jwks.json"
	rotateKey = `mutation { rotateSigningKey }`
)

func publishedKeys(srv *server) []string {
	return srv.Anonymous().Get(jwksPath).Is(200).Strs("keys.kid")
}

func TestEachNewKeyIsPublishedTwentyMinutesBeforeItSigns(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		equal(t, "Cache-Control", srv.Anonymous().Get(jwksPath).Header.Get("Cache-Control"), "public, max-age=300")
		admin.Must(rotateKey)
		srv.Advance(10 * time.Minute)
		admin.Must(rotateKey)
		newestFirst := publishedKeys(srv)
		if len(newestFirst) != 3 {
			t.Fatalf("published keys: %v", newestFirst)
		}
		for _, step := range []struct {
			wait time.Duration
			key  int
		}{{0, 2}, {9 * time.Minute, 2}, {time.Minute, 1}, {9 * time.Minute, 1}, {time.Minute, 0}} {
			srv.Advance(step.wait)
			equal(t, "the key that signs", unverified(t, srv.Login("admin").Token).Header["kid"], any(newestFirst[step.key]))
		}
	})
}

func TestRetiredKeyOutlivesItsLastToken(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.Must(rotateKey)
		newestFirst := publishedKeys(srv)
		srv.Advance(19 * time.Minute)
		last := mdsLogin(srv, "admin", goodPassword).Str("access_token")
		equal(t, "the key that signs", unverified(t, last).Header["kid"], any(newestFirst[1]))

		srv.Advance(24*time.Hour - time.Minute)
		check(t, srv.App.Sweep(t.Context()))
		equal(t, "published keys", publishedKeys(srv), newestFirst)
		srv.As(last).TryMe().Data()

		srv.Advance(62 * time.Minute)
		equal(t, "published keys", publishedKeys(srv), newestFirst[:1])
	})
}

// startJose runs npm's jose against the node. The function that it returns
// gives a token's subject, or jose's error code.
func startJose(t *testing.T, srv *server) func(token string) string {
	t.Helper()
	script := filepath.Join(testenv.NPMPackage(t, "tools"), "verify-tokens.js")
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "node"), script, srv.URL+jwksPath, "roster")
	cmd.Stderr = os.Stderr
	input, err := cmd.StdinPipe()
	check(t, err)
	output, err := cmd.StdoutPipe()
	check(t, err)
	check(t, cmd.Start())
	// The test's context has killed it by then.
	t.Cleanup(func() { _ = cmd.Wait() })

	answers := bufio.NewScanner(output)
	return func(token string) string {
		t.Helper()
		_, err := fmt.Fprintln(input, token)
		check(t, err)
		if !answers.Scan() {
			t.Fatal("the verifier has stopped")
		}
		return answers.Text()
	}
}

func TestJoseRefusesATokenThatOwesSomething(t *testing.T) {
	const refused = "ERR_JOSE_NOT_SUPPORTED"
	srv, admin := rostertest.One(t)
	verify := startJose(t, srv)
	equal(t, "a full token", verify(admin.Token), admin.ID)

	ada := newUserOwingBoth(srv, admin)
	equal(t, "owing a password", verify(ada.Token), refused)
	tryChangePassword(ada, vars{"newPassword": "her own password"}).Data()
	ada = refreshed(srv, ada)
	equal(t, "owing an enrolment", verify(ada.Token), refused)
	enrollTOTP(t, srv, ada, ada.ID)
	equal(t, "owing nothing", verify(refreshed(srv, ada).Token), ada.ID)
}

// jose fetches the keys again for an unknown one, but not within 30 seconds.
func TestJoseAcceptsEveryTokenAcrossARotation(t *testing.T) {
	srv, admin := rostertest.One(t)
	earlier := startJose(t, srv)
	equal(t, "before", earlier(admin.Token), admin.ID)
	admin.Must(rotateKey)
	equal(t, "with keys fetched before the rotation", earlier(srv.Login("admin").Token), admin.ID)

	later := startJose(t, srv)
	equal(t, "during the wait", later(admin.Token), admin.ID)
	srv.Advance(20 * time.Minute)
	equal(t, "with keys fetched during the wait", later(srv.Login("admin").Token), admin.ID)
}
