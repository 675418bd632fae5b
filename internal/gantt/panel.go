package gantt

import (
	"fmt"
	"math"

	"github.com/schedsat/schedsat/internal/plan"
	"github.com/schedsat/schedsat/internal/svg"
)

// panel draws the rows of a sheet over one stretch of time.
type panel struct {
	*sheet
	canvas *svg.Canvas
	view   Span
}

func (p *panel) x(t int64) float64 { return p.left + position(t, p.view, p.width) }

// draw returns the height at which the panel ends.
func (p *panel) draw(top float64) float64 {
	jobsTop := top + float64(len(p.machines))*p.machineHeight + sectionGap
	bottom := jobsTop + float64(len(p.jobs))*p.jobHeight
	switch {
	case p.lateRow:
		bottom += p.jobHeight
	case len(p.jobs) == 0:
		bottom -= sectionGap
	}
	p.axis(top, bottom+4)
	for i, r := range p.machines {
		p.machineRow(r, top+float64(i)*p.machineHeight)
	}
	for i, r := range p.jobs {
		p.jobRow(r, jobsTop+float64(i)*p.jobHeight)
	}
	if p.lateRow {
		p.dueDatesOfLateJobs(jobsTop)
	}
	if bound := p.Result.LowerBound; p.showsLowerBound() && p.view.holds(bound) {
		p.canvas.Line(p.x(bound), top, p.x(bound), bottom+4, boundStyle)
	}
	return bottom + axisHeight
}

func (p *panel) axis(top, bottom float64) {
	room := tickFont.Width(p.MarkSample(p.view.End)) + 36
	for _, mark := range p.Axis(p.view.Start, p.view.End, max(1, int(p.width/room))) {
		p.canvas.Line(p.x(mark.At), top, p.x(mark.At), bottom+4, svg.Style{Stroke: svg.Grid})
		p.canvas.Text(p.x(mark.At), bottom+16, mark.Label, tickFont)
	}
	p.canvas.Line(p.left, bottom, p.left+p.width, bottom, svg.Style{Stroke: svg.Muted})
	if p.view.Start == 0 && p.In.Calendar == nil { // otherwise the first time may be wide enough to reach it
		p.rowLabel(p.axisTitle(), bottom+4, 16, svg.Muted)
	}
}

func (p *panel) rowLabel(text string, top, height float64, colour string) {
	font := labelFont
	font.Colour = colour
	if text != "" {
		p.canvas.Text(p.left-12, top+height/2+4, measure(font.Width).fit(text, widestLabel), font)
	}
}

func (p *panel) box(s Span, top, height float64) box {
	inset := math.Round(height / 9)
	return box{p.x(s.Start), top + inset, p.x(s.End), top + height - inset}
}

func (p *panel) machineRow(r row, top float64) {
	p.rowLabel(r.label, top, p.machineHeight, svg.Ink)
	p.pauses(r, top)
	for bars := r.bars; len(bars) > 0; {
		b := bars[0]
		crowd, n := p.crowd(bars)
		area := p.box(crowd, top, p.machineHeight)
		bars = bars[n:]
		switch {
		case !crowd.overlaps(p.view):
		case n > 1:
			style := crowdStyle
			style.Tip = plan.Count(n, "piece") + ", " + p.during(crowd)
			drawPiece(p.canvas, area, false, false, style)
			p.merged = true
		default:
			p.piece(b, area)
			area.left = p.x(b.setupSpan().End)
			if label := p.label(b.job, area.right-area.left-labelMargin(b)); label != "" {
				p.canvas.Text((area.left+area.right)/2, top+p.machineHeight/2+4, label, barFont)
			}
		}
	}
}

// pauses draws the downtime of a machine and its changeovers, unless the chart is too crowded.
func (p *panel) pauses(r row, top float64) {
	if p.grain > 1 {
		return
	}
	for _, s := range r.down {
		if s.overlaps(p.view) {
			drawDowntime(p.canvas, box{p.x(s.Start), top, p.x(s.End), top + p.machineHeight}, "downtime: "+p.during(s))
		}
	}
	for _, b := range r.bars {
		if s := b.changeoverSpan(); s.length() > 0 && s.overlaps(p.view) {
			drawChangeover(p.canvas, p.box(s, top, p.machineHeight), "changeover: "+p.Duration(s.length()))
		}
	}
}

