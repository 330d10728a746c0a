package graphql

import (
	"io"
	"mime/multipart"
	"net/http"
	"strings"
	"time"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/internal/api/httpbody"
	"github.com/roster/roster/models"
)

// An upload and the import of it take longer than other requests.
const uploadTimeout = 15 * time.Minute

// paramsFromForm reads a GraphQL multipart request up to its one file, which is
// left unread: only a resolver whose directive has passed takes it in.
func paramsFromForm(w http.ResponseWriter, r *http.Request) (*graphql.RawParams, *rejection) {
	// A page of another site can post a form, but cannot add this header.
	if models.ClientFrom(r.Context()).Token == "" {
		return nil, &rejection{http.StatusUnauthorized, models.ErrNoToken}
	}
	malformed := reject(http.StatusBadRequest, "An upload has the parts operations, map and one file, in that order, and the map names one variable.")
	form, err := r.MultipartReader()
	if err != nil {
		return nil, malformed
	}
	params, err := decodeParams(readPart(form, "operations"))
	var targets map[string][]string
	if err != nil || decodeJSON(readPart(form, "map"), &targets) != nil {
		return nil, malformed
	}
	file, err := form.NextPart()
	if err != nil || len(targets) != 1 || len(targets[file.FormName()]) != 1 {
		return nil, malformed
	}
	variable, ok := strings.CutPrefix(targets[file.FormName()][0], "variables.")
	if _, declared := params.Variables[variable]; !ok || !declared {
		return nil, malformed
	}
	params.Variables[variable] = models.Upload{Open: func() io.Reader {
		connection := http.NewResponseController(w)
		deadline := time.Now().Add(uploadTimeout)
		_ = connection.SetReadDeadline(deadline)
		_ = connection.SetWriteDeadline(deadline.Add(time.Minute))
		return file
	}}
	return params, nil
}

func timeoutFor(operation *graphql.OperationContext, usual time.Duration) time.Duration {
	for _, value := range operation.Variables {
		if _, isUpload := value.(models.Upload); isUpload {
			return max(usual, uploadTimeout)
		}
	}
	return usual
}

func readPart(form *multipart.Reader, name string) []byte {
	part, err := form.NextPart()
	if err != nil || part.FormName() != name {
		return nil
	}
	// A part that is cut off is no JSON, and is refused as such.
	text, _ := io.ReadAll(io.LimitReader(part, httpbody.MaxBytes))
	return text
}
