package svg

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"testing"
)

func TestStringsStayText(t *testing.T) {
	const name = `</text><script>alert("x")</script>&'`
	var out bytes.Buffer
	c := New(&out, 100, 50, name)
	c.Text(1, 2, name, Font{Size: 12, Colour: name, Bold: true, Anchor: End, Upwards: true})
	c.Rect(0, 0, 1, 1, Style{Fill: name, Tip: name})
	c.Circle(1, 1, 1, Style{Stroke: Colour(99), Tip: "\x00\x1b\xff\uffff"})
	c.Line(0, 0, 1, 1, Style{Stroke: Tint(99), Width: 2, Dashed: true})
	if err := c.Close(); err != nil {
		t.Fatal(err)
	}
	var elements []string
	intact := 0
	for d := xml.NewDecoder(&out); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements = append(elements, token.Name.Local)
		case xml.CharData:
			if string(token) == name {
				intact++
			}
		}
	}
	want := []string{"svg", "title", "rect", "text", "rect", "title", "circle", "title", "polyline"}
	if !slices.Equal(elements, want) || intact != 3 {
		t.Errorf("elements %v with %d intact names; want %v with 3", elements, intact, want)
	}
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		from, to  int64
		intervals int
		want      []int64
	}{
		{0, 0, 5, []int64{0}},
		{0, 3, 10, []int64{0, 1, 2, 3}},
		{0, 55, 4, []int64{0, 20, 40}},
		{95, 210, 3, []int64{100, 150, 200}},
		{0, 1e18, 1, []int64{0, 1e18}},
	} {
		if got := Ticks(c.from, c.to, c.intervals); !slices.Equal(got, c.want) {
			t.Errorf("Ticks(%d, %d, %d) = %v; want %v", c.from, c.to, c.intervals, got, c.want)
		}
	}
}

func TestWidthFollowsLetters(t *testing.T) {
	f := Font{Size: 10}
	if narrow, plain, wide := f.Width("ill"), f.Width("ace"), f.Width("日本語"); narrow >= plain || plain >= wide {
		t.Errorf("widths %v, %v, %v do not rise", narrow, plain, wide)
	}
}
