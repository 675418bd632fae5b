package gantt

import (
	"fmt"
	"math"

	"github.com/schedsat/schedsat/internal/svg"
	"github.com/schedsat/schedsat/problem"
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
	if bound := p.result.LowerBound; p.showsLowerBound() && p.view.holds(bound) {
		p.canvas.Line(p.x(bound), top, p.x(bound), bottom+4, boundStyle)
	}
	return bottom + axisHeight
}

func (p *panel) axis(top, bottom float64) {
	room := tickFont.Width(p.in.Unit.Format(p.view.End)) + 36
	for _, tick := range svg.Ticks(p.view.Start, p.view.End, max(1, int(p.width/room))) {
		p.canvas.Line(p.x(tick), top, p.x(tick), bottom+4, svg.Style{Stroke: svg.Grid})
		p.canvas.Text(p.x(tick), bottom+16, p.in.Unit.Format(tick), tickFont)
	}
	p.canvas.Line(p.left, bottom, p.left+p.width, bottom, svg.Style{Stroke: svg.Muted})
	if p.view.Start == 0 { // otherwise the first time may be wide enough to reach it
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
	for bars := r.bars; len(bars) > 0; {
		b := bars[0]
		crowd, n := p.crowd(bars)
		area := p.box(crowd, top, p.machineHeight)
		switch bars = bars[n:]; {
		case !crowd.overlaps(p.view):
		case n > 1:
			style := crowdStyle
			style.Tip = count(n, "piece") + ", " + p.during(crowd)
			drawPiece(p.canvas, area, false, false, style)
			p.merged = true
		default:
			p.piece(b, area)
			if label := p.label(b.job, area.right-area.left-labelMargin(b)); label != "" {
				p.canvas.Text((area.left+area.right)/2, top+p.machineHeight/2+4, label, barFont)
			}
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
	style := svg.Style{Fill: svg.Tint(b.job), Stroke: svg.Colour(b.job), Width: outline, Tip: p.jobName(b.job)}
	if p.in.Kind == problem.PJSSP {
		style.Tip += fmt.Sprintf(", operation %d", b.step+1)
	}
	style.Tip += ": " + p.during(b.Span) + " on " + p.machineName(b.machine)
	drawPiece(p.canvas, area, b.resumes && p.view.holds(b.Start), b.stops && p.view.holds(b.End), style)
}

func (p *panel) during(s Span) string { return p.in.Unit.Format(s.Start) + " to " + p.duration(s.End) }

func (p *panel) jobRow(r row, top float64) {
	colour := svg.Ink
	if len(r.windows) == 1 && p.isLate(r.windows[0]) {
		colour = svg.Alert
	}
	p.rowLabel(r.label, top, p.jobHeight, colour)
	for _, j := range r.windows {
		window := p.window(j)
		if !window.overlaps(p.view) && !p.view.holds(window.Start) {
			continue
		}
		tip := p.jobName(j) + ": released at " + p.duration(window.Start) + ", due at " + p.duration(window.End)
		if p.isLate(j) {
			tip += ", late"
		}
		drawWindow(p.canvas, p.box(window, top, p.jobHeight), p.isLate(j), p.view.holds(window.End), tip)
	}
	if p.grain > 1 { // too many to draw twice
		return
	}
	for _, b := range r.bars {
		if b.overlaps(p.view) {
			p.piece(b, p.box(b.Span, top, p.jobHeight))
		}
	}
}

// dueDatesOfLateJobs draws at most one mark a pixel.
func (p *panel) dueDatesOfLateJobs(top float64) {
	p.rowLabel("late", top, p.jobHeight, svg.Alert)
	marked := make([]bool, int(sheetWidth))
	for _, j := range p.late {
		window := p.window(j)
		if x := int(p.x(window.End)); p.view.holds(window.End) && !marked[x] {
			marked[x] = true
			drawDue(p.canvas, p.box(window, top, p.jobHeight), svg.Alert)
		}
	}
}
