package svg

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/rivo/uniseg"
)

// Anchor says which part of a text lies at its position.
type Anchor string

// The anchors. The zero value is the start of the text.
const (
	Middle Anchor = "middle"
	End    Anchor = "end"
)

// Font says how a text is set.
type Font struct {
	Size    float64 // in pixels
	Colour  string  // "" means Ink
	Bold    bool
	Anchor  Anchor
	Upwards bool // turned to read from bottom to top
}

// Text draws one line whose baseline passes through (x, y).
func (c *Canvas) Text(x, y float64, text string, f Font) {
	fmt.Fprintf(c.w, `<text x="%s" y="%s" font-size="%s"`, pixels(x), pixels(y), pixels(f.Size))
	c.attribute("fill", cmp.Or(f.Colour, Ink))
	c.attribute("text-anchor", string(f.Anchor))
	if f.Bold {
		c.attribute("font-weight", "bold")
	}
	if f.Upwards {
		c.attribute("transform", "rotate(-90 "+pixels(x)+" "+pixels(y)+")")
	}
	c.put(` pointer-events="none">`) // so that a label does not hide the tip of its shape
	c.escape(text)
	c.put("</text>\n")
}

// Width estimates the width of a text in pixels. The viewer picks the typeface, so it errs on the
// wide side.
func (f Font) Width(text string) float64 {
	ems := 0.0
	for state := -1; text != ""; {
		var cluster string
		var cells int
		cluster, text, cells, state = uniseg.FirstGraphemeClusterInString(text, state)
		ems += clusterEms(cluster, cells)
	}
	if f.Bold {
		ems *= 1.08
	}
	return ems * f.Size
}

func clusterEms(cluster string, cells int) float64 {
	switch {
	case cells > 1 || strings.ContainsAny(cluster, "mwMW@%…"):
		return 1
	case strings.ContainsAny(cluster, "fijlrtI .,:;!|'()[]/-"):
		return 0.35
	case cluster != strings.ToLower(cluster):
		return 0.74
	default:
		return 0.58
	}
}
