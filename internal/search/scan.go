package search

import (
	"bytes"
	"context"
	"math/bits"
	"slices"
)

const (
	maxMemoBits      = 14
	docsPerInterrupt = 1 << 14
)

// pattern is what a document must match.
type pattern struct {
	terms []term
	login uint32
	// id, unless empty, matches its user whatever their words.
	id              string
	includeInactive bool
}

// eachMatch visits the matching users in order of id, until visit returns
// false. The id is valid only during the visit.
func (s *snapshot) eachMatch(ctx context.Context, p *pattern, visit func(id []byte, rank int) bool) error {
	var scans []*scan
	for _, l := range s.layers {
		if next := newScan(l, p); next.advance(ctx) {
			scans = append(scans, next)
		}
	}
	for len(scans) > 0 {
		lowest := 0
		for i := 1; i < len(scans); i++ {
			if bytes.Compare(scans[i].id, scans[lowest].id) < 0 {
				lowest = i
			}
		}
		if !visit(scans[lowest].id, scans[lowest].rank) {
			break
		}
		if !scans[lowest].advance(ctx) {
			scans = slices.Delete(scans, lowest, lowest+1)
		}
	}
	return ctx.Err()
}

// scan steps through the matches in one layer.
type scan struct {
	layer   layer
	pattern *pattern
	// candidates is nil when every document is one.
	candidates []uint32
	next, end  int
	// named is the document with the pattern's id, or -1.
	named int
	// memo saves comparing the terms with a common word again and again.
	memo []memoSlot

	id   []byte
	rank int
}

type memoSlot struct {
	word   uint32
	filled bool
	fits   fitSet
}

func newScan(l layer, p *pattern) *scan {
	s := &scan{layer: l, pattern: p, end: l.len(), named: -1}
	if doc, found := l.find(p.id); found {
		s.named = doc
	}
	if docs, ok := l.candidates(p.terms); ok {
		if at, listed := slices.BinarySearch(docs, compact(s.named)); s.named >= 0 && !listed {
			docs = slices.Insert(docs, at, compact(s.named))
		}
		s.candidates = docs
		s.end = len(docs)
	}
	s.memo = make([]memoSlot, 1<<min(maxMemoBits, bits.Len32(compact(s.end))))
	return s
}

// advance moves to the next match, and reports whether there is one.
func (s *scan) advance(ctx context.Context) bool {
	for s.next < s.end {
		doc := s.next
		if s.candidates != nil {
			doc = int(s.candidates[doc])
		}
		if s.next++; s.next%docsPerInterrupt == 0 && ctx.Err() != nil {
			return false
		}
		if rank, ok := s.match(doc); ok {
			s.id, s.rank = unpackID(s.id[:0], s.layer.ids.at(doc)), rank
			return true
		}
	}
	return false
}

func (s *scan) match(doc int) (rank int, ok bool) {
	p, traits := s.pattern, s.layer.traits[doc]
	if !s.layer.isLive(doc) || !traits.active && !p.includeInactive {
		return 0, false
	}
	if doc == s.named {
		return rankLogin, true
	}
	var (
		all, field             fitSet
		wholeField, otherWords bool
	)
	for _, word := range s.layer.wordsOf.at(doc) {
		fits := s.fits(word &^ endsField)
		all, field = all|fits, field|fits
		otherWords = otherWords || fits.count(fitsWhole) == 0
		if word&endsField != 0 {
			wholeField = wholeField || !otherWords && field.count(fitsWhole) == len(p.terms)
			field, otherWords = 0, false
		}
	}
	switch {
	case all.count(fitsWithTypo) < len(p.terms):
		return 0, false
	case wholeField && (traits.username == p.login || traits.email == p.login):
		return rankLogin, true
	case wholeField:
		return rankWholeField, true
	default:
		return rankOfWords(all), true
	}
}

func (s *scan) fits(word uint32) fitSet {
	slot := &s.memo[int(word)&(len(s.memo)-1)]
	if !slot.filled || slot.word != word {
		*slot = memoSlot{word: word, filled: true, fits: fitsOf(s.pattern.terms, s.layer.dictionary.word(int(word)))}
	}
	return slot.fits
}
