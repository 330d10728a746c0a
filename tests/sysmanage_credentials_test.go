package tests

import (
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/browser"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/smsgateway"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func TestSysManageChangesAndResetsPasswords(t *testing.T) {
	srv, admin := rostertest.One(t)
	ada, path := admin.NewUser("ada", "user"), sysmanageUsers+"/me/password"
	other := srv.Login("ada")
	ada.Do("POST", path, vars{"new_password": sysmanagePassword}).Is(400).Want("field", "current_password")
	ada.Do("POST", path, vars{"current_password": "wrong", "new_password": sysmanagePassword}).Is(401).Want("error", "wrong_password").Want("field", "current_password")
	ada.Do("POST", path, vars{"current_password": goodPassword, "new_password": "Too-short-1"}).Is(422).Want("validation_errors.field", names{"new_password"})
	ada.Do("POST", path, vars{"current_password": goodPassword, "new_password": sysmanagePassword, "force_logout_other_sessions": false}).Is(200).Want("sessions_invalidated", 0)
	other.TryMe().Data()

	admin.Do("POST", sysmanageUsers+"/"+ada.ID+"/password", vars{"new_password": goodPassword}).Is(200).Want("user_id", ada.ID).Want("sessions_invalidated", 2)
	other.TryMe().FailsWith(models.ErrSessionEnded)
	sysmanageLogin(srv, "ada", goodPassword).Is(200)
}

func TestSysManageAddsTheServersPasswordRules(t *testing.T) {
	_, admin := rostertest.One(t, "--password-min-length=14", "--password-min-score=2")
	admin.Do("POST", sysmanageUsers, vars{"username": "ada", "role": "user", "password": "passwordpass1"}).Is(422).
		Want("validation_errors.error", names{"minimum_length", "uppercase", "special_characters", "strength"})
}

func TestSysManageSignInFailsWithADetail(t *testing.T) {
	srv, admin := rostertest.One(t, "--throttle-account=1", "--rest=sysmanage,dagu")
	srv.Anonymous().Do("POST", "/api/v1/auth/login", vars{"username": "admin", "password": goodPassword}).Is(200).Want("user.is_admin", true)
	for _, name := range []string{"nobody", "admin"} {
		sysmanageLogin(srv, name, "wrong").Is(401).Want("detail", models.ErrInvalidCredentials.Message)
	}
	contains(t, sysmanageLogin(srv, "nobody", "wrong").Is(429).Str("detail"), "Too many attempts")
	contains(t, admin.Do("POST", sysmanageAuth+"/login", vars{"username": "admin"}).Is(400).Str("detail"), "password is required")
	contains(t, admin.Get(sysmanageAuth+"/login").Is(405).Str("detail"), "POST")
	contains(t, admin.Do("POST", sysmanageAuth+"/forgot-password", vars{"email": "a@example.com"}).Is(403).Str("detail"), "ROSTER_SMTP_HOST")
	admin.Do("POST", sysmanageAuth+"/refresh", vars{"refresh_token": "x"}).Is(401).Want("detail", models.ErrInvalidToken.Message)
}

func TestSysManageEnrolsAUserWhoseRoleRequiresIt(t *testing.T) {
	srv, admin := rostertest.One(t)
	admin.TryCreateRole(vars{"name": "guarded", "requireMfa": true}).Data()
	ada := admin.NewUser("ada", "guarded")
	ada.Get(sysmanageUsers+"/me").Is(403).Want("error", "enrollment_required")
	ada.Do("POST", sysmanageUsers+"/me/mfa/verify", vars{"verification_code": "123456"}).Is(404).Want("error", "enrollment_not_found")
	_, verified := sysmanageEnroll(t, srv, ada, "me")
	verified.Want("user_id", ada.ID)

	srv.Advance(11 * time.Minute)
	ada.Do("POST", sysmanageUsers+"/me/mfa/setup", vars{"method": "totp"}).Is(403).Want("error", "confirmation_required").Want("field", "current_password")
	ada.Do("POST", sysmanageUsers+"/me/mfa/setup", vars{"method": "totp", "current_password": goodPassword}).Is(200)
	ada.Do("POST", sysmanageUsers+"/me/mfa/verify", vars{"verification_code": "wrong"}).Is(422).Want("validation_errors.field", names{"verification_code"})
	ada.Do("POST", sysmanageUsers+"/me/mfa/setup", vars{"method": "sms", "phone_number": "+14155550123"}).Is(403).Want("error", "not_configured")
}

func TestSysManageEnrolsAPhone(t *testing.T) {
	gateway := smsgateway.Start(t)
	srv, admin := rostertest.One(t, gateway.WebhookFlags()...)
	contains(t, admin.Do("POST", sysmanageUsers+"/me/mfa/setup", vars{"method": "sms"}).Is(422).Str("message"), "phone_number")
	admin.Do("POST", sysmanageUsers+"/me/mfa/setup", vars{"method": "sms", "phone_number": "+14155550123"}).Is(200).Want("mfa_method", "sms").Want("setup_key", nil)
	admin.Do("POST", sysmanageUsers+"/me/mfa/verify", vars{"verification_code": gateway.Sent()[0].Text[:6]}).Is(200)
	sysmanageLogin(srv, "admin", goodPassword).Is(401)
	srv.Anonymous().Do("POST", sysmanageAuth+"/login", vars{"username": "admin", "password": goodPassword, "mfa_code": gateway.Sent()[1].Text[:6]}).Is(200)
}

func TestSysManageEnrolsAHardwareToken(t *testing.T) {
	t.Parallel()
	_, admin, publicURL := startAtLocalhost(t, testenv.NewDatabase(t, testenv.SQLite))
	key := browser.NewAuthenticator(t, publicURL+"/healthz", browser.AuthenticatorOptions{})
	options := admin.Do("POST", sysmanageUsers+"/me/mfa/setup", vars{"method": "hardware_token", "device_name": "Blue key"}).Is(200).At("security_key_options")
	admin.Do("POST", sysmanageUsers+"/me/mfa/verify", vars{"credential": key.Create(options.Value)}).Is(200).Want("backup_codes_remaining", 5)
	admin.Must(`{ me { secondFactors { method name } } }`).Want("me.secondFactors", []vars{{"method": "SECURITY_KEY", "name": "Blue key"}})
}
