package server

import (
	"crypto/rand"
	"net/http"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/models"
)

const maxUserAgentBytes = 512

var (
	requestIDFormat   = regexp.MustCompile(`^[\w.-]{1,64}$`)
	forwardingHeaders = []string{"Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-Ip"}
)

type proxies []config.Network

func (p proxies) trust(address netip.Addr) bool {
	return slices.ContainsFunc(p, func(network config.Network) bool { return network.Contains(address) })
}

// clientOf describes the sender, believing only trusted proxies' headers.
func (p proxies) clientOf(r *http.Request) models.Client {
	peer := parseAddress(r.RemoteAddr)
	client := models.Client{
		Address:   p.origin(peer, r).String(),
		UserAgent: models.CutBytes(r.UserAgent(), maxUserAgentBytes),
		Local:     peer.IsLoopback() && !p.trust(peer) && isDirect(r),
		Secure:    r.TLS != nil || (p.trust(peer) && forwardedAsHTTPS(r)),
		Token:     models.BearerToken(r.Header.Get("Authorization")),
	}
	if id := r.Header.Get("X-Request-Id"); p.trust(peer) && requestIDFormat.MatchString(id) {
		client.RequestID = id
	} else {
		client.RequestID = rand.Text()
	}
	return client
}

// forwardedAsHTTPS reads X-Forwarded-Proto. Each proxy of a chain may add to it,
// and the first value is what the client spoke.
func forwardedAsHTTPS(r *http.Request) bool {
	first, _, _ := strings.Cut(r.Header.Get("X-Forwarded-Proto"), ",")
	return strings.EqualFold(strings.TrimSpace(first), "https")
}

// origin follows X-Forwarded-For from the right, since the sender wrote the left.
func (p proxies) origin(address netip.Addr, r *http.Request) netip.Addr {
	if !p.trust(address) {
		return address
	}
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, hop := range slices.Backward(hops) {
		previous := parseAddress(strings.TrimSpace(hop))
		if !p.trust(address) || !previous.IsValid() {
			break
		}
		address = previous
	}
	return address
}

func parseAddress(text string) netip.Addr {
	withPort, err := netip.ParseAddrPort(text)
	address := withPort.Addr()
	if err != nil {
		address, _ = netip.ParseAddr(text)
	}
	return address.Unmap().WithZone("")
}

// isDirect rules out the ways in which a stranger's request arrives from
// loopback: a proxy on this machine (nginx speaks HTTP/1.0 and adds no header
// by default), another site's page, or a DNS name rebound to this machine.
func isDirect(r *http.Request) bool {
	if !r.ProtoAtLeast(1, 1) || slices.ContainsFunc(forwardingHeaders, func(name string) bool { return r.Header[name] != nil }) {
		return false
	}
	if origin := r.Header.Get("Origin"); origin != "" && origin != "http://"+r.Host && origin != "https://"+r.Host {
		return false
	}
	host := (&url.URL{Host: r.Host}).Hostname()
	return host == "localhost" || parseAddress(host).IsLoopback()
}
