package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"net/http"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

const connections = 32

// request is bytes to send, and text that the answer must hold.
type request struct {
	raw  string
	want []string
}

func get(token, path string, want ...string) request {
	return request{fmt.Sprintf("GET %s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n\r\n", path, token), want}
}

func graphQL(token, query, variables string, want ...string) request {
	body := `{"query":"` + query + `","variables":` + variables + `}`
	const head = "POST /graphql HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s"
	return request{fmt.Sprintf(head, token, len(body), body), want}
}

// connection is lighter than an http.Client, as it shares the cores with the server.
type connection struct {
	net.Conn
	answers *bufio.Reader
	body    bytes.Buffer
}

func dial(ctx context.Context, address string) (*connection, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	return &connection{Conn: conn, answers: bufio.NewReaderSize(conn, 32<<10)}, conn.SetDeadline(time.Now().Add(10 * time.Minute))
}

func (c *connection) do(r request) error {
	if _, err := c.Write([]byte(r.raw)); err != nil {
		return err
	}
	response, err := http.ReadResponse(c.answers, nil)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	c.body.Reset()
	if _, err := c.body.ReadFrom(response.Body); err != nil {
		return err
	}
	body := c.body.Bytes()
	lacks := func(want string) bool { return !bytes.Contains(body, []byte(want)) }
	if response.StatusCode != http.StatusOK || bytes.HasPrefix(body, []byte(`{"errors"`)) || slices.ContainsFunc(r.want, lacks) {
		return fmt.Errorf("wanted %q, got %d %.400s", r.want, response.StatusCode, body)
	}
	return nil
}

func once(ctx context.Context, address string, r request) ([]byte, error) {
	c, err := dial(ctx, address)
	if err != nil {
		return nil, err
	}
	defer c.Close()
	err = c.do(r)
	return c.body.Bytes(), err
}

type result struct {
	rate float64
	p99  time.Duration
}

// drive keeps some connections busy for a time. The rate counts until the last
// answer, so requests that were under way at the end are included.
func drive(ctx context.Context, address string, parallel int, length time.Duration, next func(*rand.Rand) request) (result, error) {
	var (
		mu        sync.Mutex
		latencies []time.Duration
	)
	group, ctx := errgroup.WithContext(ctx)
	started := time.Now()
	for range parallel {
		group.Go(func() error {
			c, err := dial(ctx, address)
			if err != nil {
				return err
			}
			defer c.Close()
			random := rand.New(rand.NewPCG(rand.Uint64(), 0)) //nolint:gosec // Only to spread the load.
			var own []time.Duration
			for time.Since(started) < length && ctx.Err() == nil {
				r := next(random)
				sent := time.Now()
				if err := c.do(r); err != nil {
					return err
				}
				own = append(own, time.Since(sent))
			}
			mu.Lock()
			defer mu.Unlock()
			latencies = append(latencies, own...)
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return result{}, err
	}
	rate := float64(len(latencies)) / time.Since(started).Seconds()
	slices.Sort(latencies)
	return result{rate, latencies[len(latencies)*99/100]}, nil
}
