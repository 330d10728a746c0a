package playground

import (
	"io/fs"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/chromedp/chromedp"

	"github.com/roster/roster/internal/testkit/browser"
	"github.com/roster/roster/internal/testkit/testenv"

	"github.com/roster/roster/internal/testkit/expect"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func request(t *testing.T, handler http.Handler, method, path string) *httptest.ResponseRecorder {
	t.Helper()
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, httptest.NewRequestWithContext(t.Context(), method, path, nil))
	return response
}

func TestRoutes(t *testing.T) {
	handler := Handler()
	for _, tc := range []struct {
		method, path string
		status       int
		contentType  string
	}{
		{"GET", "/playground", http.StatusOK, "text/html"},
		{"GET", "/playground/", http.StatusOK, "text/html"},
		{"HEAD", "/playground", http.StatusOK, "text/html"},
		{"GET", "/playground/static/playground.js", http.StatusOK, "text/javascript"},
		{"GET", "/playground/static/playground.css", http.StatusOK, "text/css"},
		{"GET", "/playground/static/", http.StatusNotFound, "text/plain"},
		{"GET", "/playground/bundles/react@18.2.0", http.StatusNotFound, "text/plain"},
		{"GET", "/playground/page.html", http.StatusNotFound, "text/plain"},
		{"POST", "/playground", http.StatusMethodNotAllowed, "text/plain"},
	} {
		t.Run(tc.method+" "+tc.path, func(t *testing.T) {
			response := request(t, handler, tc.method, tc.path)
			contentType := response.Header().Get("Content-Type")
			if response.Code != tc.status || !strings.HasPrefix(contentType, tc.contentType) {
				t.Errorf("got %d %s, want %d %s", response.Code, contentType, tc.status, tc.contentType)
			}
		})
	}
}

func TestFetchedBundlesAreServedLocally(t *testing.T) {
	if fetched, _ := fs.Glob(embedded, "bundles/*@*"); len(fetched) == 0 {
		testenv.Skip(t, "tests of the offline playground: install npm and run `make playground`")
	}
	handler := Handler()
	page := request(t, handler, "GET", "/playground")
	if all := page.Body.String() + page.Header().Get("Content-Security-Policy"); strings.Contains(all, "https:") {
		t.Errorf("the page names another host:\n%s", all)
	}
	for _, b := range locateBundles(embedded) {
		if got := integrityOf(request(t, handler, "GET", b.URL).Body.Bytes()); got != b.Integrity {
			t.Errorf("%s has hash %s, want %s", b.URL, got, b.Integrity)
		}
	}
}

func TestMissingOrDamagedBundlesComeFromTheCDN(t *testing.T) {
	files := fstest.MapFS{"bundles/graphiql@4.1.2/graphiql.min.js": {Data: []byte("cut short")}}
	page := request(t, newHandler(files), "GET", "/playground")
	policy := page.Header().Get("Content-Security-Policy")

	for _, url := range []string{cdn + "graphiql@4.1.2/graphiql.min.js", cdn + "react@18.2.0/umd/react.production.min.js"} {
		if !strings.Contains(page.Body.String(), url+`" integrity="sha256-`) {
			t.Errorf("the page has no link to %s with a hash", url)
		}
		if !strings.Contains(policy, url) {
			t.Errorf("the policy would block %s: %s", url, policy)
		}
	}
}

func TestPageSaysWhenTheCDNCannotBeReached(t *testing.T) {
	server := httptest.NewServer(newHandler(fstest.MapFS{}))
	t.Cleanup(server.Close)

	ctx := browser.New(t)
	err := chromedp.Do(ctx, chromedp.Navigate(server.URL+"/playground"), chromedp.WaitVisible(chromedp.CSS("#load-failure")))
	expect.NoError(t, err)
	shown, err := chromedp.Run(ctx, chromedp.Evaluate[string]("document.body.innerText"))
	expect.NoError(t, err)
	for _, want := range []string{"GraphiQL could not be loaded", "cdn.jsdelivr.net", "make build"} {
		if !strings.Contains(shown, want) {
			t.Errorf("the page does not say %q:\n%s", want, shown)
		}
	}
	if strings.Contains(shown, "Loading") {
		t.Errorf("the page still claims to be loading:\n%s", shown)
	}
}
