package changelog

// Queued is how many writes are waiting for the next transaction.
func (l *Log) Queued() int {
	l.queueing.Lock()
	defer l.queueing.Unlock()
	return len(l.queue)
}
