package userfile

import (
	"regexp"
	"strings"
)

var (
	startOfJSON    = regexp.MustCompile(`^(\{|\[\s*([\[\]{"]|$))`)
	startOfWrapped = regexp.MustCompile(`^\s*(//|/\*|#|` + codeFence + `).*\s+[\[{]`)
	startOfSQL     = regexp.MustCompile(`(?is)^(\s+|--[^\n\r]*[\n\r]|/\*.*?\*/;?|\\[a-z]+ [^\n\r]*[\n\r])*` +
		`(SET\s+[\w@.]+(\s*=|\s+TO\s|\s+utf8)|CREATE\s+(TABLE|DATABASE|SCHEMA|TYPE|EXTENSION)\s|DROP\s+(TABLE|DATABASE)\s|` +
		`(INSERT(\s+IGNORE)?|REPLACE)\s+INTO\s|COPY\s[^;]+FROM\s+stdin|LOCK\s+TABLES\s|USE\s+\S+;|PRAGMA\s|BEGIN(\s+TRANSACTION)?;|START\s+TRANSACTION)`)
)

func openFile(path, encodingName string) (*File, error) {
	text, err := openText(path, encodingName)
	if err != nil {
		return nil, err
	}
	return detect(text)
}

func detect(text *textFile) (*File, error) {
	head, err := text.head()
	if err != nil {
		return nil, err
	}
	// Other tables of a dump may hold raw bytes, which say nothing of its encoding.
	if startOfSQL.MatchString(head) {
		return openSQL(text)
	}
	if head, err = text.settleEncoding(); err != nil {
		return nil, err
	}
	switch start := strings.TrimSpace(head); {
	case start == "" && len(head) < headBytes:
		return nil, refuse("The file is empty.")
	case startOfJSON.MatchString(start):
		return openJSON(text, start), nil
	default:
		return openCSV(text, head)
	}
}
