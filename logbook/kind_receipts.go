package logbook

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Receipts are landing receipts: one sale to a dealer, with a line for each product.
var Receipts = &Kind{
	Name: "receipts",
	Parent: []Field{
		required(dateField), required(hinted(receiptField, Listed)),
		{Column: ColVessel, Type: TextField, Register: Vessels, Hints: Listed},
		{Column: ColDealer, Type: TextField, Hints: Carried | Listed},
		hinted(siteField, Carried), notesField,
	},
	Lines: []Field{
		speciesField, areaField, required(hinted(weightField, Totalled)), formField,
		{Column: ColPrice, Type: NumberField, bounds: assessment.AtLeast(0).AtMost(1e12)},
	},
	fishing:         true,
	KeepsBlankLines: true,
	review:          reviewReceipt,
	twin: func(r *Record) string {
		return NameKey(r.Parent.Text(ColReceipt)) + "\x00" + NameKey(r.Parent.Text(ColDealer))
	},
}

func reviewReceipt(v *review) {
	if len(v.Lines) == 0 {
		v.refuse(0, "lines", phrase.Say("receipt.no_lines"))
	}
	v.flagClosedSeason(0, v.Date())
	for i, line := range v.Lines {
		v.flagClosedArea(i+1, line.Text(ColArea))
		kg, _ := line.In(ColWeight, Kilograms)
		if _, convertible := v.fishery.Conversion(line.Text(ColForm)); v.fishery.IsCatch(line) && kg > 0 && !convertible {
			v.flag(i+1, FlagNoConversion, phrase.Say("flag.no_conversion", "form", line.Text(ColForm)))
		}
	}
}
