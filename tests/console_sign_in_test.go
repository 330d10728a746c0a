package tests

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/roster/roster/internal/testkit/browser"
	"github.com/roster/roster/internal/testkit/idp"
	"github.com/roster/roster/internal/testkit/mailbox"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/slapd"
	"github.com/roster/roster/internal/testkit/smsgateway"
	"github.com/roster/roster/internal/testkit/testenv"
)

func TestConsoleSetupByKeyboardGivesASessionThatOutlastsAReload(t *testing.T) {
	t.Parallel()
	srv := rostertest.Empty(t)
	page := openConsole(t, srv.URL).at("Welcome to Roster")
	page.do(chromedp.KeyEvent("admin\t\tshort\r")).seesErrorAt("Password", "Password must be at least 8")
	page.fill("Password", goodPassword).do(chromedp.KeyEvent("\r")).at("Users")

	page.reload().at("Users")
	equal(t, "what scripts can read", page.evaluate(`JSON.stringify([document.cookie, localStorage, sessionStorage])`), `["",{},{}]`)
	srv.Advance(2 * time.Hour)
	page.press("Groups").sees("No groups yet")

	page.signOut().reload().at("Sign in")
	omits(t, page.text(), "passkey", "Continue with", "Forgot", "LDAP")
	page.signIn("admin", "wrong password").sees("The name or the password is wrong.")
	page.signIn("admin", goodPassword).at("Users")

	admin := srv.Login("admin")
	admin.Must(`mutation($id: ID!) { endSessions(userId: $id) }`, vars{"id": admin.ID})
	page.at("Sign in")
}

func TestConsoleSetupAsksForTheTokenBehindAProxy(t *testing.T) {
	t.Parallel()
	srv := rostertest.Empty(t, behindProxy)
	page := openConsole(t, srv.URL).fill("Username", "admin").fill("Password", goodPassword).lacks("Setup token")
	page.press("Create admin").seesErrorAt("Setup token", "needs this token")
	page.fill("Setup token", srv.App.SignIn.SetupToken()).press("Create admin").at("Users")
}

func TestConsoleForcesAPasswordAndAFactorAndThenAsksForCodes(t *testing.T) {
	srv, admin := rostertest.One(t)
	admin.TryCreateRole(vars{"name": "guarded", "requireMfa": true}).Data()
	admin.Create(vars{"username": "ada", "password": "a temporary one", "role": "guarded", "mustChangePassword": true})

	page := openConsole(t, srv.URL).signIn("ada", "a temporary one").at("Choose a new password")
	page.fill("New password", goodPassword).until(`return document.querySelector(".strength").dataset.score >= 3`)
	page.press("Save password").at("Add a second factor")
	page.reload().press("Authenticator app").until(`return document.querySelector(".qr img")?.naturalWidth > 0`)
	app := &authenticatorApp{t: t, srv: srv, key: page.textOf(".qr code")}
	page.fill("Code", "12345").press("Verify").seesErrorAt("Code", "Code is wrong")
	backupCode := page.fill("Code", app.nextCode()).press("Verify").textOf(".backup-codes li")
	page.press("I have saved them").at("My account")
	omits(t, page.text(), "Users", "Audit log", "Import")

	const prompt = "Code from your authenticator app"
	page.signOut().signIn("ada", goodPassword).fill(prompt, "12345").press("Verify").seesErrorAt(prompt, "wrong")
	page.fill(prompt, app.nextCode()).press("Verify").at("My account").reload().at("My account")
	page.signOut().signIn("ada", goodPassword).press("Use a backup code").fill("Backup code", backupCode).press("Verify")
	page.press("Security").sees("4 backup codes left")
}

func TestConsoleEnrollsAPhoneAndSignsInByText(t *testing.T) {
	gateway := smsgateway.Start(t)
	srv, _ := rostertest.One(t, gateway.WebhookFlags()...)
	lastCode := func() string { return gateway.Sent()[len(gateway.Sent())-1].Text[:6] }

	page := openConsole(t, srv.URL+"/#/account/security").signIn("admin", goodPassword)
	page.press("Add a factor").press("Text message").fill("Phone number", "+14155550123").press("Send a code").sees("was texted")
	page.fill("Code", lastCode()).press("Verify").press("I have saved them").sees("5 backup codes left")
	page.signOut().signIn("admin", goodPassword).at("One more step")
	page.fill("Code from the text message", lastCode()).press("Verify").at("Users")
}

