package rest

import (
	"net/http"
	"strings"
	"time"

	"github.com/roster/roster/models"
)

// A client gets this long to take each page of a streamed list.
const pageWriteTimeout = time.Minute

// Stream answers 200 with a JSON array between two texts, holding one page in
// memory at a time.
func Stream[T any](opening string, read Pages[T], closing string) (Reply, error) {
	return StreamAs(opening+"[", read, func(item T) string { return models.JSON(item) }, func(int) string { return "]" + closing })
}

// StreamFirst answers 200 with an object whose first member is a streamed
// array. Its other members are those of others, which is called at the end.
func StreamFirst[T any](name string, read Pages[T], others func(count int) any) (Reply, error) {
	closing := func(count int) string { return "]," + strings.TrimPrefix(models.JSON(others(count)), "{") }
	return StreamAs("{"+models.JSON(name)+":[", read, func(item T) string { return models.JSON(item) }, closing)
}

// StreamAs answers 200 with the encoded items, commas between them, and a text
// on either side.
func StreamAs[T any](opening string, read Pages[T], encode func(T) string, closing func(count int) string) (Reply, error) {
	items, next, err := read(nil)
	if err != nil {
		return Reply{}, err
	}
	return Reply{Status: http.StatusOK, stream: func(w http.ResponseWriter) {
		text := []byte(opening)
		count := 0
		for {
			for _, item := range items {
				if count > 0 {
					text = append(text, ',')
				}
				count++
				text = append(text, encode(item)...)
			}
			if next == nil {
				text = append(text, closing(count)+"\n"...)
			}
			_ = http.NewResponseController(w).SetWriteDeadline(time.Now().Add(pageWriteTimeout))
			if _, err := w.Write(text); err != nil || next == nil {
				return
			}
			if items, next, err = read(next); err != nil {
				// The status is sent, so only a broken connection says that the list is not whole.
				panic(http.ErrAbortHandler)
			}
			text = text[:0]
		}
	}}, nil
}
