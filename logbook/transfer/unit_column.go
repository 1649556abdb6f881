package transfer

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
)

// unitHeader matches the key of a header such as "Unit", "Weight units" or "Unidad de peso".
var unitHeader = regexp.MustCompile(`^(weight|wt|catch|length|size)?(units?|uom|unidad|unidades)((of|de)?(measure|weight|length|medida|peso|talla|longitud))?$`)

// findUnitColumns notes the columns that give each row's unit, and fill nothing.
func (p *planner) findUnitColumns() {
	for at, name := range p.file.Names {
		used := slices.ContainsFunc(p.sources(), func(s *source) bool { return slices.Contains(s.at, at) || s.split != nil && s.split.by == at })
		if !used && unitHeader.MatchString(sheet.HeaderKey(name)) {
			p.units = append(p.units, at)
		}
	}
}

// otherUnit refuses a row that names a unit in which none of its weights, or none of its lengths, would be read.
func (j *job) otherUnit(row sheet.Row) (errs []RowError) {
	for _, at := range j.plan.units {
		named, _ := logbook.ParseUnit(row.Cells[at])
		var wrong []RowError
		for _, s := range j.plan.sources() {
			fd, _ := j.Kind.Field(s.column)
			if value, _ := j.value(row, s); value == "" || !slices.Contains(fd.Units(), named) {
				continue
			}
			read := cmp.Or(s.unit, fd.Unit(j.Fishery))
			if read == named {
				wrong = nil
				break
			}
			wrong = append(wrong, j.errorAt(row.Number, s.column,
				phrase.Say("import.other_unit", "header", j.file.Header[at], "named", string(named), "read", string(read), "column", string(s.column))))
		}
		errs = append(errs, wrong...)
	}
	return errs
}
