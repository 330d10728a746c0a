package mysagra

import (
	"errors"
	"regexp"
	"strings"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/models"
)

var (
	uuidFormat = regexp.MustCompile(`^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`)
	cuidFormat = regexp.MustCompile(`^c[^\s-]{8,}$`)
	// uuidAsCUID is a UUID as showID writes it.
	uuidAsCUID = regexp.MustCompile(`^c([0-9a-f]{8})([0-9a-f]{4})([0-9a-f]{4})([0-9a-f]{4})([0-9a-f]{12})$`)
)

// showID makes a UUID look like a CUID, which MySagra's clients check for. An
// imported id of another shape stays as it is.
func showID(id string) string {
	if !uuidFormat.MatchString(id) {
		return id
	}
	return "c" + strings.ReplaceAll(id, "-", "")
}

// withPathID acts on what the path names. An imported id may have any shape, so
// an id is called malformed only once nothing turns out to have it.
func withPathID(r *rest.Request, notFound error, act func(id string) (rest.Reply, error)) (rest.Reply, error) {
	given := r.PathValue("id")
	if parts := uuidAsCUID.FindStringSubmatch(given); parts != nil {
		if reply, err := act(strings.Join(parts[1:], "-")); !errors.Is(err, notFound) {
			return reply, err
		}
	}
	reply, err := act(given)
	if errors.Is(err, notFound) && !cuidFormat.MatchString(given) && !uuidFormat.MatchString(given) {
		return rest.Reply{}, models.Invalid("id", "format", "must be a CUID or a UUID")
	}
	return reply, err
}
