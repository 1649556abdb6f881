package age

import (
	"context"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// retro reads the tables afresh for each peel, so that nothing from the years peeled can reach it.
func retro(ctx context.Context, in *assessment.Input, m model, full *stock, t trend) fit.Retro {
	limits := fit.ShortLived
	if in.Options.Text("life") == "long" {
		limits = fit.LongLived
	}
	return fit.Retro{
		Quantities: []fit.Quantity{
			{Column: "f", Label: phrase.Say("age.term.f"), Role: fit.Fishing},
			{Column: "ssb", Label: phrase.Say("age.term.ssb"), Role: fit.StockSize},
			{Column: "recruits", Label: phrase.Say("age.term.recruits")},
		},
		FirstYear: full.firstYear, LastYear: full.lastYear(), Full: t.history(), Peels: in.Options.Int("retro"), Limits: limits,
		Refit: func(peel int) (fit.History, error) {
			s, err := readStock(in, full.lastYear()-peel, &assessment.Result{})
			if err != nil {
				return nil, err
			}
			s.fbar = full.fbar
			found, err := m.fit(ctx, s)
			if err != nil {
				return nil, err
			}
			return s.trend(found.population).history(), nil
		},
	}
}

func (t trend) history() fit.History {
	return fit.History{"f": t.f, "recruits": t.recruits, "biomass": t.biomass, "ssb": t.ssb}
}
