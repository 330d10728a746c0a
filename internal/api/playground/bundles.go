package playground

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"io/fs"
	"path"
	"slices"
	"strings"
)

const cdn = "https://cdn.jsdelivr.net/npm/"

// manifest pins the npm files that the page loads, in order. Each line is
// "package@version/file hash". tools/fetch-playground.sh reads it too.
//
//go:embed bundles/manifest.txt
var manifest string

// bundle is one file of the manifest, as the page links to it.
type bundle struct {
	URL       string
	Integrity string
	IsStyle   bool
}

// locateBundles links each bundle to its copy in files, or else to the CDN.
func locateBundles(files fs.FS) []bundle {
	var bundles []bundle
	for line := range strings.Lines(manifest) {
		name, integrity, _ := strings.Cut(strings.TrimSpace(line), " ")
		url := cdn + name
		// A browser would refuse a damaged copy, so it counts as absent.
		if content, err := fs.ReadFile(files, "bundles/"+name); err == nil && integrityOf(content) == integrity {
			url = prefix + "/bundles/" + name
		}
		bundles = append(bundles, bundle{URL: url, Integrity: integrity, IsStyle: path.Ext(name) == ".css"})
	}
	return bundles
}

func (b bundle) onCDN() bool { return strings.HasPrefix(b.URL, cdn) }

func usesCDN(bundles []bundle) bool { return slices.ContainsFunc(bundles, bundle.onCDN) }

func integrityOf(content []byte) string {
	sum := sha256.Sum256(content)
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}
