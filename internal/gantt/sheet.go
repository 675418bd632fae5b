package gantt

// An SVG chart is a heading, one or more panels and a legend. A crowded schedule is cut into
// panels that follow each other down the page, as the lines of a score do.

import (
	"io"
	"slices"

	"github.com/schedsat/schedsat/internal/svg"
	"github.com/schedsat/schedsat/problem"
)

// Sizes, in pixels.
const (
	sheetWidth  = 960.0
	padding     = 24.0
	textHeight  = 18.0
	axisHeight  = 40.0
	sectionGap  = 10.0 // between the machines and the jobs
	widestLabel = 180.0
)

// Limits that keep a drawing small enough for a browser.
const (
	maxMachines = 500
	maxLanes    = 60
	maxWindows  = 5000
	maxPanels   = 24
	maxPanelRow = 500    // rows in all panels, if there are several
	maxBars     = 20_000 // about; narrow ones are merged to keep to it
	barsPerRow  = 50     // what one panel's row can show well
)

var (
	headFont  = svg.Font{Size: 18, Bold: true}
	noteFont  = svg.Font{Size: 12, Colour: svg.Muted}
	labelFont = svg.Font{Size: 12, Anchor: svg.End}
	tickFont  = svg.Font{Size: 11, Colour: svg.Muted, Anchor: svg.Middle}
	barFont   = svg.Font{Size: 11, Anchor: svg.Middle}
)

// sheet is the plan of an SVG chart.
type sheet struct {
	labeller
	machines, jobs []row
	allMachines    int
	lateRow        bool // in place of the rows of jobs, if these are too many
	panels         int
	left, width    float64 // of the area for time
	machineHeight  float64
	jobHeight      float64
	grain          float64 // bars narrower than this are merged with their neighbours
	merged         bool    // some were
}

// WriteSVG draws the chart as one SVG image.
func (c *Chart) WriteSVG(w io.Writer) error {
	if !c.Result.Status.HasSchedule() {
		canvas := svg.New(w, sheetWidth, 2*padding+textHeight, c.Headline())
		canvas.Text(padding, padding+14, c.Headline(), headFont)
		return canvas.Close()
	}
	s := c.newSheet()
	// The height depends on the notes, and these on the labels that fit, so the first drawing is a trial.
	height := s.draw(svg.New(io.Discard, 0, 0, ""))
	canvas := svg.New(w, sheetWidth, height, c.Headline())
	s.draw(canvas)
	return canvas.Close()
}

func (c *Chart) newSheet() *sheet {
	s := &sheet{labeller: c.labeller(barFont.Width), machineHeight: 34, jobHeight: 22, grain: 1}
	s.machines, s.allMachines = c.machineRows(maxMachines)
	bars := 0
	for _, r := range s.machines {
		bars += len(r.bars)
	}
	busy := len(slices.DeleteFunc(slices.Clone(s.machines), func(r row) bool { return len(r.bars) == 0 }))
	s.panels = int(min(int64(1+bars/(barsPerRow*max(busy, 1))), maxPanels, c.View.length()))
	s.planJobs()
	rows := slices.Concat(s.machines, s.jobs)
	s.panels = max(1, min(s.panels, maxPanelRow/max(len(rows), 1)))
	if bars > maxBars {
		s.panels = 1
	}
	if s.panels*len(s.machines) > 20 {
		s.machineHeight = 22
	}
	s.left = noteFont.Width(c.axisTitle())
	for _, r := range rows {
		s.left = max(s.left, labelFont.Width(r.label))
	}
	s.left = padding + min(s.left, widestLabel) + 12
	s.width = sheetWidth - s.left - 1.5*padding
	if bars > maxBars {
		s.grain = max(4, s.width*float64(len(s.machines))/maxBars)
	}
	return s
}

