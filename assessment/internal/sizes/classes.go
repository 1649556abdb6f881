package sizes

import (
	"math"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// UnevenClasses is the code of the refusal for mid-points that fit no one class width.
const UnevenClasses = "uneven_classes"

// MostClasses bounds the span of any table's classes.
const MostClasses = 5000

// farthestClass keeps class numbers within an int, and classes apart in 12 digits.
const farthestClass = 1e8

// Grid divides length into classes. Class i runs from Origin + i*Width up to, but not including, the next.
type Grid struct {
	Origin, Width float64
	// Guessed means that Width is a stand-in, as there was one mid-point and so no gap to measure.
	Guessed bool
}

// NewGrid returns classes of this width from 0. If width is NaN it takes the rows' lengths to be mid-points.
func NewGrid(width float64, rows []Row) (Grid, error) {
	lengths := make([]float64, len(rows))
	for i, r := range rows {
		lengths[i] = r.Length
	}
	slices.Sort(lengths)
	lengths = slices.CompactFunc(lengths, func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*b })
	g := Grid{Width: width}
	if len(lengths) == 0 {
		return g, nil
	}
	if math.IsNaN(width) {
		var err error
		if g, err = gridOfMidPoints(lengths); err != nil {
			return g, err
		}
	}
	return g, g.CheckSpan(lengths[0], lengths[len(lengths)-1])
}

func gridOfMidPoints(lengths []float64) (Grid, error) {
	first, span := lengths[0], lengths[len(lengths)-1]-lengths[0]
	if len(lengths) == 1 {
		return Grid{Origin: first / 2, Width: first, Guessed: true}, nil
	}
	width := span
	for i, length := range lengths[1:] {
		width = min(width, length-lengths[i])
	}
	for i, length := range lengths[1:] {
		if steps := (length - lengths[i]) / width; math.Abs(steps-math.Round(steps)) > 1e-6*steps {
			return Grid{}, phrase.Refuse(UnevenClasses, "length.uneven_classes",
				"from", phrase.Exact(lengths[i]), "to", phrase.Exact(length), "width", width)
		}
	}
	width = span / math.Round(span/width) // the whole span carries less rounding error than one gap
	return Grid{Origin: first - width/2, Width: width}, nil
}

// CheckSpan refuses a range of lengths that would need too many classes.
func (g Grid) CheckSpan(low, high float64) error {
	if !(high+g.Width < 1e100 && g.Width > 1e-100) {
		return series.OutOfRange()
	}
	if (high-low)/g.Width >= MostClasses || high/g.Width > farthestClass {
		return phrase.Refuse(assessment.BadOption, "length.too_many_classes", "low", low, "high", high, "width", g.Width, "most", MostClasses)
	}
	return nil
}

// Class returns the class that holds a length.
func (g Grid) Class(length float64) int {
	return int(max(-2*farthestClass, min(2*farthestClass, math.Floor((length-g.Origin)/g.Width+1e-9))))
}

// Lower returns the lower limit of a class.
func (g Grid) Lower(class int) float64 { return g.at(float64(class)) }

// Mid returns the mid-point of a class.
func (g Grid) Mid(class int) float64 { return g.at(float64(class) + 0.5) }

// Upper returns the upper limit of a class.
func (g Grid) Upper(class int) float64 { return g.at(float64(class) + 1) }

func (g Grid) at(widths float64) float64 {
	x := g.Origin + widths*g.Width
	if math.Abs(x) < 1e-9*g.Width {
		return 0
	}
	return Tidy(x)
}

// Tidy rounds to 12 significant digits, so that a length worked out as 3 * 0.1 equals one typed as 0.3.
func Tidy(x float64) float64 { return Round(x, 12) }

// Round keeps this many significant digits.
func Round(x float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	if err != nil {
		return x
	}
	return rounded
}

// RoundWidth returns the least of 1, 2 or 5 times a power of ten that is at least this wide.
func RoundWidth(least float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= least {
			return multiple * power
		}
	}
	return 10 * power
}

// Class is one length class and the animals in it.
type Class struct {
	// Index is the class's number on its grid.
	Index             int
	Lower, Mid, Upper float64
	Number            float64
}

// Span returns the smallest and largest classes that hold animals. If none does, last is below first.
func (g Grid) Span(rows []Row) (first, last int) {
	first, last = math.MaxInt32, -math.MaxInt32
	for _, r := range rows {
		if r.Number > 0 {
			first, last = min(first, g.Class(r.Length)), max(last, g.Class(r.Length))
		}
	}
	return first, last
}

// Count adds rows up in the classes from first to last, leaving out any beyond them.
func (g Grid) Count(rows []Row, first, last int) []Class {
	var classes []Class
	for i := first; i <= last; i++ {
		classes = append(classes, Class{Index: i, Lower: g.Lower(i), Mid: g.Mid(i), Upper: g.Upper(i)})
	}
	for _, r := range rows {
		if i := g.Class(r.Length); i >= first && i <= last {
			classes[i-first].Number += r.Number
		}
	}
	return classes
}

// Classes adds rows up by class, over the whole span of the classes that are occupied.
func (g Grid) Classes(rows []Row) []Class {
	first, last := g.Span(rows)
	return g.Count(rows, first, last)
}

// Fullest returns the place of the class with most animals, the smallest on a tie.
func Fullest(classes []Class) (at int) {
	for i, c := range classes {
		if Under(classes[at].Number, c.Number) {
			at = i
		}
	}
	return at
}

// ReadClassed is [ReadSome], with the grid that the option width or the rows themselves set.
func ReadClassed(in *assessment.Input, table string) ([]Row, Grid, error) {
	rows, err := ReadSome(in, table)
	if err != nil {
		return nil, Grid{}, err
	}
	grid, err := NewGrid(in.Options.Number("width"), rows)
	return rows, grid, err
}
