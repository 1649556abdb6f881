package length

import (
	"strconv"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func ageAxis() assessment.Axis {
	return assessment.Axis{Label: phrase.Say("length.axis.age"), Whole: true}
}

// yearPlaces returns an axis for these years, which are in order, and each one's place on it.
func yearPlaces(years []int) (assessment.Axis, map[int]float64) {
	axis, places := fit.YearAxis(), map[int]float64{}
	for i, year := range years {
		switch places[year] = float64(i); {
		case years[0] != sizes.NoYear:
			places[year] = float64(year)
		case year == sizes.NoYear:
			axis.Categories = append(axis.Categories, phrase.Say("length.figure.undated"))
		default:
			axis.Categories = append(axis.Categories, phrase.Plain(strconv.Itoa(year)))
		}
	}
	return axis, places
}