// planJobs chooses how the windows of jobs are shown.
func (s *sheet) planJobs() {
	switch jobs := s.jobsInView(); {
	case len(jobs) <= maxJobRows:
		s.jobs = s.jobRows(jobs)
	case len(jobs) <= maxWindows:
		s.jobs, s.jobHeight = s.lanes(jobs, s.View.length()/int64(s.panels)/200, maxLanes), 12
	}
	s.lateRow = len(s.jobs) == 0 && len(s.Late) > 0
}

// draw returns the height that it used.
func (s *sheet) draw(canvas *svg.Canvas) float64 {
	canvas.Text(padding, padding+14, s.Headline(), headFont)
	y := paragraph(canvas, padding+18, s.Summary(s.allMachines)) + textHeight
	step := (s.View.length() + int64(s.panels) - 1) / int64(s.panels)
	for start := s.View.Start; start < s.View.End; start += step {
		p := panel{sheet: s, canvas: canvas, view: Span{start, start + step}}
		y = p.draw(y)
	}
	y = s.legend(canvas, y)
	for _, note := range s.notes(s.allMachines - len(s.machines)) {
		y = paragraph(canvas, y, note)
	}
	return y + padding/2
}

func paragraph(canvas *svg.Canvas, y float64, text string) float64 {
	for _, line := range measure(noteFont.Width).wrap(text, sheetWidth-2*padding) {
		y += textHeight
		canvas.Text(padding, y, line, noteFont)
	}
	return y
}

// legend explains the shapes that the chart uses.
func (s *sheet) legend(canvas *svg.Canvas, y float64) float64 {
	const width, height = 26, 12
	x := padding
	preempts := s.Preemptions() > 0
	sample := svg.Style{Fill: svg.Tint(0), Stroke: svg.Colour(0), Width: outline}
	entry := func(wanted bool, meaning string, draw func(box)) {
		if wanted {
			if x+width+noteFont.Width(meaning) > sheetWidth-padding {
				x, y = padding, y+textHeight
			}
			draw(box{x, y, x + width, y + height})
			canvas.Text(x+width+6, y+height-2, meaning, noteFont)
			x += width + noteFont.Width(meaning) + 24
		}
	}
	entry(preempts, "preempted", func(b box) { drawPiece(canvas, b, false, true, sample) })
	entry(preempts, "resumed", func(b box) { drawPiece(canvas, b, true, false, sample) })
	entry(len(s.jobs) > 0, "from release to due date", func(b box) { drawWindow(canvas, b, false, true, "") })
	late := "late"
	if s.about.DropsLate {
		late = "late, so not run"
	}
	entry(len(s.jobs) > 0 && len(s.Late) > 0, late, func(b box) { drawWindow(canvas, b, true, s.about.DropsLate, "") })
	entry(s.lateRow, "due date of a late job", func(b box) { drawDue(canvas, b, svg.Alert) })
	entry(slices.ContainsFunc(s.bars, s.endsLate), "work past its due date", func(b box) {
		drawPiece(canvas, b, false, false, sample)
		drawPastDue(canvas, b)
	})
	entry(s.Has(s.Setup), "setup", func(b box) { drawSetup(canvas, b, 0, "") })
	entry(s.Has(s.Changeover) && s.grain == 1, "changeover", func(b box) { drawChangeover(canvas, b, "") })
	entry(len(s.Downtime()) > 0 && s.grain == 1, "downtime", func(b box) { drawDowntime(canvas, b, "") })
	entry(s.merged, "several short pieces", func(b box) { drawPiece(canvas, b, false, false, crowdStyle) })
	entry(s.showsLowerBound(), "lower bound", func(b box) { canvas.Line(b.right, b.top, b.right, b.bottom, boundStyle) })
	if x == padding {
		return y - textHeight/2
	}
	return y + textHeight
}

func (s *sheet) showsLowerBound() bool {
	return s.In.Objective() == problem.Makespan && s.Result.LowerBound > 0 && s.Result.LowerBound < s.Result.Objective
}
