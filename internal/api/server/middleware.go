package server

import (
	"cmp"
	"log/slog"
	"net/http"
	"slices"
	"time"

	"github.com/rs/cors"

	"github.com/roster/roster/internal/api/metrics"
	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/models"
)

// Observe puts the client into each request's context, and logs and counts the
// answer. It records the route's pattern, never the URL, which may hold a secret.
func Observe(next http.Handler, trusted []config.Network, log *slog.Logger, measured *metrics.Metrics) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		started := time.Now()
		client := proxies(trusted).clientOf(r)
		w.Header().Set("X-Request-Id", client.RequestID)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		recorder := &statusRecorder{ResponseWriter: w, status: http.StatusOK}
		r = r.WithContext(models.WithClient(r.Context(), client))
		next.ServeHTTP(recorder, r)

		route := cmp.Or(r.Pattern, "/")
		took := time.Since(started)
		measured.Request(route, recorder.status, took)
		log.LogAttrs(r.Context(), slog.LevelInfo, "request",
			slog.String("request_id", client.RequestID), slog.String("method", r.Method), slog.String("route", route),
			slog.Int("status", recorder.status), slog.Duration("took", took), slog.String("address", client.Address))
	})
}

type statusRecorder struct {
	http.ResponseWriter
	status int
}

func (s *statusRecorder) WriteHeader(status int) {
	s.status = status
	s.ResponseWriter.WriteHeader(status)
}

// Unwrap lets http.ResponseController reach the connection.
func (s *statusRecorder) Unwrap() http.ResponseWriter { return s.ResponseWriter }

// AllowOrigins lets pages of the given origins call the API. Cookies go only to
// origins that are named.
func AllowOrigins(next http.Handler, origins []string) http.Handler {
	if len(origins) == 0 {
		return next
	}
	return cors.New(cors.Options{
		AllowedOrigins:   origins,
		AllowedMethods:   []string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete},
		AllowedHeaders:   []string{"*"},
		ExposedHeaders:   []string{"X-Request-Id", "Roster-Dialect", "Retry-After"},
		AllowCredentials: !slices.Contains(origins, "*"),
		MaxAge:           600,
	}).Handler(next)
}
