package mailbox

import (
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/mail"
	"net/textproto"
	"strings"
)

// Mail is a received mail as its reader would see it.
type Mail struct {
	// To is the bare address from the envelope.
	To string
	// Subject, Text and HTML are decoded, and their lines end in \n.
	Subject, Text, HTML string
	Header              mail.Header
	Raw                 string
}

func decode(received delivery) (Mail, error) {
	message, err := mail.ReadMessage(strings.NewReader(received.raw))
	if err != nil {
		return Mail{}, err
	}
	decoded := Mail{To: received.to, Header: message.Header, Raw: received.raw}
	if decoded.Subject, err = new(mime.WordDecoder).DecodeHeader(message.Header.Get("Subject")); err != nil {
		return Mail{}, err
	}
	err = decoded.readPart(textproto.MIMEHeader(message.Header), message.Body)
	return decoded, err
}

func (m *Mail) readPart(header textproto.MIMEHeader, body io.Reader) error {
	kind, parameters, err := mime.ParseMediaType(header.Get("Content-Type"))
	if err != nil {
		return err
	}
	switch kind {
	case "text/plain":
		m.Text, err = readText(header, body)
	case "text/html":
		m.HTML, err = readText(header, body)
	case "multipart/alternative":
		err = m.readParts(multipart.NewReader(body, parameters["boundary"]))
	default:
		err = fmt.Errorf("an unexpected part of type %s", kind)
	}
	return err
}

func (m *Mail) readParts(parts *multipart.Reader) error {
	for {
		part, err := parts.NextRawPart()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if err := m.readPart(part.Header, part); err != nil {
			return err
		}
	}
}

func readText(header textproto.MIMEHeader, body io.Reader) (string, error) {
	if header.Get("Content-Transfer-Encoding") == "quoted-printable" {
		body = quotedprintable.NewReader(body)
	}
	text, err := io.ReadAll(body)
	return strings.ReplaceAll(string(text), "\r\n", "\n"), err
}
