package report

// The plots are drawn here and not by gonum/plot, because a point of a scatter plot is of use only if
// it names its instance when the pointer rests on it, and that library draws no such tips.

import (
	"bytes"
	"fmt"
	"math"
	"strconv"

	"github.com/schedsat/schedsat/internal/svg"
)

// The plotting area is a square with room for the axes around it. Sizes are pixels.
const (
	plotLeft, plotTop = 72.0, 20.0
	plotSide          = 320.0
	plotRight         = plotLeft + plotSide
	plotBottom        = plotTop + plotSide
	plotHeight        = plotBottom + 52
	legendLine        = 20.0
)

// plots returns the cactus plot, and a scatter plot of each further configuration against the first.
func (r *Report) plots() []File {
	scale := r.timeScale()
	plots := []File{{"cactus.svg", r.cactus(scale)}}
	for c := 1; c < len(r.configs); c++ {
		plots = append(plots, File{fmt.Sprintf("scatter-%d.svg", c+1), r.scatter(scale, c)})
	}
	return plots
}

// axis marks values at shares of the plotting area's side, from 0 to 1.
type axis struct {
	title string
	ticks []tick
}

type tick struct {
	share float64
	label string
}

// logScale runs from a power of ten up to where unsolved runs are drawn, twice the time limit.
type logScale struct {
	firstPower int
	limit      float64
}

func (r *Report) timeScale() logScale {
	limit := r.plan.TimeLimit.Seconds()
	least := limit / 10
	for _, t := range r.trials {
		if best := t.best(); best.solved() {
			least = min(least, best.seconds())
		}
	}
	return logScale{int(math.Floor(math.Log10(max(least, 1e-6)))), limit}
}

func (s logScale) share(seconds float64) float64 {
	first := float64(s.firstPower)
	return max(0, (math.Log10(seconds)-first)/(math.Log10(2*s.limit)-first))
}

func (s logScale) axis(title string) axis {
	a := axis{title: title}
	for power := s.firstPower; math.Pow10(power) <= s.limit; power++ {
		a.ticks = append(a.ticks, tick{s.share(math.Pow10(power)), strconv.FormatFloat(math.Pow10(power), 'f', -1, 64)})
	}
	return a
}

// drawLimit marks the time limit on the upright axis.
func (s logScale) drawLimit(c *svg.Canvas) {
	y := s.share(s.limit)
	segment(c, at(0, y), at(1, y), svg.Style{Stroke: svg.Muted, Dashed: true})
	c.Text(plotLeft+5, at(0, y).Y+13, fmt.Sprintf("limit, %g s", s.limit), svg.Font{Size: 11, Colour: svg.Muted})
}

// at turns shares of the two axes into a position.
func at(x, y float64) svg.Point {
	return svg.Point{X: plotLeft + x*plotSide, Y: plotBottom - y*plotSide}
}

func segment(c *svg.Canvas, from, to svg.Point, s svg.Style) { c.Line(from.X, from.Y, to.X, to.Y, s) }

func drawAxes(c *svg.Canvas, x, y axis) {
	grid := svg.Style{Stroke: svg.Grid}
	for _, t := range x.ticks {
		segment(c, at(t.share, 0), at(t.share, 1), grid)
		c.Text(at(t.share, 0).X, plotBottom+17, t.label, svg.Font{Size: 12, Colour: svg.Muted, Anchor: svg.Middle})
	}
	for _, t := range y.ticks {
		segment(c, at(0, t.share), at(1, t.share), grid)
		c.Text(plotLeft-7, at(0, t.share).Y+4, t.label, svg.Font{Size: 12, Colour: svg.Muted, Anchor: svg.End})
	}
	c.Rect(plotLeft, plotTop, plotSide, plotSide, svg.Style{Stroke: svg.Muted})
	c.Text(plotLeft+plotSide/2, plotBottom+40, x.title, svg.Font{Size: 13, Anchor: svg.Middle})
	c.Text(18, plotTop+plotSide/2, y.title, svg.Font{Size: 13, Anchor: svg.Middle, Upwards: true})
}

// cactus shows, for each contestant, the time within which it solves a given number of runs.
func (r *Report) cactus(scale logScale) []byte {
	contestants, total := r.contestants(), float64(len(r.trials))
	legend := svg.Font{Size: 13}
	var legendWidth float64
	for _, c := range contestants {
		legendWidth = max(legendWidth, legend.Width(c.name))
	}
	solved := axis{title: "runs solved"}
	for _, n := range svg.Ticks(0, int64(len(r.trials)), 6) {
		solved.ticks = append(solved.ticks, tick{float64(n) / total, strconv.FormatInt(n, 10)})
	}
	var b bytes.Buffer
	canvas := svg.New(&b, plotRight+56+legendWidth, max(plotHeight, 2*plotTop+legendLine*float64(len(contestants))), "Cactus plot")
	drawAxes(canvas, solved, scale.axis("seconds"))
	scale.drawLimit(canvas)
	for i, c := range contestants {
		style := svg.Style{Stroke: svg.Colour(i), Width: 2, Tip: c.name}
		if i == len(r.configs) {
			style.Stroke, style.Width, style.Dashed = svg.Ink, 1.2, true
		}
		var points []svg.Point
		for n, seconds := range r.score(c, r.trials).times {
			points = append(points, at(float64(n+1)/total, scale.share(seconds)))
		}
		if n := len(points); n > 0 {
			canvas.Polyline(points, style)
			canvas.Circle(points[n-1].X, points[n-1].Y, 3, svg.Style{Fill: style.Stroke, Tip: fmt.Sprintf("%s: %d solved", c.name, n)})
		}
		y := plotTop + legendLine*(float64(i)+0.5)
		canvas.Line(plotRight+16, y, plotRight+40, y, style)
		canvas.Text(plotRight+46, y+4, c.name, legend)
	}
	_ = canvas.Close() // a buffer takes everything
	return b.Bytes()
}

// scatter pairs the runs of configuration c with those of the first. Unsolved runs lie on the
// frame, beyond the dashed time limit.
func (r *Report) scatter(scale logScale, c int) []byte {
	baseline, other := r.configs[0].Name, r.configs[c].Name
	var b bytes.Buffer
	canvas := svg.New(&b, plotRight+24, plotHeight, other+" against "+baseline)
	drawAxes(canvas, scale.axis(baseline+", seconds"), scale.axis(other+", seconds"))
	scale.drawLimit(canvas)
	limit := scale.share(scale.limit)
	segment(canvas, at(0, 0), at(1, 1), svg.Style{Stroke: svg.Muted})
	segment(canvas, at(limit, 0), at(limit, 1), svg.Style{Stroke: svg.Muted, Dashed: true})
	share := func(r *run) float64 {
		if !r.solved() {
			return 1
		}
		return scale.share(r.seconds())
	}
	for _, t := range r.trials {
		p := at(share(&t.runs[0]), share(&t.runs[c]))
		canvas.Circle(p.X, p.Y, 3, svg.Style{Fill: svg.Tint(c), Stroke: svg.Colour(c), Tip: t.instance.Name})
	}
	_ = canvas.Close() // a buffer takes everything
	return b.Bytes()
}
