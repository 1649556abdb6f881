package analysis

import (
	"context"

	"github.com/catchbook/catchbook/logbook"
)

// fishing is one outing of a log, or the whole of a receipt, worked out as the season's totals work it out.
type fishing struct {
	outing
	record *logbook.Version
	Sum
	// effort is in the gear's own unit. known says that all the catch is known, and rated that it gives an index of abundance.
	effort       float64
	known, rated bool
}

// eachFishing visits the outings in one season's logs or receipts, the closed time after it included.
func (a *Analyst) eachFishing(ctx context.Context, in scope, kind *logbook.Kind, measure logbook.CatchIn, notes *remarks, visit func(fishing, Gaps)) error {
	s, err := a.standInsFor(ctx, in, measure)
	if err != nil {
		return err
	}
	return a.eachRecord(ctx, in.only(in.season), kind, notes, func(v *logbook.Version) {
		for _, o := range outings(s.fishery, linesOf(s.fishery, v)) {
			var gaps Gaps
			one := s.workOut(v, o, &gaps)
			visit(one, gaps)
		}
	})
}

// standInsFor returns the stand-ins that the season's totals use, for catch in a measure that need not be the fishery's own.
func (a *Analyst) standInsFor(ctx context.Context, in scope, measure logbook.CatchIn) (*standIns, error) {
	s, err := a.shelf(in.fishery)
	if err != nil {
		return nil, err
	}
	var found standIns
	err = s.read(ctx, in.season, func(b *book) { found = b.standIns(b.through(min(in.asOf, in.season.Closes))) })
	found.fishery = new(*in.fishery)
	found.fishery.CatchIn = measure
	return &found, err
}

func (s *standIns) workOut(v *logbook.Version, o outing, gaps *Gaps) fishing {
	var d digest
	from := d.addOuting(s.fishery, s.forms, o)
	one := fishing{outing: o, record: v, known: s.catchKnown(from), rated: s.rated(from)}
	for i := range d.catches {
		one.add(s.catch(&d.catches[i], gaps))
	}
	for i := range d.efforts {
		effort, _ := s.effort(&d.efforts[i], gaps)
		one.effort += effort
	}
	return one
}

func (o fishing) gearCode(f *logbook.Fishery) string {
	if o.gear == noGear {
		return unknownLabel
	}
	return f.Gears[o.gear].Code
}
