package drivers

import (
	"context"
	"time"
)

// longestLimit is the most time that every solver's flag can hold. More counts as no limit.
const longestLimit = 1e6 * time.Second

// timeLimit is the time that was left when a solver started.
type timeLimit struct {
	set   bool
	start time.Time
	left  time.Duration
}

func newTimeLimit(ctx context.Context) timeLimit {
	deadline, set := ctx.Deadline()
	start := time.Now()
	left := max(deadline.Sub(start), 0)
	return timeLimit{set && left < longestLimit, start, left}
}

// backstop is a limit in whole seconds that the solver reaches only if we fail to stop it.
func (l timeLimit) backstop() int64 { return int64((l.left+time.Second-1)/time.Second) + 1 }

// early is a limit, in whole hundredths of a second, for a solver that writes nothing when stopped.
func (l timeLimit) early() time.Duration {
	const hundredth = 10 * time.Millisecond
	return max(hundredth, (l.left - min(l.left/10, 2*time.Second)).Truncate(hundredth))
}

func (l timeLimit) earlyHasPassed() bool { return l.set && time.Since(l.start) >= l.early() }
