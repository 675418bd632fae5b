// Package svg writes small drawings that stand alone or inside an HTML page. Every string that a
// caller passes is escaped, so a name from a user's file is always text and never markup.
//
// It stands in place of a plotting library because readers find out what a bar or a point is by
// resting the pointer on it, which takes a title on each shape, and because it streams, so that a
// large chart costs no memory.
package svg

import (
	"bufio"
	"fmt"
	"html"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Point is a position in pixels from the top left corner.
type Point struct{ X, Y float64 }

// Style says how a shape is painted. An empty colour paints nothing.
type Style struct {
	Fill   string
	Stroke string
	Width  float64 // of the stroke; 0 means 1
	Dashed bool
	Tip    string // shown when the pointer rests on the shape
}

// Canvas streams one drawing. Write errors are kept until Close.
type Canvas struct {
	w        *bufio.Writer
	hasHatch bool // the pattern is defined
}

// New starts a white drawing. The title is for screen readers and browser tabs; it is not drawn.
func New(w io.Writer, width, height float64, title string) *Canvas {
	c := &Canvas{w: bufio.NewWriter(w)}
	fmt.Fprintf(c.w, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s"`+
		` role="img" font-family="Helvetica, Arial, sans-serif"`, pixels(width), pixels(height))
	c.attribute("fill", "none")
	c.put(">")
	c.tip(title)
	c.put("\n")
	c.Rect(0, 0, width, height, Style{Fill: Paper})
	return c
}

// Close ends the drawing and returns the first write error.
func (c *Canvas) Close() error {
	c.put("</svg>\n")
	return c.w.Flush()
}

// Rect draws a rectangle from its top left corner.
func (c *Canvas) Rect(x, y, width, height float64, s Style) {
	fmt.Fprintf(c.w, `<rect x="%s" y="%s" width="%s" height="%s"`, pixels(x), pixels(y), pixels(width), pixels(height))
	c.paint("rect", s)
}

// Hatch draws a rectangle of slanted grey stripes.
func (c *Canvas) Hatch(x, y, width, height float64, tip string) {
	if !c.hasHatch {
		c.hasHatch = true
		c.put(`<pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">`)
		c.Rect(0, 0, 5, 5, Style{Fill: Grid})
		c.Rect(0, 0, 1.5, 5, Style{Fill: Muted})
		c.put("</pattern>\n")
	}
	c.Rect(x, y, width, height, Style{Fill: "url(#hatch)", Tip: tip})
}

// Circle draws a circle around a centre.
func (c *Canvas) Circle(x, y, radius float64, s Style) {
	fmt.Fprintf(c.w, `<circle cx="%s" cy="%s" r="%s"`, pixels(x), pixels(y), pixels(radius))
	c.paint("circle", s)
}

// Line draws one straight line.
func (c *Canvas) Line(x1, y1, x2, y2 float64, s Style) {
	c.Polyline([]Point{{x1, y1}, {x2, y2}}, s)
}

// Polyline joins points by straight lines. With a fill, it is a polygon.
func (c *Canvas) Polyline(points []Point, s Style) {
	c.put(`<polyline points="`)
	for i, p := range points {
		if i > 0 {
			c.put(" ")
		}
		c.put(pixels(p.X) + "," + pixels(p.Y))
	}
	c.put(`"`)
	c.paint("polyline", s)
}

// paint adds a style to an open element and closes it.
func (c *Canvas) paint(element string, s Style) {
	c.attribute("fill", s.Fill)
	c.attribute("stroke", s.Stroke)
	if s.Width != 0 {
		c.attribute("stroke-width", pixels(s.Width))
	}
	if s.Dashed {
		c.attribute("stroke-dasharray", "4 3")
	}
	if s.Tip == "" {
		c.put("/>\n")
		return
	}
	c.put(">")
	c.tip(s.Tip)
	c.put("</" + element + ">\n")
}

func (c *Canvas) tip(text string) {
	c.put("<title>")
	c.escape(text)
	c.put("</title>")
}

// attribute writes nothing for an empty value.
func (c *Canvas) attribute(name, value string) {
	if value != "" {
		c.put(" " + name + `="`)
		c.escape(value)
		c.put(`"`)
	}
}

// put writes markup.
func (c *Canvas) put(markup string) {
	_, _ = c.w.WriteString(markup) // the buffer keeps the error for Close
}

// escape also replaces the characters that XML forbids outright.
func (c *Canvas) escape(text string) {
	c.put(html.EscapeString(strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xfffe || r == 0xffff {
			return unicode.ReplacementChar
		}
		return r
	}, text)))
}

func pixels(v float64) string {
	return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64)
}
