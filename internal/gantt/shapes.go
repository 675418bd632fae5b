package gantt

import "github.com/schedsat/schedsat/internal/svg"

const (
	outline = 0.75 // the width of a bar's edge
	arrow   = 6.0  // the depth of the point at a preemption
)

var (
	crowdStyle = svg.Style{Fill: "#aab4bf"}
	boundStyle = svg.Style{Stroke: svg.Ink, Dashed: true}
)

type box struct{ left, top, right, bottom float64 }

// drawPiece draws a bar with a notch where its job resumes and a point where it is preempted.
func drawPiece(canvas *svg.Canvas, b box, resumes, stops bool, style svg.Style) {
	width := max(b.right-b.left, outline)
	if !resumes && !stops {
		canvas.Rect(b.left, b.top, width, b.bottom-b.top, style)
		return
	}
	depth, middle := min(arrow, width/3), (b.top+b.bottom)/2
	notch, shoulder := b.left, b.right
	if resumes {
		notch += depth
	}
	if stops {
		shoulder -= depth
	}
	canvas.Polyline([]svg.Point{
		{X: b.left, Y: b.top}, {X: shoulder, Y: b.top}, {X: b.right, Y: middle}, {X: shoulder, Y: b.bottom},
		{X: b.left, Y: b.bottom}, {X: notch, Y: middle}, {X: b.left, Y: b.top},
	}, style)
}

// labelMargin is the width of a bar that its label must leave free.
func labelMargin(b bar) float64 {
	if b.resumes {
		return 2 * arrow
	}
	return 3
}

// drawWindow draws the time from a release to a due date, which may lie beyond the panel.
func drawWindow(canvas *svg.Canvas, b box, late, due bool, tip string) {
	style, colour := svg.Style{Fill: "#eceff3", Tip: tip}, svg.Ink
	if late {
		style.Fill, colour = "#f9d9d7", svg.Alert
	}
	drawPiece(canvas, b, false, false, style)
	if late {
		canvas.Line(b.left, (b.top+b.bottom)/2, max(b.left, b.right), (b.top+b.bottom)/2, svg.Style{Stroke: colour, Dashed: true})
	}
	if due {
		drawDue(canvas, b, colour)
	}
}

// drawDue draws a mark just beyond the right edge of a box, where no bar covers it.
func drawDue(canvas *svg.Canvas, b box, colour string) {
	canvas.Line(b.right+1, b.top-1, b.right+1, b.bottom+1, svg.Style{Stroke: colour, Width: 2})
}

// drawDowntime draws a hatched band, or a line for a stop.
func drawDowntime(canvas *svg.Canvas, b box, tip string) {
	canvas.Hatch(b.left, b.top, max(b.right-b.left, 1.5), b.bottom-b.top, tip)
}

// drawChangeover draws a thin dark bar.
func drawChangeover(canvas *svg.Canvas, b box, tip string) {
	third := (b.bottom - b.top) / 3
	canvas.Rect(b.left, b.top+third, b.right-b.left, third, svg.Style{Fill: svg.Ink, Tip: tip})
}

// drawSetup fills the start of a bar with the strong colour of its job.
func drawSetup(canvas *svg.Canvas, b box, job int, tip string) {
	canvas.Rect(b.left, b.top, b.right-b.left, b.bottom-b.top, svg.Style{Fill: svg.Colour(job), Tip: tip})
}

// drawPastDue underlines the part of a bar that lies past its job's due date.
func drawPastDue(canvas *svg.Canvas, b box) {
	canvas.Line(b.left, b.bottom, b.right, b.bottom, svg.Style{Stroke: svg.Alert, Width: 3})
}
