// Package bufio reads and writes streams through a buffer.
package bufio

import "io"

// A machine of 16 bits has no room for Go's 4096 bytes.
const defaultSize = min(4096, 1<<(wordBits-10))

// After so many tries without progress, a source or a SplitFunc is given up.
const patience = 100

// queue is what Reader and Scanner share: the bytes that have come from a source, and have not been handed on yet.
type queue struct {
	source  io.Reader
	space   []byte
	waiting []byte // a part of `space`
	err     error  // what the source said after those
}

// refill moves the waiting bytes to the front, and reads more behind them. There must be room for some.
func (q *queue) refill() {
	if cap(q.waiting) != cap(q.space) {
		q.waiting = q.space[:copy(q.space, q.waiting)]
	}
	for tries, count := 0, 0; count == 0 && q.err == nil; tries++ {
		if tries == patience {
			q.err = io.ErrNoProgress
			return
		}
		count, q.err = q.source.Read(q.space[len(q.waiting):])
		q.waiting = q.space[:len(q.waiting)+count]
	}
}

func (q *queue) isFull() bool { return len(q.waiting) == len(q.space) }

func (q *queue) take(count int) []byte {
	taken := q.waiting[:count]
	q.waiting = q.waiting[count:]
	return taken
}
