package app

import (
	"fmt"
	"io"
	"net/http"

	"github.com/roster/roster/internal/auth/tokens"
	"github.com/roster/roster/models"
)

func (a *App) serveKeys(w http.ResponseWriter, r *http.Request) {
	keys, err := a.Tokens.PublicKeys(r.Context())
	if err != nil {
		a.unavailable(w, r, err)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Cache-Control", fmt.Sprintf("public, max-age=%.0f", tokens.KeySetMaxAge.Seconds()))
	_, _ = io.WriteString(w, models.JSON(map[string]any{"keys": keys}))
}
