package oidc

import "net/http"

const maxAnswerBytes = 1 << 20

// transport guards go-oidc, which reads an answer of any size and turns a
// failed one into text that quotes its body.
type transport struct{}

func (transport) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		return nil, err
	}
	// The one POST is for tokens, and its refusal has an error code worth reading.
	if request.Method == http.MethodGet && response.StatusCode >= http.StatusBadRequest {
		_ = response.Body.Close()
		return nil, statusError(response.StatusCode)
	}
	response.Body = http.MaxBytesReader(nil, response.Body, maxAnswerBytes)
	return response, nil
}
