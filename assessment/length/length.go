// Package length holds the methods that work on length samples: raising, ageing, mortality and yield.
package length

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Limits on ages and on the size of a table of results.
const (
	oldestAge = 200
	mostRows  = 1_000_000
)

var (
	quantity = assessment.AtLeast(0)
	share    = quantity.AtMost(1)
	wholeAge = quantity.AtMost(oldestAge)
)

func tooManyRows() error {
	return phrase.Refuse(assessment.BadValue, "length.too_many_rows", "most", mostRows)
}
