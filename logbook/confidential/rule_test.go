package confidential

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	_ "github.com/catchbook/catchbook/assessment/seeded"
)

func TestAThinPartTakesTheSmallestOtherWithIt(t *testing.T) {
	m := Rule{Below: 3}.Split(Figure{160, 9}, []Figure{{100, 8}, {10, 1}, {0, 4}, {50, 3}, {0, 0}})
	if want := []bool{false, true, false, true, false}; !slices.Equal(m.Parts, want) || m.Total {
		t.Errorf("got %+v, want parts %v and the total shown", m, want)
	}
}

func TestNothingIsWithheldWithoutNeed(t *testing.T) {
	if m := (Rule{Below: 3}).Split(Figure{7, 4}, []Figure{{7, 3}, {0, 3}, {0, 0}}); m.Any() {
		t.Errorf("withheld %+v", m)
	}
	if m := (Rule{}).Split(Figure{7, 1}, []Figure{{7, 1}}); m.Any() {
		t.Errorf("the zero rule withheld %+v", m)
	}
}

// A reader can work out a sum of parts exactly when it is a linear combination of the sums that are shown.
func TestNoSumOfTooFewVesselsCanBeRecoveredBySubtraction(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rule, n := Rule{Below: rapid.IntRange(2, 4).Draw(t, "below")}, rapid.IntRange(1, 6).Draw(t, "parts")
		fleets, parts := make([][]int, n), make([]Figure, n)
		for i := range parts {
			if fleets[i] = rapid.SliceOfNDistinct(rapid.IntRange(1, 5), 0, 5, rapid.ID).Draw(t, "vessels"); len(fleets[i]) > 0 {
				parts[i] = Figure{float64(rapid.IntRange(0, 3).Draw(t, "catch")), len(fleets[i])}
			}
		}
		sum := func(set int) (f Figure) {
			var fleet []int
			for i := range parts {
				if set>>i&1 == 1 {
					f.Value, fleet = f.Value+parts[i].Value, append(fleet, fleets[i]...)
				}
			}
			slices.Sort(fleet)
			return Figure{f.Value, len(slices.Compact(fleet))}
		}
		all := 1<<n - 1
		m := rule.Split(sum(all), parts)
		shown, hidden := []int{0}, 0
		for i, withheld := range m.Parts {
			if withheld {
				hidden |= 1 << i
			} else {
				shown = append(shown, 1<<i)
			}
		}
		if !m.Total {
			shown = append(shown, all)
		}
		known := rank(shown, n)
		for set := 1; set <= all; set++ {
			alone := set&hidden == set && set&(set-1) == 0
			if (alone || rule.Hides(sum(set).From)) && rank(append(shown, set), n) == known {
				t.Fatalf("parts %b of %v can be worked out under %+v", set, parts, m)
			}
		}
		if hidden != 0 && !m.Total && sum(hidden).Value == 0 {
			t.Fatalf("the total shows that the withheld parts of %v are all zero", parts)
		}
	})
}

func rank(sets []int, n int) int {
	a := mat.NewDense(len(sets), n, nil)
	for row, set := range sets {
		for i := range n {
			a.Set(row, i, float64(set>>i&1))
		}
	}
	var svd mat.SVD
	svd.Factorize(a, mat.SVDNone)
	return svd.Rank(1e-9)
}
