package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/crypto/bcrypt"
	"golang.org/x/sync/errgroup"

	"github.com/roster/roster/internal/testkit/testenv"
)

func report(name, format string, args ...any) {
	fmt.Printf("  %-34s "+format+"\n", append([]any{name}, args...)...)
}

func measureEngine(ctx context.Context, o options, engine, folder, file string) error {
	flags := []string{"--data-dir=" + filepath.Join(folder, engine)}
	if engine == "mysql" {
		url, stop, err := testenv.StartDurableMariaDB()
		if errors.Is(err, testenv.ErrNoMariaDB) {
			report("skipped", "%v", err)
			return nil
		} else if err != nil {
			return err
		}
		defer stop()
		flags = append(flags, "--database="+url)
	}
	start := func(more ...string) (*node, error) {
		return startNode(ctx, o.binary, filepath.Join(folder, "log"), append(more, flags...)...)
	}

	n, err := start()
	if err != nil {
		return err
	}
	report("resident memory, empty", "%s", megabytes(n.cmd.Process, "VmRSS"))
	n.stop()

	began := time.Now()
	peak, err := runImport(ctx, o.binary, append(flags, "import", file))
	if err != nil {
		return err
	}
	report("import", "%.1f s, peak %s", time.Since(began).Seconds(), peak)

	if n, err = start("--bcrypt-cost=4"); err != nil {
		return err
	}
	w, err := prepareWorkloads(ctx, n.address, o.users)
	n.stop()
	if err != nil {
		return err
	}
	if n, err = start(); err != nil {
		return err
	}
	defer n.stop()
	report("first answer after start", "%d ms", n.startup.Milliseconds())
	return (&session{options: o, node: n, workloads: w}).measure(ctx)
}

type session struct {
	options
	*node
	*workloads
}

func (s *session) measure(ctx context.Context) error {
	// A search waits for the index, whose building would disturb the other rows.
	if _, err := once(ctx, s.address, s.search(rand.New(rand.NewPCG(1, 1)))); err != nil { //nolint:gosec // Any user will do.
		return err
	}
	rates := map[string]float64{}
	for _, row := range []struct {
		name, against string
		next          func(*rand.Rand) request
	}{
		{"/healthz", "/healthz", s.health},
		{"me", "/healthz", s.me},
		{"user by id", "/healthz", s.userByID},
		{"REST user by id", "user by id", s.restUser},
		{"first page of 50", "/healthz", s.firstPage},
		{"page near the end", "/healthz", s.latePage},
		{"searchUsers, a rare term", "/healthz", s.search},
		{"filter.search, a rare term", "/healthz", s.filterSearch},
		{"update a name", "/healthz", s.update},
	} {
		if row.name != "/healthz" && !s.only.MatchString(row.name) {
			continue
		}
		if _, err := drive(ctx, s.address, connections, s.duration/6, row.next); err != nil {
			return fmt.Errorf("%s: %w", row.name, err)
		}
		measured, err := drive(ctx, s.address, connections, s.duration, row.next)
		if err != nil {
			return fmt.Errorf("%s: %w", row.name, err)
		}
		rates[row.name] = measured.rate
		report(row.name, "%6.0f/s  %.3f of %s", measured.rate, measured.rate/rates[row.against], row.against)
	}
	if s.only.MatchString("sign-ins") {
		if err := s.measureSignIns(ctx); err != nil {
			return fmt.Errorf("sign-ins: %w", err)
		}
	}
	if s.only.MatchString("memory") {
		return s.measureMemory(ctx)
	}
	return nil
}

func (s *session) measureSignIns(ctx context.Context) error {
	bare, err := bareBcryptRate(s.duration)
	if err != nil {
		return err
	}
	alone, err := drive(ctx, s.address, connections/2, s.duration, s.signIn)
	if err != nil {
		return err
	}
	report("sign-ins", "%6.1f/s  %.2f of bare bcrypt", alone.rate, alone.rate/bare)

	var signingIn errgroup.Group
	signingIn.Go(func() error {
		_, err := drive(ctx, s.address, connections/2, s.duration, s.signIn)
		return err
	})
	reads, err := drive(ctx, s.address, connections/2, s.duration, s.me)
	if waitErr := signingIn.Wait(); err != nil || waitErr != nil {
		return errors.Join(err, waitErr)
	}
	report("p99 of me while 16 sign in", "%d ms", reads.p99.Milliseconds())
	return nil
}

func bareBcryptRate(length time.Duration) (float64, error) {
	hash, err := bcrypt.GenerateFromPassword([]byte(password), fullCost)
	if err != nil {
		return 0, err
	}
	var (
		cores sync.WaitGroup
		done  atomic.Int64
	)
	started := time.Now()
	for range runtime.GOMAXPROCS(0) {
		cores.Go(func() {
			for time.Since(started) < length && bcrypt.CompareHashAndPassword(hash, []byte(password)) == nil {
				done.Add(1)
			}
		})
	}
	cores.Wait()
	return float64(done.Load()) / time.Since(started).Seconds(), nil
}

func (s *session) measureMemory(ctx context.Context) error {
	report("peak resident memory so far", "%s", s.peak())
	common, err := drive(ctx, s.address, connections, s.duration, s.commonSearch)
	if err != nil {
		return fmt.Errorf("common term: %w", err)
	}
	report("searchUsers, a term that all match", "%6.0f/s  peak %s", common.rate, s.peak())
	began := time.Now()
	list, err := once(ctx, s.address, get(s.tokens[0], "/api/v1/users", personAt(0).username, personAt(s.workloads.users-1).username))
	if err != nil {
		return fmt.Errorf("unpaged list: %w", err)
	}
	report("unpaged REST list", "%d MB in %.1f s, peak %s", len(list)>>20, time.Since(began).Seconds(), s.peak())
	return nil
}
