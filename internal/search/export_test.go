package search

// MaxReplay is how far a small index may fall behind and still read the log.
const MaxReplay = maxReplay

// Maintain is one turn of Run.
var Maintain = (*Index).maintain
