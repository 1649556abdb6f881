package transfer

import (
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
)

// checkedParent puts a parent's cells in their plain form, if they are all sound.
func (j *job) checkedParent(parent logbook.Row) (logbook.Record, bool) {
	r := logbook.Record{Kind: j.Kind, ID: unnamed, Parent: parent}
	return r, len(r.CheckParent(j.Fishery, j.today)) == 0
}

// unnamed stands in for the id of a record until it has been checked and one can be derived.
const unnamed = "unnamed"

// draft is a record whose rows are still being gathered.
type draft struct {
	logbook.Record
	rows      []int // the number of each row
	lineRows  []int // the row of each line
	parentRow map[logbook.Column]int
	summed    map[logbook.Column][]float64 // the different values that have been added up
	errs      []RowError
	// unreadable is set by a row whose cells cannot be matched to the headers.
	unreadable bool
	// parentText is the latest row's, and varied is set once a row has differed from the parent.
	parentText parentText
	varied     bool
}

func newDraft(kind *logbook.Kind, rows int) *draft {
	return &draft{
		Record: logbook.Record{Kind: kind, Lines: make([]logbook.Row, 0, min(rows, logbook.MostLines))},
		rows:   make([]int, 0, rows), lineRows: make([]int, 0, rows),
	}
}

// parentText is the cells of a row that its parent is read from. Most rows repeat those of the row before.
type parentText []string

// repeatedBy reports whether a row has the same cells, and otherwise takes the row's.
func (p *parentText) repeatedBy(row sheet.Row, sources []*source) bool {
	same, next := len(*p) > 0, 0
	if !same {
		*p = make(parentText, 0, len(sources))
	}
	take := func(at int) {
		if next == len(*p) {
			*p = append(*p, "")
		}
		same = same && (*p)[next] == row.Cells[at]
		(*p)[next] = row.Cells[at]
		next++
	}
	for _, s := range sources {
		for _, at := range s.at {
			take(at)
		}
		if s.split != nil {
			take(s.split.by)
		}
	}
	return same
}

// rowOf returns the row that a value came from; line counts from 1, and 0 is the parent.
func (d *draft) rowOf(line int, c logbook.Column) int {
	if line > 0 && line <= len(d.lineRows) {
		return d.lineRows[line-1]
	}
	if row, later := d.parentRow[c]; later && line == 0 {
		return row
	}
	return d.rows[0]
}

func (j *job) addRow(d *draft, row sheet.Row) {
	if d.rows = append(d.rows, row.Number); len(d.Lines) > logbook.MostLines {
		return // enough to be refused
	}
	if !row.Fault.IsZero() {
		d.errs, d.unreadable = append(d.errs, RowError{Row: row.Number, Text: row.Fault}), true
		return
	}
	if d.ID == "" {
		d.ID = j.givenID(row)
	}
	// A row that repeats the one before, while all have agreed, has nothing to add to the parent.
	repeated := d.parentText.repeatedBy(row, j.plan.parent) && !d.varied && len(d.errs) == 0
	var parent logbook.Row
	var parentErrs []RowError
	if !repeated {
		parent, parentErrs = j.cells(row, j.plan.parent)
	}
	line, lineErrs := j.cells(row, j.plan.lines)
	d.errs = append(append(append(d.errs, parentErrs...), lineErrs...), j.unsplit(row)...)
	d.errs = append(d.errs, j.otherUnit(row)...)
	if j.file.IsForm() {
		line = j.formLine(d, row, line)
	}
	if len(d.rows) == 1 {
		d.Parent = parent
	} else if !repeated && (!slices.Equal(d.Parent, parent) || d.summed != nil) {
		d.varied = true
		j.mergeParent(d, parent, row.Number)
	}
	if len(line) > 0 || j.Kind.KeepsBlankLines {
		d.Lines, d.lineRows = append(d.Lines, line), append(d.lineRows, row.Number)
	}
}

