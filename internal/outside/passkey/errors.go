package passkey

import (
	"errors"
	"fmt"
	"strings"

	"github.com/go-webauthn/webauthn/protocol"

	"github.com/roster/roster/models"
)

func refused(why string, cause error) error {
	err := models.NewError(models.CodeUnauthenticated, "PASSKEY_REFUSED", "The passkey was refused: %s.", why)
	err.Cause = cause
	return err
}

// failedCheck names the check that a response failed.
func failedCheck(err error) error {
	failure, ok := errors.AsType[*protocol.Error](err)
	if !ok {
		return refused("the response is not valid", err)
	}
	why := failure.Details
	if why == protocol.ErrVerification.Details {
		why = failure.DevInfo // The checks of flags name their cause only here.
	}
	return refused(strings.TrimSuffix(why, "."), fmt.Errorf("%w: %s", err, failure.DevInfo))
}
