package dhub

import (
	"strconv"
	"strings"
	"time"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

const versionPrefix = "v"

type version struct {
	ID           string    `json:"version_id"`
	LastModified time.Time `json:"last_modified"`
	Size         int       `json:"size"`
}

func showVersion(v *ops.DHubVersion) version {
	return version{ID: versionPrefix + strconv.Itoa(v.Version), LastModified: v.At.Truncate(time.Second), Size: len(models.JSON(show(&v.User)))}
}

func listVersions(r *rest.Request) (rest.Reply, error) {
	return rest.Stream("", rest.Within(rest.Window{}, func(page models.PageRequest) ([]version, *string, error) {
		found, err := ops.DHubListVersions(r.API, r.PathValue("user_id"), page.First, page.After)
		if err != nil {
			return nil, nil, err
		}
		return rest.ShowAll(found.User.History.Nodes, showVersion), rest.NextCursor(found.User.History.PageInfo), nil
	}), "")
}

func getVersion(r *rest.Request, versionID string) (rest.Reply, error) {
	// 31 bits are what GraphQL's Int has for a positive number.
	number, err := strconv.ParseUint(strings.TrimPrefix(versionID, versionPrefix), 10, 31)
	if err != nil {
		return rest.Reply{}, models.Invalid("user_version", "format", "must be a version's id, such as v2")
	}
	found, err := ops.DHubGetVersion(r.API, r.PathValue("user_id"), int(number))
	switch {
	case err != nil:
		return rest.Reply{}, err
	case found.User.AsOf == nil:
		return rest.Reply{}, models.ErrVersionNotFound
	}
	return rest.OK(show(found.User.AsOf))
}
