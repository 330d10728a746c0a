package server

import (
	"net/http"
	"slices"

	"github.com/rs/cors"

	"github.com/roster/roster/internal/config"
)

// CookieOrigins says which pages may use the refresh cookies of the REST
// dialects. SameSite alone would admit other ports and subdomains.
type CookieOrigins struct {
	// named matches origins as the CORS middleware does. It is nil if there are none.
	named *cors.Cors
}

// NewCookieOrigins allows Roster's own origin and the CORS origins, except for "*".
func NewCookieOrigins(settings config.HTTP) CookieOrigins {
	origins := slices.Concat(settings.CORSOrigins, []string{settings.PublicURL})
	origins = slices.DeleteFunc(origins, func(origin string) bool { return origin == "*" || origin == "" })
	if len(origins) == 0 {
		return CookieOrigins{}
	}
	return CookieOrigins{named: cors.New(cors.Options{AllowedOrigins: origins})}
}

// Allow reports whether a POST comes from an allowed page, or from no browser at all.
func (o CookieOrigins) Allow(r *http.Request) bool {
	if new(http.CrossOriginProtection).Check(r) == nil {
		return true
	}
	return o.named != nil && o.named.OriginAllowed(r)
}
