package playground

import (
	"bytes"
	"html/template"
	"net/http"
	"strings"
	"time"
)

// page is the playground's HTML, rendered once.
type page struct {
	html   []byte
	policy string
}

// newPage panics on failure: it reads only what was compiled in.
func newPage(bundles []bundle) page {
	examples, err := readExamples()
	if err != nil {
		panic(err)
	}
	var html bytes.Buffer
	err = template.Must(template.ParseFS(embedded, "page.html")).Execute(&html, map[string]any{
		"Bundles":  bundles,
		"UsesCDN":  usesCDN(bundles),
		"Examples": examples,
	})
	if err != nil {
		panic(err)
	}
	return page{html: html.Bytes(), policy: contentSecurityPolicy(bundles)}
}

func (p page) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", p.policy)
	w.Header().Set("Cache-Control", "no-cache")
	w.Header().Set("Referrer-Policy", "same-origin")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(p.html))
}

// readExamples returns the example operations by name. Each file is named for its operation.
func readExamples() (map[string]string, error) {
	files, err := embedded.ReadDir("examples")
	if err != nil {
		return nil, err
	}
	examples := map[string]string{}
	for _, file := range files {
		content, err := embedded.ReadFile("examples/" + file.Name())
		if err != nil {
			return nil, err
		}
		examples[strings.TrimSuffix(file.Name(), ".graphql")] = string(content)
	}
	return examples, nil
}

func contentSecurityPolicy(bundles []bundle) string {
	// Exact URLs: the CDN as a whole would admit anything ever published to npm.
	sources := []string{"'self'"}
	for _, b := range bundles {
		if b.onCDN() {
			sources = append(sources, b.URL)
		}
	}
	allowed := strings.Join(sources, " ")
	return strings.Join([]string{
		"default-src 'none'",
		"script-src " + allowed,
		"style-src " + allowed + " 'unsafe-inline'", // GraphiQL's dialogs add a <style>.
		"font-src data:",
		"img-src data:",
		"connect-src 'self'",
		"base-uri 'none'",
		"form-action 'none'",
		"frame-ancestors 'none'",
	}, "; ")
}
