package resolvers

import (
	"context"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/internal/transfer/importer"
	"github.com/roster/roster/models"
)

func (r mutationResolver) ImportUsers(ctx context.Context, file models.Upload, options models.ImportOptions) (*models.ImportReport, error) {
	report, err := importer.RunUpload(ctx, r.Directory, file.Open(), r.DataDir, options)
	if report != nil && err != nil {
		// Returning the error would drop the report of what was written.
		graphql.AddError(ctx, err)
		return report, nil
	}
	return report, err
}
