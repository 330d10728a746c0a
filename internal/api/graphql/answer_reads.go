package graphql

import (
	"context"
	"sync"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/models"
)

const (
	// maxReads bounds pages, summaries and old versions, which pricing
	// underrates when they lie under a long list.
	maxReads = 1000
	// Summaries past the first few stop once they have gone through this many entries.
	freeSummaries     = 10
	maxSummaryEntries = 1_000_000
)

// Estimates of memory, in bytes.
const (
	rowBytes       = 512
	jsonValueBytes = 48
	// Go gives even the smallest map room for eight entries.
	mapBytes = 336
)

// reads tallies what one answer has taken from the database.
type reads struct {
	// turn makes costly reads run one at a time, so that a request keeps one
	// connection busy and each read is counted before the next begins. It guards
	// the other fields.
	turn sync.Mutex

	count                     int
	summaries, summaryEntries int
	recordBytes               int
	// counted is needed because a record is shown to the meter, and handed out many times.
	counted map[any]bool
}

// read resolves a field, in its turn if it is a costly one.
func (a *answer) read(ctx context.Context, field *graphql.FieldContext, next graphql.Resolver) (any, error) {
	if !takesTurns(field) {
		return next(ctx)
	}
	a.reads.turn.Lock()
	defer a.reads.turn.Unlock()
	a.checkReads(field)
	if a.isCut() {
		return graphql.Null, nil
	}
	result, err := next(models.WithMeter(ctx, a.meter))
	if user, ok := result.(*models.User); ok && user != nil {
		// This one may have come from a cache or a shared statement, which no meter sees.
		a.reads.addRecord(user)
	}
	return result, err
}

func takesTurns(field *graphql.FieldContext) bool {
	if !field.IsMethod || field.Object == "Mutation" {
		return false
	}
	// Users who are asked for at the root share one statement if they run together.
	readsUser := field.Field.Definition.Type.NamedType == "User" && field.Object != "Query"
	return readsUser || field.Object == "UserVersion" || field.Field.Name == "totalCount" || runsStatement(field.Field.Field)
}

// meter stops one read half way. Restrictions can take fifty times their text once
// they are decoded, so even a single page of users may be too large. It also counts
// what a loader reads ahead for the other items of a list.
func (a *answer) meter(record any) error {
	a.reads.addRecord(record)
	if a.reads.recordBytes <= a.limits.recordBytes {
		return nil
	}
	a.cutForRecords()
	return a.excess.Load()
}

func (a *answer) cutForRecords() {
	a.cut("The answer needs more than %d MiB of records.", a.limits.recordBytes>>20)
}

// checkReads cuts the answer ahead of a read.
func (a *answer) checkReads(field *graphql.FieldContext) {
	// A count belongs to its page, and holds no records.
	if field.Field.Name == "totalCount" {
		return
	}
	r := &a.reads
	if runsStatement(field.Field.Field) {
		r.count++
	}
	if isSummary(field.Field.Field) {
		r.summaries++
	}
	switch {
	case r.count > maxReads:
		a.cut("The answer needs more than %d pages, summaries and old versions.", maxReads)
	case r.summaries > freeSummaries && r.summaryEntries > maxSummaryEntries:
		a.cut("The answer's summaries read more than %d entries.", maxSummaryEntries)
	case r.recordBytes > a.limits.recordBytes:
		a.cutForRecords()
	}
}

func (r *reads) addRecord(record any) {
	if r.counted[record] {
		return
	}
	if r.counted == nil {
		r.counted = map[any]bool{}
	}
	r.counted[record] = true
	size := rowBytes
	switch record := record.(type) {
	case *models.User:
		size += userBytes(record)
	case *models.UserVersion:
		size += len(record.Snapshot) + len(record.Previous) + len(models.Text(record.Comment))
	case *models.Change:
		size += len(record.Details)
	case *models.Activity:
		size += objectBytes(record.Target)
	case *models.ActivitySummary:
		r.summaryEntries += record.Total
	}
	r.recordBytes += size
}

func userBytes(user *models.User) int {
	size := objectBytes(user.Preferences) + objectBytes(user.Restrictions)
	for _, names := range []models.Names{user.Tags, user.GroupIDs, user.Grants, user.Denials} {
		for _, name := range names {
			size += jsonValueBytes + len(name)
		}
	}
	return size
}

func objectBytes(object models.Object) int {
	return len(object.Encoded()) + decodedBytes(map[string]any(object))
}

// decodedBytes estimates the memory of decoded JSON, which can be many times its text.
func decodedBytes(value any) int {
	size := jsonValueBytes
	switch value := value.(type) {
	case string:
		size += len(value)
	case []any:
		for _, item := range value {
			size += decodedBytes(item)
		}
	case map[string]any:
		if len(value) > 0 {
			size += mapBytes
		}
		for key, item := range value {
			size += len(key) + decodedBytes(item)
		}
	}
	return size
}
