// Package metrics holds what Roster reports to Prometheus.
package metrics

import (
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/roster/roster/models"
)

// Metrics is one node's registry. No label ever holds a caller's text.
type Metrics struct {
	http.Handler
	factory   promauto.Factory
	requests  *prometheus.CounterVec
	durations *prometheus.HistogramVec
	signIns   *prometheus.CounterVec
}

// New returns a registry that also reports on the Go runtime and the process.
func New() *Metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	factory := promauto.With(registry)
	return &Metrics{
		Handler: promhttp.HandlerFor(registry, promhttp.HandlerOpts{}),
		factory: factory,
		requests: factory.NewCounterVec(prometheus.CounterOpts{
			Name: "roster_http_requests_total", Help: "HTTP requests answered.",
		}, []string{"route", "status"}),
		durations: factory.NewHistogramVec(prometheus.HistogramOpts{
			Name: "roster_http_request_duration_seconds", Help: "Time taken to answer.",
			Buckets: prometheus.ExponentialBuckets(0.0005, 3, 10),
		}, []string{"route"}),
		signIns: factory.NewCounterVec(prometheus.CounterOpts{
			Name: "roster_sign_ins_total", Help: "Sign-in attempts, by outcome.",
		}, []string{"outcome"}),
	}
}

// Request records an answered request under its route's pattern.
func (m *Metrics) Request(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	m.durations.WithLabelValues(route).Observe(took.Seconds())
}

// SignIn records an attempt, as success or under its error's reason.
func (m *Metrics) SignIn(err error) {
	outcome := "success"
	if err != nil {
		outcome = strings.ToLower(models.Shown(err).Reason)
	}
	m.signIns.WithLabelValues(outcome).Inc()
}

// Counter reports a growing number that is kept elsewhere.
func (m *Metrics) Counter(name, help string, read func() int64) {
	m.factory.NewCounterFunc(prometheus.CounterOpts{Name: name, Help: help}, func() float64 { return float64(read()) })
}

// Gauge reports a number that is kept elsewhere.
func (m *Metrics) Gauge(name, help string, read func() int64) {
	m.factory.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, func() float64 { return float64(read()) })
}
