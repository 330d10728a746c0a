// Package playground serves GraphiQL, opening on examples that run against
// /graphql. Its script imports modules of the console, which must be served too.
//
// GraphiQL and React are not committed. `make build` fetches them into
// bundles/, from where they are embedded; a binary built without them links to
// the same files on a CDN.
package playground

import (
	"embed"
	"io/fs"
	"net/http"
	"strings"
)

const prefix = "/playground"

//go:embed bundles examples static page.html
var embedded embed.FS

// Handler serves the page and its files. Mount it at /playground and at
// /playground/, without stripping the prefix.
func Handler() http.Handler { return newHandler(embedded) }

// Offline reports whether this binary holds every file that the page needs.
func Offline() bool { return !usesCDN(locateBundles(embedded)) }

func newHandler(bundleFiles fs.FS) http.Handler {
	page := newPage(locateBundles(bundleFiles))
	mux := http.NewServeMux()
	mux.Handle("GET "+prefix, page)
	mux.Handle("GET "+prefix+"/{$}", page)
	mux.Handle("GET "+prefix+"/static/", serveFiles(embedded, "no-cache"))
	// A bundle's path holds its version, so what is there never changes.
	mux.Handle("GET "+prefix+"/bundles/", serveFiles(bundleFiles, "public, max-age=31536000, immutable"))
	return mux
}

// serveFiles is a file server that lists no folders.
func serveFiles(files fs.FS, cacheControl string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		name := strings.TrimPrefix(r.URL.Path, prefix+"/")
		if info, err := fs.Stat(files, name); err != nil || info.IsDir() {
			http.NotFound(w, r)
			return
		}
		w.Header().Set("Cache-Control", cacheControl)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		http.ServeFileFS(w, r, files, name) //nolint:gosec // An embedded file system has nothing outside it to reach.
	}
}
