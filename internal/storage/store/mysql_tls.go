package store

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"maps"
	"net"
	"slices"
	"strings"

	"github.com/go-sql-driver/mysql"

	"github.com/roster/roster/internal/config"
)

// sslMode is one of the values of MySQL's ssl-mode, or empty.
type sslMode string

const (
	sslDisabled       sslMode = "DISABLED"
	sslPreferred      sslMode = "PREFERRED"
	sslRequired       sslMode = "REQUIRED"
	sslVerifyCA       sslMode = "VERIFY_CA"
	sslVerifyIdentity sslMode = "VERIFY_IDENTITY"
)

// sslModes has MySQL's, PostgreSQL's and the Go driver's spellings, folded.
var sslModes = map[string]sslMode{
	"disabled": sslDisabled, "disable": sslDisabled, "false": sslDisabled, "0": sslDisabled,
	"preferred": sslPreferred, "prefer": sslPreferred,
	"required": sslRequired, "require": sslRequired, "skipverify": sslRequired,
	"verifyca":       sslVerifyCA,
	"verifyidentity": sslVerifyIdentity, "verifyfull": sslVerifyIdentity, "true": sslVerifyIdentity, "1": sslVerifyIdentity,
}

// foldOption makes one of ssl-mode, ssl_mode and sslMode.
func foldOption(text string) string {
	return strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(text))
}

// tlsChoice is what the settings ask of a connection.
type tlsChoice struct {
	mode   sslMode
	caFile string
}

// configureTLS takes the options about TLS out of a host's settings, and applies them.
func configureTLS(host *mysql.Config, caFile string) error {
	wanted := tlsChoice{mode: sslModes[foldOption(host.TLSConfig)], caFile: caFile}
	before := len(host.Params)
	if err := wanted.takeOptions(host.Params); err != nil {
		return err
	}
	if caFile == "" && len(host.Params) == before {
		// At most the driver's own tls option was given, and it has applied that.
		return nil
	}
	if err := wanted.reconcile(); err != nil {
		return err
	}
	roots, err := config.ReadRoots(wanted.caFile)
	if err != nil {
		return fmt.Errorf("the CA in ssl-ca or ROSTER_DATABASE_CA_FILE: %w", err)
	}
	name, _, _ := net.SplitHostPort(host.Addr)
	host.TLS = newTLSConfig(wanted.mode, name, roots)
	host.AllowFallbackToPlaintext = wanted.mode == sslPreferred
	return nil
}

func (c *tlsChoice) takeOptions(options map[string]string) error {
	for _, name := range slices.Sorted(maps.Keys(options)) {
		switch value := options[name]; foldOption(name) {
		case "sslmode", "ssl", "usessl", "tls":
			mode, known := sslModes[foldOption(value)]
			if !known {
				return optionError{name, "must be DISABLED, PREFERRED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY"}
			}
			if c.mode != "" && c.mode != mode {
				return optionError{name, "contradicts another about TLS: keep only ssl-mode"}
			}
			c.mode = mode
		case "sslca", "sslrootcert":
			if c.caFile != "" && c.caFile != value {
				return optionError{name, "names a second CA file: keep only ROSTER_DATABASE_CA_FILE"}
			}
			c.caFile = value
		default:
			continue
		}
		delete(options, name)
	}
	return nil
}

// reconcile sees to it that a CA, once named, is always checked.
func (c *tlsChoice) reconcile() error {
	if c.caFile == "" {
		if c.mode == sslVerifyCA {
			// Any certificate that a public CA has issued to anyone would pass.
			return optionError{"ssl-mode=VERIFY_CA", "needs ROSTER_DATABASE_CA_FILE"}
		}
		return nil
	}
	c.mode = cmp.Or(c.mode, sslVerifyIdentity)
	if c.mode == sslDisabled || c.mode == sslPreferred {
		return optionError{"ssl-mode=" + string(c.mode), "allows plain text, so it cannot go with a CA file"}
	}
	if c.mode == sslRequired {
		c.mode = sslVerifyCA
	}
	return nil
}

func newTLSConfig(mode sslMode, hostName string, roots *x509.CertPool) *tls.Config {
	if mode == sslDisabled {
		return nil
	}
	// Go checks both the chain and the name, or neither.
	settings := &tls.Config{ServerName: hostName, RootCAs: roots, InsecureSkipVerify: mode != sslVerifyIdentity} //nolint:gosec // The operator chose the mode.
	if mode == sslVerifyCA {
		settings.VerifyConnection = func(state tls.ConnectionState) error { return verifyChain(state.PeerCertificates, roots) }
	}
	return settings
}

func verifyChain(chain []*x509.Certificate, roots *x509.CertPool) error {
	options := x509.VerifyOptions{Roots: roots, Intermediates: x509.NewCertPool()}
	for _, intermediate := range chain[1:] {
		options.Intermediates.AddCert(intermediate)
	}
	_, err := chain[0].Verify(options)
	return err
}

// explainTLS adds what to do about a certificate that was refused.
func explainTLS(err error) error {
	if _, ok := errors.AsType[x509.UnknownAuthorityError](err); ok {
		return fmt.Errorf("%w (ROSTER_DATABASE_CA_FILE must hold the CA that signed it)", err)
	}
	if _, ok := errors.AsType[x509.HostnameError](err); ok {
		return fmt.Errorf("%w (if the provider's certificates never name the host, use ssl-mode=VERIFY_CA with its CA file)", err)
	}
	return err
}
