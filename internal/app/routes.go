package app

import (
	"context"
	"fmt"
	"io"
	"net/http"

	"github.com/roster/roster/internal/api/console"
	"github.com/roster/roster/internal/api/graphql"
	"github.com/roster/roster/internal/api/playground"
	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/dialects"
	"github.com/roster/roster/internal/api/server"
	"github.com/roster/roster/internal/auth/identities"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/models"
	"github.com/roster/roster/resolvers"
)

func (a *App) routes(serving context.Context) (http.Handler, error) {
	resolver := &resolvers.Resolver{Directory: a.Directory, SignIn: a.SignIn, Services: a.Set, DataDir: a.config.Storage.DataDir}
	engine, err := graphql.New(resolver, graphql.Options{
		Log: a.log, Introspection: a.config.API.Introspection.On, Timeout: a.config.HTTP.RequestTimeout, Stopping: serving.Done(),
	})
	if err != nil {
		return nil, err
	}
	spoken, err := dialects.Named(a.config.API.REST...)
	if err != nil {
		return nil, fmt.Errorf("ROSTER_REST: %w", err)
	}
	explorer := playground.Handler()

	api := http.NewServeMux()
	api.Handle("/graphql", engine)
	api.Handle("/playground", explorer)
	api.Handle("/playground/", explorer)
	api.HandleFunc("GET /.well-known/jwks.json", a.withTimeout(a.serveKeys))
	api.HandleFunc("GET "+identities.OIDCCallbackPath, a.withTimeout(a.serveOIDCCallback))
	api.HandleFunc("GET /metrics", a.withTimeout(a.serveMetrics))
	api.HandleFunc("GET /{$}", console.Serve)
	api.HandleFunc("GET "+console.AssetPrefix, console.Serve)
	api.Handle("/", rest.NewShim(engine, a.log, spoken, server.NewCookieOrigins(a.config.HTTP)))
	observed := server.Observe(server.AllowOrigins(api, a.config.HTTP.CORSOrigins), a.config.HTTP.TrustedProxies, a.log, a.metrics)

	// Probes come every few seconds, so they stay out of the log and the metrics.
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/healthz":
			_, _ = io.WriteString(w, "ok\n")
		case "/readyz":
			a.serveReady(w, r)
		default:
			observed.ServeHTTP(w, r)
		}
	}), nil
}

// withTimeout gives a route that runs no GraphQL operation the time of one.
func (a *App) withTimeout(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), a.config.HTTP.RequestTimeout)
		defer cancel()
		next(w, r.WithContext(ctx))
	}
}

func (a *App) serveOIDCCallback(w http.ResponseWriter, r *http.Request) {
	next, err := a.Identities.OIDC.Callback(r.Context(), r.URL.Query())
	switch {
	case err == nil:
		w.Header().Set("Referrer-Policy", "no-referrer")
		http.Redirect(w, r, next, http.StatusSeeOther) //nolint:gosec // The URL was on the allow-list when the flow began.
	case models.Shown(err).Cause != nil:
		a.unavailable(w, r, err)
	default:
		http.Error(w, err.Error(), http.StatusBadRequest)
	}
}

// serveMetrics takes the metrics token without touching the database, so that
// it also answers during an outage.
func (a *App) serveMetrics(w http.ResponseWriter, r *http.Request) {
	settings, token := a.config.Logging, models.ClientFrom(r.Context()).Token
	if settings.MetricsPublic.On || (token != "" && secret.Equal(token, settings.MetricsToken)) {
		a.metrics.ServeHTTP(w, r)
		return
	}
	const hint = "/metrics needs an admin's token or ROSTER_METRICS_TOKEN as the bearer token."
	actor, err := a.Bearer.Authenticate(r.Context(), token)
	switch {
	case models.HasCode(err, models.CodeUnauthenticated):
		w.Header().Set("WWW-Authenticate", "Bearer")
		http.Error(w, hint, http.StatusUnauthorized)
	case err != nil:
		a.unavailable(w, r, err)
	case !actor.User.IsAdmin() || actor.IsNarrowed() || actor.User.MustChangePassword || actor.MustEnroll:
		http.Error(w, hint, http.StatusForbidden)
	default:
		a.metrics.ServeHTTP(w, r)
	}
}

func (a *App) unavailable(w http.ResponseWriter, r *http.Request, err error) {
	shown := models.Shown(err)
	a.log.ErrorContext(r.Context(), "request failed", "request_id", models.ClientFrom(r.Context()).RequestID, "reason", shown.Reason, "error", shown.Cause)
	http.Error(w, shown.Message, http.StatusServiceUnavailable)
}
