package factors

import (
	"encoding/base32"
	"testing"
	"time"
)

func TestTOTPMatchesTheVectorsOfRFC6238(t *testing.T) {
	key := base32.StdEncoding.EncodeToString([]byte("12345678901234567890"))
	// The RFC's SHA-1 codes have eight digits, of which a six-digit code is the tail.
	for seconds, code := range map[int64]string{
		59: "94287082", 1111111109: "07081804", 1111111111: "14050471", 1234567890: "89005924", 2000000000: "69279037", 20000000000: "65353130",
	} {
		for drift, want := range map[int64]bool{-60: false, -30: true, 0: true, 30: true, 60: false} {
			if seconds+drift < 0 {
				continue
			}
			step, ok := matchTOTP(key, code[2:], time.Unix(seconds+drift, 0))
			if ok != want || (ok && step != seconds/30) {
				t.Errorf("the code of %d, %d s later: step %d, accepted %v", seconds, drift, step, ok)
			}
		}
	}
}