func TestConsoleUsesASecurityKeyAsAFactorAndAlone(t *testing.T) {
	t.Parallel()
	_, _, url := startAtLocalhost(t, testenv.NewDatabase(t, testenv.SQLite))
	key := browser.NewAuthenticator(t, url+"/healthz", browser.AuthenticatorOptions{ResidentKey: true, UserVerification: true})
	page := openConsoleIn(key.Browser(), t, url+"/#/account/security").signIn("admin", goodPassword)
	page.press("Add a factor").press("Security key or passkey").fill("Name", "Desk key").press("Register the key").press("I have saved them").sees("Desk key")

	page.signOut().signIn("admin", goodPassword).press("Use your security key").at("Users")
	page.signOut().press("Use a passkey").at("Users").reload().at("Users")
}

func TestConsoleSignsInAndLinksThroughOIDC(t *testing.T) {
	t.Parallel()
	provider := idp.Start(t)
	srv, admin, url := startAtLocalhost(t, testenv.NewDatabase(t, testenv.SQLite), append(provider.Flags(), "--oidc-name=Example ID")...)
	admin.Update(admin.ID, vars{"email": "admin@example.com"})

	provider.Next("ada", verified("ada@example.com"))
	page := openConsole(t, url).press("Continue with Example ID").sees("Signed in as ada.")
	equal(t, "the URL's query", page.evaluate("location.search"), "")
	page.reload().sees("Signed in as ada.")

	provider.Next("boss", verified("admin@example.com"))
	page.signOut().press("Continue with Example ID").until(`return Boolean(document.querySelector("[role=alert]"))`).at("Sign in")
	provider.Next("boss", verified("admin@example.com"))
	page.signIn("admin", goodPassword).press("My account").press("Security").press("Link Example ID").sees(provider.Issuer())

	app := enrollTOTP(t, srv, admin, admin.ID)
	provider.Next("boss", verified("admin@example.com"))
	page.signOut().press("Continue with Example ID").fill("Code from your authenticator app", app.nextCode()).press("Verify").at("Users")
}

func TestConsoleSignsInThroughLDAP(t *testing.T) {
	directory := slapd.Start(t)
	directory.AddUser("ada", goodPassword, nil)
	srv, _ := rostertest.One(t, directory.Flags()...)
	page := openConsole(t, srv.URL).sees("LDAP").signIn("ada", goodPassword).sees("Signed in as ada.")
	page.press("Security").sees("An outside provider keeps").lacks("Change password")
}

func TestConsoleOpensMailedLinks(t *testing.T) {
	t.Parallel()
	box := mailbox.Start(t)
	_, admin, url := startAtLocalhost(t, testenv.NewDatabase(t, testenv.SQLite), box.Flags()...)
	admin.Create(vars{"email": "ada@example.com", "password": "the forgotten one", "preferences": vars{"notifications": vars{"security_alerts": false}}})
	nextLink := func() string { return regexp.MustCompile(`http://\S+token=\w+`).FindString(box.Next().Text) }

	page := openConsole(t, url).press("Forgot your password?").fill("Email", "ada@example.com").press("Send the link").sees("on its way")
	link := nextLink()
	page.open(link).fill("New password", goodPassword).press("Save password").at("Sign in")
	page.open(link).at("This link does not work").press("Back to sign-in")

	page.signIn("ada", goodPassword).fill("Email", "lovelace@example.com").press("Save changes").sees("is not confirmed yet")
	page.open(nextLink()).at("Your email is confirmed").press("Continue").at("My account").lacks("is not confirmed yet")
}

func TestConsoleAsksForThePasswordOnceTheSignInIsOld(t *testing.T) {
	srv, admin := rostertest.One(t)
	page := openConsole(t, srv.URL+"/#/account/api-keys").signIn("admin", goodPassword).sees("No API keys")
	srv.Advance(11 * time.Minute)

	page.press("New key").fill("Name", "nightly report").press("Create key")
	page.fill("Current password", "wrong password").press("Confirm").seesErrorAt("Current password", "wrong")
	script := srv.As(page.fill("Current password", goodPassword).press("Confirm").textOf("code.secret"))
	script.TryMe().Data().Want("me.username", "admin")
	page.press("Done").press("Revoke").press("Revoke key").sees("No API keys")
	equal(t, "the revoked key is refused", script.TryMe().Reason() != "", true)

	page.press("Security").press("Change password").fill("New password", strings.ToUpper(goodPassword)).press("Save password")
	page.fill("Current password", goodPassword).press("Confirm").sees("Your password is changed.")
	equal(t, "the other session", admin.TryMe().Reason(), "SESSION_ENDED")
	srv.Anonymous().TryLogin("admin", strings.ToUpper(goodPassword)).Data()
}
