package tests

import (
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/browser"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

// startAtLocalhost runs a node whose public URL a browser can open. It has a host name, as WebAuthn needs.
func startAtLocalhost(t *testing.T, db testenv.Database, flags ...string) (srv *server, admin *client, publicURL string) {
	t.Helper()
	address := testenv.FreeAddress(t)
	publicURL = "http://" + strings.Replace(address, "127.0.0.1", "localhost", 1)
	srv = rostertest.Start(t, db, append(flags, "--listen="+address, "--public-url="+publicURL)...)
	return srv, srv.Setup(), publicURL
}

func TestPasskeyIsASecondFactorAndSignsInAlone(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		srv, admin, publicURL := startAtLocalhost(t, db)
		ada := admin.NewUser("ada", "user")
		key := browser.NewAuthenticator(t, publicURL+"/healthz", browser.AuthenticatorOptions{BackupEligible: true, ResidentKey: true, UserVerification: true})
		options := ada.Must(beginEnrollment, vars{"id": ada.ID, "input": vars{"method": "SECURITY_KEY"}}).At("beginEnrollment.securityKeyOptions")
		ada.Try(finishEnrollment, vars{"id": ada.ID, "answer": vars{"credential": vars{"id": "x"}}}).Invalid("answer.credential")
		factor := ada.Must(finishEnrollment, vars{"id": ada.ID, "answer": vars{"credential": key.Create(options.Value)}}).Str("finishEnrollment.secondFactor.id")

		challenge := challengeFor(srv, "ada").Want("methods", names{"SECURITY_KEY", "BACKUP_CODE"})
		answer := vars{"credential": key.Get(challenge.At("securityKeyOptions").Value)}
		tryAnswer(srv, challengeFor(srv, "ada"), answer).Fails(models.CodeUnauthenticated, "PASSKEY_REFUSED")
		tryAnswer(srv, challenge, answer).Data().Want("completeLogin.user.username", "ada")

		const complete = `mutation($challenge: String!, $credential: JSONObject!) { completePasskeyLogin(challenge: $challenge, credential: $credential) ` + signInOrChallenge + ` }`
		passwordless := func() vars {
			begun := srv.Anonymous().Must(`mutation { beginPasskeyLogin { token securityKeyOptions } }`).At("beginPasskeyLogin")
			return vars{"challenge": begun.Str("token"), "credential": key.Get(begun.At("securityKeyOptions").Value)}
		}
		request := passwordless()
		srv.SignedIn(srv.Anonymous().Must(complete, request).At("completePasskeyLogin")).TryMe().Data().Want("me.username", "ada")
		srv.Anonymous().Try(complete, request).FailsWith(models.ErrChallengeEnded)

		admin.Update(ada.ID, vars{"active": false})
		srv.Anonymous().Try(complete, passwordless()).FailsWith(models.ErrAccountDisabled)
		admin.Must(removeFactors, vars{"id": ada.ID, "factor": factor})
		srv.Anonymous().Try(complete, passwordless()).Fails(models.CodeUnauthenticated, "PASSKEY_REFUSED")
	})
}
