package tests

import (
	"fmt"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/mailbox"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/slapd"
	"github.com/roster/roster/models"
)

const addressLimit = 4

var smallLimits = names{behindProxy, "--throttle-account=3", fmt.Sprint("--throttle-address=", addressLimit)}

// fillAddress uses up an address's failures on names that nobody has.
func fillAddress(visitor *client) {
	for i := range addressLimit {
		visitor.TryLogin(fmt.Sprint("filler", i), "wrong").FailsWith(models.ErrInvalidCredentials)
	}
	visitor.TryLogin("filler", "wrong").Throttled()
}

// newOffice returns an address at which ada is known, and grace is not.
func newOffice(srv *server, admin *client) *client {
	admin.NewUser("ada", "user")
	admin.NewUser("grace", "user")
	office := srv.Anonymous().From("192.0.2.1")
	office.TryLogin("ada", goodPassword).Data()
	return office
}

func TestKnownUserSignsInAtAFullAddress(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		office := newOffice(srv, admin)
		office.TryLogin("admin", goodPassword).Data()
		fillAddress(office)
		for range 4 {
			office.TryLogin("admin", "wrong").Throttled()
		}
		for range 3 {
			office.TryLogin("ada", "a typo").Throttled()
			office.TryLogin("ada", goodPassword).Data()
		}
		ada := srv.SignedIn(office.TryLogin("ada", goodPassword).Data().At("login"))
		tryChangePassword(ada.From("192.0.2.1"), vars{"currentPassword": goodPassword, "newPassword": "her next password"}).Data()
		// Those sign-ins have bought nobody else a try.
		office.TryLogin("grace", goodPassword).Throttled()
	}, smallLimits...)
}

func TestFullAddressGivesAGuesserNoMoreTries(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		office := newOffice(srv, admin)
		fillAddress(office)
		srv.Advance(10 * time.Minute)
		rostertest.AtOnce(20, func(int) *rostertest.Response { return office.TryLogin("ada", "wrong") })
		const checked = "SELECT COUNT(*) FROM activities WHERE result = 'invalid_credentials'"
		equal(t, "guesses checked", srv.DB.Query(t, checked), names{"3"})
		office.TryLogin("ada", goodPassword).Throttled()

		// The address's window is over, and that of the guesses is not.
		srv.Advance(6 * time.Minute)
		office.TryLogin("ada", goodPassword).FailsWith(models.ErrInvalidCredentials)
		srv.Advance(10 * time.Minute)
		office.TryLogin("ada", goodPassword).Data()
	}, smallLimits...)
}

func TestFullAddressShowsNobodyWhoIsKnownThere(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		office := newOffice(srv, admin)
		for _, login := range []string{"ada", "grace", "nobody"} {
			srv.Run(login, func(t *testing.T) {
				var answers []string
				guess := func() {
					for range 4 {
						answer := office.TryLogin(login, "wrong")
						minutes := 0
						if answer.Reason() == throttled {
							minutes = (answer.Int("errors.0.extensions.retryAfterSeconds") + 59) / 60
						} else {
							answer.Absent("errors.0.extensions.retryAfterSeconds")
						}
						answers = append(answers, fmt.Sprint(answer.Reason(), minutes))
					}
				}
				fillAddress(office)
				srv.Advance(10 * time.Minute)
				guess()
				srv.Advance(6 * time.Minute)
				guess()
				const full, wrong = throttled + "5", "INVALID_CREDENTIALS0"
				equal(t, "answers for "+login, answers, []string{full, full, full, full, wrong, wrong, wrong, throttled + "15"})
				srv.Advance(time.Hour)
			})
		}
	}, smallLimits...)
}

func TestAddressLimitHoldsForAllWithoutAnAccountLimit(t *testing.T) {
	srv, admin := rostertest.One(t, append(smallLimits, "--throttle-account=0")...)
	office := newOffice(srv, admin)
	fillAddress(office)
	office.TryLogin("ada", goodPassword).Throttled()
}

func TestKnownLDAPUserSignsInAtAFullAddress(t *testing.T) {
	directory := slapd.Start(t)
	directory.AddUser("ada", goodPassword, nil)
	directory.AddUser("grace", goodPassword, nil)
	srv, _ := rostertest.One(t, append(directory.Flags(), smallLimits...)...)
	srv.Login("ada")
	office := srv.Anonymous()
	fillAddress(office)
	office.TryLogin("grace", goodPassword).Throttled()
	srv.Login("ada")

	srv.Advance(10 * time.Minute)
	for range 3 {
		office.TryLogin("ada", "wrong").Throttled()
	}
	srv.Advance(6 * time.Minute)
	office.TryLogin("ada", goodPassword).FailsWith(models.ErrInvalidCredentials)
}

func TestCompletedOIDCSignInsDoNotFillTheAddress(t *testing.T) {
	eachWithOIDC(t, func(o oidcTest) {
		for range 12 {
			o.tryLogin("sub-1", verified("ada@corp.example")).Data()
		}
		for range 10 {
			o.srv.Anonymous().Must(beginOIDC, vars{"to": appURL})
		}
		o.srv.Anonymous().Try(beginOIDC, vars{"to": appURL}).Throttled()
		o.admin.Must(beginLink, vars{"to": appURL})
	}, "--throttle-address=1")
}

func TestKnownUserGetsAResetLinkAtAFullAddress(t *testing.T) {
	eachWithMail(t, func(t *testing.T, srv *server, admin *client, box *mailbox.Server) {
		admin.Create(vars{"email": "ada@example.com", "password": goodPassword})
		admin.Create(vars{"email": "grace@example.com", "password": goodPassword})
		srv.Login("ada")
		for i := range 30 {
			srv.Anonymous().Must(requestReset, vars{"email": fmt.Sprint("filler", i, "@example.com")})
		}
		for _, name := range []string{"grace", "nobody", "ada", "ada", "ada", "ada"} {
			srv.Anonymous().Try(requestReset, vars{"email": name + "@example.com"}).Throttled()
		}
		awaitEmptyOutbox(t, srv)
		equal(t, "mails", box.Count(), 3)
		srv.Anonymous().Must(setByLink, vars{"token": linkToken(t, box.Next(), "set-password"), "password": "her next password"})
		srv.Anonymous().TryLogin("ada", "her next password").Data()
	})
}
