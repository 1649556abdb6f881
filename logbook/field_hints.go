package logbook

import "slices"

// Hint says how pages present a field. Hints combine with |, and change nothing that is stored.
type Hint uint

// The hints.
const (
	// Carried is a parent's field whose value starts the next form.
	Carried Hint = 1 << iota
	// Remembered is a line's field that is offered again from the vessel's last record.
	Remembered
	// Listed is a parent's field that has a column in the list of records.
	Listed
	// Totalled is a line's number that is added up, within each product.
	Totalled
	// Product is a line's field that keeps totals apart: tails are not added to whole animals.
	Product
	// Caught is a line's number that is zero when nothing was caught.
	Caught
	// Rare is a field that a form keeps one step away.
	Rare
)

// Is reports whether the field has any of the hints.
func (fd Field) Is(hints Hint) bool { return fd.Hints&hints != 0 }

// Usual reports whether a form shows the field from the start in this fishery.
func (fd Field) Usual(f *Fishery) bool {
	if fd.Effort != "" {
		return slices.ContainsFunc(f.Gears, func(g FishingGear) bool { return g.Effort == fd.Effort })
	}
	if fd.measure != "" {
		return fd.measure == f.Measure
	}
	onlyChoice := fd.Type == ChoiceField && len(fd.Choices(f)) == 1 && fd.DefaultIn(f) != ""
	return !fd.Is(Rare) && !onlyChoice
}

// DefaultIn returns the value that an empty cell takes in this fishery, or "".
func (fd Field) DefaultIn(f *Fishery) string {
	if fd.Default == nil {
		return ""
	}
	return fd.Default(f)
}

// Asked returns the parent's fields in the order that a form asks for them, on screen and on paper.
// What a stack of cards shares comes first, so that typing runs from the number straight into the trips.
func (k *Kind) Asked() []Field {
	fields := slices.Clone(k.Parent)
	if k == Cards {
		order := []Column{ColYear, ColFollowup, ColCard, ColReturned, ColFished, ColNotes}
		slices.SortStableFunc(fields, func(a, b Field) int { return slices.Index(order, a.Column) - slices.Index(order, b.Column) })
	}
	return fields
}

// Hinted returns those of the fields that have any of the hints.
func Hinted(fields []Field, hints Hint) []Field {
	return slices.DeleteFunc(slices.Clone(fields), func(fd Field) bool { return !fd.Is(hints) })
}

func hinted(fd Field, hints Hint) Field {
	fd.Hints |= hints
	return fd
}

func ofEffort(fd Field, unit EffortUnit) Field {
	fd.Effort = unit
	return fd
}

func usual(fd Field) Field {
	fd.Hints &^= Rare
	return fd
}
