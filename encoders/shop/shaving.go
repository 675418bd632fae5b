package shop

// Shaving (Carlier and Pinson, 1994; Martin and Shmoys, 1996). Suppose that an option is taken and
// starts within the first few ticks of its window. If the other rules refute that, those ticks go.
// The same holds for the last few. The number of ticks doubles while the trials fail, and halves after.

// shave narrows the windows until no trial fails or the steps are spent.
func (n *narrower) shave() {
	var saved windows
	for progress := true; progress && n.going(); {
		progress = false
		for o := range n.options {
			for _, late := range [...]bool{false, true} {
				if n.shaveEnd(o, late, &saved) {
					progress = true
				}
			}
		}
	}
}

// shaveEnd cuts what it can from the early or the late end of a window, and reports if it cut any.
func (n *narrower) shaveEnd(o int, late bool, saved *windows) (cut bool) {
	growing := true
	for ticks := int64(1); ticks > 0 && n.possible(o) && n.going(); {
		window, length := n.window[o], n.options[o].length
		ticks = min(ticks, window.high-window.low-length+1)
		trial, rest := interval{window.low, window.low + length + ticks - 1}, interval{window.low + ticks, window.high}
		if late {
			trial, rest = interval{window.high - length - ticks + 1, window.high}, interval{window.low, window.high - ticks}
		}
		if n.refutes(o, trial, saved) {
			n.confineOption(o, rest)
			n.propagate()
			cut = true
		} else {
			growing = false
		}
		if growing {
			ticks *= 2
		} else {
			ticks /= 2
		}
	}
	return cut
}

// refutes reports whether the rules show that an option cannot run within an interval.
// It leaves the windows as they were.
func (n *narrower) refutes(o int, within interval, saved *windows) bool {
	saved.copyFrom(&n.windows)
	op := &n.ops[n.options[o].op]
	n.require(op.job)
	for other := op.firstOption; other < op.endOption; other++ {
		if other != o {
			n.confineOption(other, interval{})
		}
	}
	n.confineOption(o, within)
	n.propagate()
	refuted := n.refuted
	n.copyFrom(saved)
	n.refuted = false
	clear(n.stale)
	return refuted
}
