// Package server listens, and gives every request an id, a client and a log line.
package server

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/roster/roster/internal/config"
)

const maxHeaderBytes = 64 << 10

// Server is a bound listener.
type Server struct {
	// URL is where a browser on this machine finds the server.
	URL string

	settings config.HTTP
	listener net.Listener
	tls      *tls.Config
}

// Listen binds the address and loads the certificate, so that either fails early.
func Listen(ctx context.Context, settings config.HTTP) (*Server, error) {
	s := &Server{settings: settings}
	scheme := "http"
	if settings.TLSCert != "" {
		certificate, err := tls.LoadX509KeyPair(settings.TLSCert, settings.TLSKey)
		if err != nil {
			return nil, fmt.Errorf("ROSTER_TLS_CERT and ROSTER_TLS_KEY: %w", err)
		}
		s.tls = &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS12}
		scheme = "https"
	}
	var err error
	if s.listener, err = new(net.ListenConfig).Listen(ctx, "tcp", settings.Listen); err != nil {
		return nil, fmt.Errorf("ROSTER_LISTEN: %w", err)
	}
	host, port, _ := net.SplitHostPort(s.listener.Addr().String())
	if net.ParseIP(host).IsUnspecified() {
		host = "localhost"
	}
	s.URL = scheme + "://" + net.JoinHostPort(host, port)
	return s, nil
}

// Serve answers requests until the context ends, then lets running ones finish.
func (s *Server) Serve(ctx context.Context, handler http.Handler, log *slog.Logger) error {
	// Shutdown does not wait for WebSockets, which still use the database.
	var running sync.WaitGroup
	// Requests outlive the signal, but not the shutdown's time.
	requests, abandon := context.WithCancel(context.Background())
	defer abandon()
	server := &http.Server{
		BaseContext: func(net.Listener) context.Context { return requests },
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			running.Add(1)
			defer running.Done()
			handler.ServeHTTP(w, r)
		}),
		TLSConfig:         s.tls,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       s.settings.RequestTimeout + 10*time.Second,
		WriteTimeout:      2*s.settings.RequestTimeout + 10*time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    maxHeaderBytes,
		ErrorLog:          slog.NewLogLogger(log.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() {
		if s.tls != nil {
			failed <- server.ServeTLS(s.listener, "", "")
		} else {
			failed <- server.Serve(s.listener)
		}
	}()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}

	log.InfoContext(ctx, "shutting down")
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), s.settings.ShutdownTimeout)
	defer cancel()
	err := server.Shutdown(ctx)
	if err == nil {
		err = waitFor(ctx, &running)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("requests were still running after ROSTER_SHUTDOWN_TIMEOUT: %w", err), server.Close())
	}
	return nil
}

// waitFor waits for the group, or until the context ends.
func waitFor(ctx context.Context, group *sync.WaitGroup) error {
	done := make(chan struct{})
	go func() {
		group.Wait()
		close(done)
	}()
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