// mergeParent takes in what a later row says of the parent. It may leave a column empty, but not contradict it.
func (j *job) mergeParent(d *draft, parent logbook.Row, row int) {
	for _, cell := range parent {
		switch first := d.Parent.Cell(cell.Column); {
		case first == nil:
			if d.Parent = append(d.Parent, cell); d.parentRow == nil {
				d.parentRow = map[logbook.Column]int{}
			}
			d.parentRow[cell.Column] = row
		case first.Text == cell.Text && d.summed == nil:
		case j.plan.source(cell.Column).combine != "":
			j.combine(d, first, cell, row)
		case first.Text != cell.Text && !j.sameParent(d.Parent, cell):
			d.errs = append(d.errs, j.errorAt(row, cell.Column,
				phrase.Say("import.parent_disagrees", "value", cell.Text, "other", first.Text, "row", j.shownRow(d.rowOf(0, cell.Column), cell.Column).Row)))
		}
	}
}

// combine takes in a later row's value for a column in which rows may disagree.
func (j *job) combine(d *draft, first *logbook.Cell, cell logbook.Cell, row int) {
	if j.plan.source(cell.Column).combine == combineSum {
		total, sound := assessment.ParseNumber(first.Text)
		more, moreSound := assessment.ParseNumber(cell.Text)
		if !moreSound {
			first.Text = cell.Text // to be refused by the checks
		}
		if d.summed == nil {
			d.summed = map[logbook.Column][]float64{}
		}
		if d.summed[cell.Column] == nil {
			d.summed[cell.Column] = []float64{total}
		}
		if !sound || !moreSound || slices.Contains(d.summed[cell.Column], more) {
			return
		}
		first.Text, d.summed[cell.Column] = assessment.FormatNumber(total+more), append(d.summed[cell.Column], more)
	} else if first.Text == cell.Text {
		return
	}
	if j.report.combined++; j.report.combined == 1 {
		j.report.firstCombined = j.shownRow(row, cell.Column).Row
	}
}

// sameParent reports whether a cell only spells differently what the parent has, as "LA  Gaviota" does.
func (j *job) sameParent(parent logbook.Row, cell logbook.Cell) bool {
	if fd, _ := j.Kind.Field(cell.Column); fd.Register != "" || cell.Column == logbook.ColCard {
		return logbook.NameKey(cell.Text) == logbook.NameKey(parent.Text(cell.Column))
	}
	changed := slices.Clone(parent)
	*changed.Cell(cell.Column) = cell
	a, soundA := j.checkedParent(parent)
	b, soundB := j.checkedParent(changed)
	return soundA && soundB && logbook.Same(&a, &b)
}

// check returns everything that is wrong with a draft. If nothing is, the draft is ready to store.
func (j *job) check(d *draft) []RowError {
	derive := d.ID == ""
	if derive {
		d.ID = unnamed
	}
	errs := d.errs
	for _, p := range d.Check(j.Fishery, j.today) {
		c := logbook.Column(p.Field)
		// A cell that could not be read is not also reported as empty.
		unread := p.Line == 0 && d.Parent.Cell(c) == nil &&
			(d.unreadable || slices.ContainsFunc(d.errs, func(e RowError) bool { return e.Column == c })) ||
			p.Line > 0 && slices.ContainsFunc(d.errs, func(e RowError) bool { return e.Column == c && e.Row == d.rowOf(p.Line, c) })
		if !unread {
			errs = append(errs, j.errorAt(d.rowOf(p.Line, c), c, p.Text))
		}
	}
	if derive && len(errs) == 0 {
		d.ID = j.derivedID(d)
	}
	return errs
}

// derivedID numbers the identical rows of a kind whose rows are records, so that each is stored, and only once.
func (j *job) derivedID(d *draft) string {
	id := d.DerivedID("")
	if !j.Kind.OneRowAlone {
		return id
	}
	if j.alike == nil {
		j.alike = map[string]int{}
	}
	if j.alike[id]++; j.alike[id] > 1 {
		return d.DerivedID(strconv.Itoa(j.alike[id]))
	}
	return id
}
