package store

import (
	"net/url"
	"strings"
	"testing"

	"github.com/go-sql-driver/mysql"

	"github.com/roster/roster/internal/testkit/testenv"
)

func modeOf(host *mysql.Config) sslMode {
	switch {
	case host.TLS == nil:
		return sslDisabled
	case host.AllowFallbackToPlaintext:
		return sslPreferred
	case !host.TLS.InsecureSkipVerify:
		return sslVerifyIdentity
	case host.TLS.VerifyConnection != nil:
		return sslVerifyCA
	}
	return sslRequired
}

func TestTLSOptionsAreUnderstoodOrRefused(t *testing.T) {
	ca, _ := testenv.MariaDBTLS(t)
	for _, c := range []struct {
		options, caFile string
		mode            sslMode
		complaint       string
	}{
		{options: "", mode: sslDisabled},
		{options: "tls=", mode: sslDisabled},
		{options: "tls=true", mode: sslVerifyIdentity},
		{options: "tls=skip-verify", mode: sslRequired},
		{options: "tls=preferred", mode: sslPreferred},
		{options: "TLS=true", mode: sslVerifyIdentity},
		{options: "ssl-mode=DISABLED", mode: sslDisabled},
		{options: "ssl-mode=preferred", mode: sslPreferred},
		{options: "ssl_mode=Required", mode: sslRequired},
		{options: "sslmode=require", mode: sslRequired},
		{options: "sslMode=VERIFY_IDENTITY", mode: sslVerifyIdentity},
		{options: "sslmode=verify-full&tls=true", mode: sslVerifyIdentity},
		{options: "useSSL=true", mode: sslVerifyIdentity},
		{options: "useSSL=false", mode: sslDisabled},
		{options: "ssl-mode=REQUIRED&tls=skip-verify&allowFallbackToPlaintext=true", mode: sslRequired},
		{options: "ssl-mode=VERIFY_CA&ssl-ca=" + url.QueryEscape(ca), mode: sslVerifyCA},
		{options: "", caFile: ca, mode: sslVerifyIdentity},
		{options: "ssl-mode=verify_ca", caFile: ca, mode: sslVerifyCA},
		{options: "ssl-mode=REQUIRED", caFile: ca, mode: sslVerifyCA},

		{options: "ssl-mode=hunter2", complaint: "ssl-mode must be DISABLED"},
		{options: "ssl-mode=VERIFY_CA", complaint: "needs ROSTER_DATABASE_CA_FILE"},
		{options: "ssl-mode=REQUIRED&tls=false", complaint: "contradicts"},
		{options: "ssl-mode=PREFERRED", caFile: ca, complaint: "allows plain text"},
		{options: "tls=false", caFile: ca, complaint: "allows plain text"},
		{options: "ssl-ca=other.pem", caFile: ca, complaint: "second CA file"},
		{options: "ssl-ca=absent.pem", complaint: "open absent.pem"},
		{options: "tls", complaint: "tls needs a value"},
		{options: "ssl-mode=", complaint: "ssl-mode needs a value"},
		{options: "ssl-mode=REQUIRED&ssl-mode=DISABLED", complaint: "given twice"},
		{options: "tls=custom", complaint: "an option"},
		{options: "timeout=1s;tls=true", complaint: "an option"},
		{options: "sslaccept=strict", complaint: "sslaccept is not supported"},
		{options: "requireSSL=true", complaint: "requireSSL is not supported"},
		{options: "ssl-cert=client.pem", complaint: "ssl-cert is not supported"},
		{options: "password=hunter2", complaint: "belongs before the host"},
		{options: "connect-timeout=5", complaint: "connect-timeout is unknown"},
	} {
		for _, start := range []string{"mysql://ada:hunter2@one,two/roster?", "ada:hunter2@tcp(one,two)/roster?"} {
			hosts, err := parseMySQL(start+c.options, c.caFile)
			if c.complaint != "" {
				if err == nil || !strings.Contains(err.Error(), c.complaint) || strings.Contains(err.Error(), "hunter2") {
					t.Errorf("%s%s: %v, want %q", start, c.options, err, c.complaint)
				}
				continue
			}
			if err != nil {
				t.Errorf("%s%s: %v", start, c.options, err)
			}
			for _, host := range hosts {
				if got := modeOf(host); got != c.mode || len(host.Params) > 0 {
					t.Errorf("%s%s: %s with the variables %v, want %s", start, c.options, got, host.Params, c.mode)
				}
			}
		}
	}
}
