package cpue

import (
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// mostColumns bounds the dense part of a model, whose cost is the cube of its width.
const mostColumns = 2000

func checkWidth(width int) error {
	if width > mostColumns {
		return phrase.Refuse(tooLarge, "cpue-index.too_wide", "levels", width, "most", mostColumns)
	}
	return nil
}

// products holds the cross-products of a design and y, which is its last
// column. One more factor may be absorbed: no record has two of its levels, so
// its own block is diagonal and it can be eliminated level by level, however many it has.
type products struct {
	design
	dense    triangle
	absorbed []absorbedLevel
}

// absorbedLevel holds the sums of the dense columns over one level's records, zeros left out.
type absorbedLevel struct {
	records float64
	columns []int
	sums    []float64
}

// newProducts takes nil for absorb if there is nothing to absorb.
func newProducts(d design, absorb *factor, y []float64) *products {
	p := &products{design: d, dense: newTriangle(d.width + 1)}
	last := p.dense[d.width]
	var columns []int
	for i, v := range y {
		columns = d.columns(i, columns)
		for k, column := range columns {
			for _, other := range columns[:k+1] {
				p.dense[column][other]++
			}
			last[column] += v
		}
		last[d.width] += v * v
	}
	if absorb != nil {
		p.absorb(absorb, y)
	}
	return p
}

func (p *products) absorb(f *factor, y []float64) {
	sums := make([]float64, p.width+1)
	var columns, touched []int
	for _, records := range f.members() {
		touched = append(touched[:0], p.width)
		for _, i := range records {
			columns = p.columns(int(i), columns)
			for _, column := range columns {
				if sums[column] == 0 {
					touched = append(touched, column)
				}
				sums[column]++
			}
			sums[p.width] += y[i]
		}
		slices.Sort(touched)
		level := absorbedLevel{records: float64(len(records)), columns: slices.Clone(touched), sums: make([]float64, len(touched))}
		for k, column := range touched {
			level.sums[k], sums[column] = sums[column], 0
		}
		p.absorbed = append(p.absorbed, level)
	}
}

// eliminate fills into with the dense products less each absorbed level's outer product times its weight.
func (p *products) eliminate(into triangle, weight func(records float64) float64) {
	for i, row := range p.dense {
		copy(into[i], row)
	}
	for _, level := range p.absorbed {
		w := weight(level.records)
		for k, column := range level.columns {
			row, scaled, sums := into[column], w*level.sums[k], level.sums[:k+1]
			for j, other := range level.columns[:k+1] {
				row[other] -= scaled * sums[j]
			}
		}
	}
}

// leastSquares is the outcome of a fit with every term fixed.
type leastSquares struct {
	rank int
	rss  float64
}

func fitLeastSquares(factors []*factor, y []float64) (leastSquares, error) {
	at := largest(factors)
	d := newDesign(without(factors, at))
	if err := checkWidth(d.width); err != nil {
		return leastSquares{}, err
	}
	p := newProducts(d, factors[at], y)
	floors := p.dense.floors(aliasTolerance)
	p.eliminate(p.dense, func(records float64) float64 { return 1 / records })
	p.dense.factorise(floors)
	root := p.dense[d.width][d.width]
	return leastSquares{rank: factors[at].size + p.dense.rank(d.width), rss: root * root}, nil
}
