package rest

import (
	"encoding/json"

	"github.com/goccy/go-yaml"
)

// OpenAPIPath is where a dialect describes itself, under its /compat prefix.
const OpenAPIPath = "/openapi.json"

func (d *Dialect) describe() (Reply, error) {
	document, err := yaml.YAMLToJSON(d.OpenAPI)
	if err != nil {
		return Reply{}, err
	}
	return OK(json.RawMessage(document))
}
