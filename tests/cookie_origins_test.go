package tests

import (
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

// cookieDialects are those that keep the refresh token in a cookie.
var cookieDialects = []struct{ auth, loginField, tokenField, cookie string }{
	{"/compat/mysagra/auth", "username", "accessToken", "refreshToken"},
	{"/compat/dhub/api/v1/auth", "email", "access_token", "refresh_token"},
}

// cookieHolder is a browser that has kept the response's cookie and nothing else.
func cookieHolder(t *testing.T, srv *server, response *rostertest.Response) *client {
	t.Helper()
	cookie := sessionCookie(t, response)
	equal(t, "HttpOnly", cookie.HttpOnly, true)
	return withCookie(srv.Anonymous(), cookie)
}

func pageAt(caller *client, origin, site string) *client {
	return caller.With("Origin", origin).With("Sec-Fetch-Site", site)
}

func TestRefreshCookiesWorkOnlyFromOwnAndNamedOrigins(t *testing.T) {
	for name, origins := range map[string]string{"named": "https://app.example", "named and all": "https://app.example,*"} {
		t.Run(name, func(t *testing.T) {
			srv, _ := rostertest.One(t, "--cors-origins="+origins, "--public-url="+publicURL)
			for _, dialect := range cookieDialects {
				srv.Run(dialect.auth, func(t *testing.T) {
					credentials := vars{dialect.loginField: "admin", "password": goodPassword}
					login := srv.Anonymous().Do("POST", dialect.auth+"/login", credentials).Is(200)
					equal(t, "the cookie's name", sessionCookie(t, login).Name, dialect.cookie)
					browser := cookieHolder(t, srv, login)
					for _, foreign := range []*client{
						pageAt(browser, "https://blog.roster.example", "same-site"),
						pageAt(browser, "null", "cross-site"),
						browser.With("Origin", "http://127.0.0.1:1"),
					} {
						for _, route := range []string{"/refresh", "/logout"} {
							refused := foreign.Do("POST", dialect.auth+route, nil).Is(403)
							contains(t, refused.Text, "ROSTER_CORS_ORIGINS")
							equal(t, "cookie", refused.Header.Get("Set-Cookie"), "")
						}
						// Such a page can still work with a bearer token, and leaves the cookie alone.
						own := foreign.Do("POST", dialect.auth+"/login", credentials).Is(200)
						left := foreign.With("Authorization", "Bearer "+own.Str(dialect.tokenField)).Do("POST", dialect.auth+"/logout", nil).Is(200)
						equal(t, "cookies", own.Header.Get("Set-Cookie")+left.Header.Get("Set-Cookie"), "")
						srv.As(own.Str(dialect.tokenField)).TryMe().FailsWith(models.ErrSessionEnded)
					}
					for origin, site := range map[string]string{srv.URL: "same-origin", "https://app.example": "same-site", publicURL: ""} {
						browser = cookieHolder(t, srv, pageAt(browser, origin, site).Do("POST", dialect.auth+"/refresh", nil).Is(200))
					}
				})
			}
		})
	}
}

func TestCookieIsSecureBehindAChainOfProxies(t *testing.T) {
	srv, _ := rostertest.One(t, behindProxy)
	for protocols, assert := range map[string]func(testing.TB, string, ...string){
		"https": contains, "https, https": contains, "HTTPS,http": contains, "http": omits, "http, https": omits,
	} {
		srv.Run(protocols, func(t *testing.T) {
			proxied := srv.Anonymous().With("X-Forwarded-Proto", protocols)
			login := proxied.Do("POST", "/auth/login", vars{"username": "admin", "password": goodPassword}).Is(200)
			assert(t, login.Header.Get("Set-Cookie"), "; Secure")
		})
	}
}
