package search

import (
	"slices"
	"strings"

	"github.com/roster/roster/internal/storage/store"
)

const (
	// A layer is merged with those after it unless it is this many times larger.
	layerRatio = 4
	// Searches wait for merges, so larger ones are left to the next build.
	maxMerge = 16_000
	// A build is due once the changes since the last one exceed both of these.
	minChurn   = 1000
	churnShare = 8
)

// snapshot is the index at one entry of the log. It never changes once it is
// shared, so a slow search holds up nobody.
type snapshot struct {
	head store.Position
	// The first layer is from the last build, the others from changes since.
	// A user is live in at most one.
	layers []layer
	// rebuildAsked says that the log has asked for a build since the last one began.
	rebuildAsked bool
}

// layer is a segment less the documents that were replaced or deleted.
type layer struct {
	*segment
	deadBits []uint64
	dead     int
}

func newLayer(s *segment) layer { return layer{segment: s, deadBits: make([]uint64, s.len()/64+1)} }

func (l *layer) isLive(doc int) bool { return l.deadBits[doc/64]&(1<<(doc%64)) == 0 }

func (l *layer) live() int { return l.len() - l.dead }

// retire edits a copy of the bits, which older snapshots share.
func (l *layer) retire(docs []int) {
	l.deadBits = slices.Clone(l.deadBits)
	l.dead += len(docs)
	for _, doc := range docs {
		l.deadBits[doc/64] |= 1 << (doc % 64)
	}
}

func (s *snapshot) users() (n int) {
	for _, l := range s.layers {
		n += l.live()
	}
	return n
}

// isDueForBuild keeps the layers few, and old text from piling up.
func (s *snapshot) isDueForBuild() bool {
	churn := s.layers[0].dead
	for _, l := range s.layers[1:] {
		churn += l.len()
	}
	return s.rebuildAsked || churn > max(minChurn, s.layers[0].len()/churnShare)
}

// with returns a snapshot that has the users as given, where nil means deleted.
func (s *snapshot) with(users map[string]*store.SearchableUser) *snapshot {
	next := *s
	next.layers = slices.Clone(s.layers)
	var added []document
	retired := map[int][]int{}
	for id, user := range users {
		in, n, found := s.find(id)
		if user != nil {
			doc := newDocument(user)
			if found && doc.equal(s.layers[in].document(n)) {
				continue
			}
			added = append(added, doc)
		}
		if found {
			retired[in] = append(retired[in], n)
		}
	}
	for in, docs := range retired {
		next.layers[in].retire(docs)
	}
	if len(added) > 0 {
		next.addLayer(added)
	}
	return &next
}

func (s *snapshot) find(id string) (in, doc int, found bool) {
	for in, l := range s.layers {
		if doc, found := l.find(id); found && l.isLive(doc) {
			return in, doc, true
		}
	}
	return 0, 0, false
}

// addLayer puts the documents on top, together with those of the small layers there.
func (s *snapshot) addLayer(docs []document) {
	for len(s.layers) > 1 {
		top := s.layers[len(s.layers)-1]
		if top.live() > layerRatio*len(docs) || top.live()+len(docs) > maxMerge {
			break
		}
		for n := range top.len() {
			if top.isLive(n) {
				docs = append(docs, top.document(n))
			}
		}
		s.layers = slices.Delete(s.layers, len(s.layers)-1, len(s.layers))
	}
	slices.SortFunc(docs, func(a, b document) int { return strings.Compare(a.id, b.id) })
	builder := newSegmentBuilder()
	for _, doc := range docs {
		builder.add(doc)
	}
	s.layers = append(s.layers, newLayer(builder.finish()))
}
