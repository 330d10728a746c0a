package directory

import (
	"github.com/roster/roster/models"
)

const rowsPerPage = 100

// EachPage visits the whole of a list, a page at a time.
func EachPage[F, T any](filter F, list func(F, models.PageRequest) (*models.Page[T], error), visit func([]T) error) error {
	request := models.PageRequest{First: rowsPerPage}
	for {
		page, err := list(filter, request)
		if err != nil || len(page.Nodes) == 0 {
			return err
		}
		if err := visit(page.Nodes); err != nil || !page.HasNext {
			return err
		}
		request.After = page.PageInfo().EndCursor
	}
}