// crowd returns the span and number of the first bars, as far as they are narrow and close together.
// A bar that overlaps them, as none does in a valid schedule, joins them too.
func (p *panel) crowd(bars []bar) (Span, int) {
	ticks := p.grain / p.width * float64(p.view.length())
	narrow := func(length int64) bool { return float64(length) < ticks }
	crowd, n := bars[0].Span, 1
	for ; n < len(bars); n++ {
		b := bars[n]
		if b.Start >= crowd.End && (!narrow(bars[n-1].length()) || !narrow(b.length()) || !narrow(b.Start-crowd.End)) {
			break
		}
		crowd.End = max(crowd.End, b.End)
	}
	return crowd, n
}

func (p *panel) piece(b bar, area box) {
	style := svg.Style{Fill: svg.Tint(b.job), Stroke: svg.Colour(b.job), Width: outline, Tip: p.JobName(b.job)}
	if p.about.NamesMachines {
		style.Tip += fmt.Sprintf(", operation %d", b.step+1)
	}
	style.Tip += ": " + p.during(b.Span) + " on " + p.MachineName(b.machine)
	drawPiece(p.canvas, area, b.resumes && p.view.holds(b.Start), b.stops && p.view.holds(b.End), style)
	if s := b.setupSpan(); s.length() > 0 && s.overlaps(p.view) {
		drawSetup(p.canvas, box{p.x(s.Start), area.top, p.x(s.End), area.bottom}, b.job, p.JobName(b.job)+", setup: "+p.during(s))
	}
	if p.endsLate(b) {
		area.left = max(area.left, p.x(p.window(b.job).End))
		drawPastDue(p.canvas, area)
	}
}

func (p *panel) during(s Span) string { return p.During(s.Start, s.End) }

func (p *panel) jobRow(r row, top float64) {
	colour := svg.Ink
	if len(r.windows) == 1 {
		colour = p.jobColour(r.windows[0])
	}
	p.rowLabel(r.label, top, p.jobHeight, colour)
	for _, j := range r.windows {
		p.jobWindow(j, top)
	}
	for _, b := range r.bars {
		if b.overlaps(p.view) && p.grain == 1 { // otherwise they are too many to draw twice
			p.piece(b, p.box(b.Span, top, p.jobHeight))
		}
	}
	for _, j := range r.windows {
		if window := p.window(j); p.view.holds(window.End) {
			drawDue(p.canvas, p.box(window, top, p.jobHeight), p.jobColour(j))
		}
	}
}

func (p *panel) jobColour(j int) string {
	if p.IsLate(j) {
		return svg.Alert
	}
	return svg.Ink
}

// jobWindow draws the time in which a job was wanted, and the time by which it is late.
func (p *panel) jobWindow(j int, top float64) {
	window, overdue := p.window(j), p.overdue(j)
	tip := p.JobName(j) + ": released at " + p.StartsAt(window.Start) + ", due at " + p.EndsAt(window.End)
	if p.IsLate(j) {
		tip += ", late"
	}
	if overdue.length() > 0 {
		tip += " by " + p.Duration(overdue.length())
		if overdue.overlaps(p.view) {
			drawWindow(p.canvas, p.box(overdue, top, p.jobHeight), true, false, tip)
		}
	}
	if window.overlaps(p.view) || p.view.holds(window.Start) {
		drawWindow(p.canvas, p.box(window, top, p.jobHeight), p.isDropped(j), false, tip)
	}
}

// dueDatesOfLateJobs draws at most one mark a pixel.
func (p *panel) dueDatesOfLateJobs(top float64) {
	p.rowLabel("late", top, p.jobHeight, svg.Alert)
	marked := make([]bool, int(sheetWidth))
	for _, j := range p.Late {
		window := p.window(j)
		if x := int(p.x(window.End)); p.view.holds(window.End) && !marked[x] {
			marked[x] = true
			drawDue(p.canvas, p.box(window, top, p.jobHeight), svg.Alert)
		}
	}
}
