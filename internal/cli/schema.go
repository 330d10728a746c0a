package cli

import (
	"io"

	"github.com/roster/roster/internal/sdl"
)

// Schema prints the GraphQL schema. It needs neither a server nor data.
type Schema struct {
	Subgraph bool `help:"Print it for Federation's composition, as _service does."`
}

// Run prints it.
func (c Schema) Run(e *Environment) error {
	text := sdl.Whole()
	if c.Subgraph {
		text = sdl.Subgraph()
	}
	_, err := io.WriteString(e.Out, text)
	return err
}
