package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/term"
)

// readHidden reads a new password or secret: twice from a terminal, without
// echo, or else as the first line of standard input.
func (e *Environment) readHidden(ctx context.Context, what string) (string, error) {
	terminal := int(e.In.Fd())
	state, err := term.GetState(terminal)
	if err != nil {
		line, err := bufio.NewReader(e.In).ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return "", err
		}
		return strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r"), nil
	}

	var typed [2][]byte
	done := make(chan error, 1)
	go func() {
		var err error
		for i, prompt := range []string{"New " + what + ": ", "Again: "} {
			if err == nil {
				fmt.Fprint(e.Err, prompt)
				typed[i], err = term.ReadPassword(terminal)
				fmt.Fprintln(e.Err)
			}
		}
		done <- err
	}()
	select {
	case <-ctx.Done():
		// An interrupted prompt must not leave the terminal without its echo.
		return "", errors.Join(errors.New("interrupted; nothing was changed"), term.Restore(terminal, state))
	case err := <-done:
		if err == nil && string(typed[0]) != string(typed[1]) {
			err = fmt.Errorf("the two %ss differ; nothing was changed", what)
		}
		return string(typed[0]), err
	}
}
