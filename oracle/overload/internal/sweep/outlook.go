package sweep

// The outlook. Every schedule falls short of the prices' bound by a sum of losses: the price of its
// idle time, and for each job the profit that it forgoes. A state's bound knows the losses of the past
// and of the open jobs, but hopes for none later, so early layers keep states that waste what the
// later ones will need.
//
// A sweep of the part's mirror image, at the same prices, runs from the end backwards. The highest
// bound among its states at some time shows a loss that every better schedule has in the idle time
// after it and the jobs due after it. If all open jobs of a state are due before that time, none of
// this loss is in its bound, and can be taken off.
//
// The mirror image has no dependencies but the transferred weights, which only relaxes it, and no job
// loses more in its images than in the part. The rules that prune it replace a schedule by one that
// gains no less and pays no more beyond the time in question, so they hide no smaller loss.
// Urgent-first can make a schedule pay more, and stays off.

import (
	"context"
	"sort"
)

// Outlook lists losses, scaled like the prices that they belong to, in order of falling time.
type Outlook []loss

type loss struct {
	after  int64 // it concerns only this time and later, and the jobs that are due then or later
	amount int64
}

// Survey sweeps the mirror image of the part for as long as it learns from that, which may also
// lower the record's ceiling. It learns nothing if the prices have no mirror image.
func Survey(ctx context.Context, in Input, o Options) (Outlook, Report) {
	mirror := in.Prices.Mirror()
	if mirror == nil {
		return nil, Report{}
	}
	o.Repricing, o.UrgentFirst = false, false
	s := newSweep(ctx, Input{Part: mirror.Part, Prices: mirror.Prices, Record: in.Record}, o)
	defer s.crew.dismiss()
	s.scale, s.secured = in.Prices.Scale, mirror.Secured
	var outlook Outlook
	var l layer
	for total, known := mirror.Prices.Total(), int64(0); !s.stopped(); {
		// A better schedule is complete, or has a state that is pending or was left out.
		if s.best().gain >= s.target() {
			break
		}
		top := max(s.pendingTop(), s.leftOut)
		if s.record.Cap((top + s.secured) / s.scale); !s.gather(&l) {
			break
		}
		if total-top > known {
			known = total - top
			outlook = append(outlook, loss{s.Horizon - s.cellEnd(l.begin), known})
		}
		if top == s.leftOut {
			break
		}
		s.choose(&l)
		s.expand(&l)
	}
	return outlook, s.report
}

// pendingTop returns the highest bound of a pending state's parent, or none.
func (s *sweep) pendingTop() int64 {
	top := int64(none)
	for _, w := range s.workers {
		for _, b := range w.pending {
			top = max(top, b.top)
		}
	}
	return top
}

// beyond returns the loss that concerns only what comes after a time.
func (o Outlook) beyond(time int64) int64 {
	k := sort.Search(len(o), func(k int) bool { return o[k].after <= time })
	if k == 0 {
		return 0
	}
	return o[k-1].amount
}
