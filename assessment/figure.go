package assessment

import (
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// Figure says what to draw and leaves how to package reports, so that a page
// and a PDF show the same thing.
type Figure struct {
	// Name is unique within a result, such as "fit".
	Name    string        `json:"name"`
	Title   phrase.Phrase `json:"title"`
	Caption phrase.Phrase `json:"caption,omitzero"`
	X       Axis          `json:"x"`
	Y       Axis          `json:"y"`
	// Layers are drawn in order, the first at the back.
	Layers []Layer `json:"layers"`
}

// Axis describes one axis of a figure.
type Axis struct {
	// Label names the quantity and its unit.
	Label phrase.Phrase `json:"label"`
	Log   bool          `json:"log,omitempty"`
	// FromZero keeps 0 in view.
	FromZero bool `json:"from_zero,omitempty"`
	// Whole puts ticks on whole numbers only, written bare: years, ages, periods.
	Whole bool `json:"whole,omitempty"`
	// Percent writes shares of 1 as percentages.
	Percent bool `json:"percent,omitempty"`
	// Categories, if any, name the positions 0, 1, 2 and so on.
	Categories []phrase.Phrase `json:"categories,omitempty"`
}

// Mark is the way a layer is drawn.
type Mark string

// The marks, with the fields of [Point] that each reads.
const (
	Line         Mark = "line"          // X, Y
	DashedLine   Mark = "dashed"        // X, Y
	Steps        Mark = "steps"         // X, Y; each Y holds until the next X
	Points       Mark = "points"        // X, Y, and Text beside the point if set
	HollowPoints Mark = "hollow"        // as Points
	Bubbles      Mark = "bubbles"       // X, Y, with area in proportion to |Size|; hollow if negative
	Bars         Mark = "bars"          // X, Y; a figure's Bars layers stack
	Band         Mark = "band"          // X, Low, High, filled between
	Ranges       Mark = "ranges"        // X, Low, High, as upright error bars
	RangesAcross Mark = "ranges_across" // Y, Low, High, as level error bars
	LevelRule    Mark = "level_rule"    // Y: a line right across the figure
	UprightRule  Mark = "upright_rule"  // X: a line right up the figure
	Region       Mark = "region"        // the rectangle from (X, Y) to (Low, High), cut to the axes, which it does not stretch
)

// Tone is a layer's part in the figure. Each has its own colour and, so that
// figures read in greyscale, its own shade, dash or symbol.
type Tone string

// The tones. A layer with none takes the next of a series of distinct styles.
const (
	Main    Tone = "main"    // the data or estimate that the figure is about
	Fitted  Tone = "fitted"  // a model's account of it
	Muted   Tone = "muted"   // context, such as earlier seasons
	Good    Tone = "good"    // a target, or the safe side of one
	Caution Tone = "caution" // between a target and a limit
	Danger  Tone = "danger"  // a limit, or the wrong side of one
)

// Layer is one series of a figure.
type Layer struct {
	Mark Mark `json:"mark"`
	Tone Tone `json:"tone,omitempty"`
	// Label is the layer's entry in the legend; none if zero.
	Label  phrase.Phrase `json:"label,omitzero"`
	Points []Point       `json:"points"`
}

// Point is one datum of a layer. [Method.Run] drops points that hold NaN or infinity.
type Point struct {
	X    float64 `json:"x,omitempty"`
	Y    float64 `json:"y,omitempty"`
	Low  float64 `json:"low,omitempty"`
	High float64 `json:"high,omitempty"`
	Size float64 `json:"size,omitempty"`
	Text string  `json:"text,omitempty"`
}

// Drawable reports whether every number of the point is finite.
func (p Point) Drawable() bool {
	return finite(p.X) && finite(p.Y) && finite(p.Low) && finite(p.High) && finite(p.Size)
}

// XY pairs x with y.
func XY(x, y []float64) []Point {
	points := make([]Point, min(len(x), len(y)))
	for i := range points {
		points[i] = Point{X: x[i], Y: y[i]}
	}
	return points
}

// dropUndrawable removes points that are not finite, then layers and figures left with nothing.
func (r *Result) dropUndrawable() {
	for i := range r.Figures {
		layers := slices.Clone(r.Figures[i].Layers)
		for j := range layers {
			layers[j].Points = slices.DeleteFunc(slices.Clone(layers[j].Points), func(p Point) bool { return !p.Drawable() })
		}
		r.Figures[i].Layers = slices.DeleteFunc(layers, func(l Layer) bool { return len(l.Points) == 0 })
	}
	r.Figures = slices.DeleteFunc(r.Figures, func(f Figure) bool { return len(f.Layers) == 0 })
}
