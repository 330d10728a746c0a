// Package dialects lists the REST dialects.
package dialects

import (
	"fmt"
	"slices"
	"strings"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/dagu"
	"github.com/roster/roster/internal/api/rest/dhub"
	"github.com/roster/roster/internal/api/rest/mds"
	"github.com/roster/roster/internal/api/rest/mysagra"
	"github.com/roster/roster/internal/api/rest/sysmanage"
)

// All returns every dialect.
func All() []*rest.Dialect {
	return []*rest.Dialect{dagu.Dialect(), sysmanage.Dialect(), dhub.Dialect(), mds.Dialect(), mysagra.Dialect()}
}

// Named returns the dialects with these names, in that order.
func Named(names ...string) (selected []*rest.Dialect, err error) {
	all := All()
	for _, name := range names {
		name = strings.ToLower(strings.TrimSpace(name))
		at := slices.IndexFunc(all, func(dialect *rest.Dialect) bool { return dialect.Name == name })
		switch {
		case at < 0 && name != "none":
			return nil, fmt.Errorf("%q is not a dialect: choose from dagu, sysmanage, dhub, mds and mysagra, or none", name)
		case at >= 0 && !slices.Contains(selected, all[at]):
			selected = append(selected, all[at])
		}
	}
	return selected, nil
}
