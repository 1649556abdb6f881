package sheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// formTool describes how a program for collecting data exports a form and its repeats.
type formTool struct {
	// key names a row, and parentKey the row that a repeat's row belongs to.
	key, parentKey string
	// marks are headers of which the table of submissions has at least one.
	marks []string
	// ids name a submission for good, the best first.
	ids       []string
	separator string // between a group and a question
	state     string
	rejected  []string // as by HeaderKey
}

var (
	odk = &formTool{
		key: "KEY", parentKey: "PARENT_KEY", marks: []string{"SubmissionDate", "ReviewState", "meta-instanceID"},
		ids: []string{"KEY"}, separator: "-", state: "ReviewState", rejected: []string{"rejected"},
	}
	kobo = &formTool{
		key: "_index", parentKey: "_parent_index", marks: []string{"meta/rootUuid", "rootUuid", "_uuid", "_id"},
		ids: []string{"meta/rootUuid", "rootUuid", "_uuid", "_id"}, separator: "/",
		state: "_validation_status", rejected: []string{"notapproved", "validationstatusnotapproved", "noaprobado", "rejected"},
	}
)

// formPart is the table of a form's submissions, or of one of its repeats.
type formPart struct {
	*part
	tool   *formTool
	parent *formPart
	names  []string
	asked  int // questions that name a column
}

func (p *part) at(header string) int { return slices.Index(p.cells, header) }

func (p *part) firstValue(header string) string {
	if at := p.at(header); at >= 0 && at < len(p.first) {
		return p.first[at]
	}
	return ""
}

// findForm returns a form's tables, that of its submissions first, or nil if the file is not an export of one form.
func findForm(parts []*part, known func(string) bool) []*formPart {
	for _, tool := range []*formTool{odk, kobo} {
		var roots, repeats []*formPart
		for _, p := range parts {
			if p.at(tool.parentKey) >= 0 {
				repeats = append(repeats, &formPart{part: p, tool: tool})
			} else if p.at(tool.key) >= 0 {
				roots = append(roots, &formPart{part: p, tool: tool})
			}
		}
		if len(roots) != 1 || repeats == nil && !slices.ContainsFunc(tool.marks, func(mark string) bool { return roots[0].at(mark) >= 0 }) {
			continue
		}
		form := slices.Concat(roots, repeats)
		for _, p := range form {
			p.nameQuestions(known)
		}
		return form
	}
	return nil
}

// nameQuestions takes the groups off each header, and gives no name to what the tool itself recorded.
func (p *formPart) nameQuestions(known func(string) bool) {
	for _, header := range p.cells {
		name := header
		if p.isMetadata(header) {
			name = ""
		}
		for name != "" && !known(name) && strings.Contains(name, p.tool.separator) {
			_, name, _ = strings.Cut(name, p.tool.separator)
		}
		if name != "" && known(name) {
			p.asked++
		}
		p.names = append(p.names, name)
	}
}

func (p *formPart) isMetadata(header string) bool {
	switch cut := strings.LastIndexByte(header, '/'); {
	case header == "start" || header == "end": // when the form was opened and closed, unless they are times of day
		day, _ := dateReadings(p.firstValue(header))
		return !day.IsZero() || serial.MatchString(p.firstValue(header))
	case cut > 0 && p.at(header[:cut]) >= 0: // one choice of a question that takes several
		return true
	}
	return strings.HasPrefix(header, "_") || strings.HasPrefix(header, "meta"+p.tool.separator) ||
		slices.Contains([]string{p.tool.key, p.tool.parentKey, p.tool.state, "SubmissionDate", "rootUuid"}, header)
}

// findParent tells a repeat within a repeat from one of the form itself.
func (p *formPart) findParent(form []*formPart) {
	p.parent = form[0]
	for _, other := range form[1:] {
		if other == p || other.descendsFrom(p) {
			continue
		}
		// Kobo names the parent, in full, where a sheet's name is cut to 31 characters.
		const cutName = 28
		name := p.firstValue("_parent_table_name")
		named := name == other.name || len(name) > len(other.name) && len(other.name) > cutName && strings.HasPrefix(name, other.name[:cutName])
		if key := repeatPath(p.firstValue(odk.parentKey)); named || key != "" && key == repeatPath(other.firstValue(odk.key)) {
			p.parent = other
		}
	}
}

func (p *formPart) descendsFrom(other *formPart) bool {
	return p.parent != nil && (p.parent == other || p.parent.descendsFrom(other))
}

// repeatPath turns ODK's key "uuid:7/fisher[2]/catch[1]" into "fisher/catch".
func repeatPath(key string) string {
	_, path, _ := strings.Cut(key, "/")
	steps := strings.Split(path, "/")
	for i, step := range steps {
		steps[i], _, _ = strings.Cut(step, "[")
	}
	return strings.Join(steps, "/")
}

// chain returns the tables from the submissions down to this one.
func (p *formPart) chain() []*formPart {
	if p.parent == nil {
		return []*formPart{p}
	}
	return append(p.parent.chain(), p)
}

// chooseRepeat returns the table whose rows are the lines: the one named, or else the only one that asks for any column.
func (f *File) chooseRepeat(form []*formPart, parts []*part, want Wanted) (*formPart, error) {
	for _, p := range form[1:] {
		p.findParent(form)
	}
	if want.Sheet != "" && len(parts) > 1 {
		named, err := f.namedPart(parts, want.Sheet)
		if at := slices.IndexFunc(form, func(p *formPart) bool { return p.part == named }); at >= 0 {
			return form[at], nil
		}
		return nil, err
	}
	var leaves []*formPart
	var names []string
	for _, p := range form[1:] {
		if p.asked > 0 && !slices.ContainsFunc(form, func(q *formPart) bool { return q.asked > 0 && q.descendsFrom(p) }) {
			leaves, names = append(leaves, p), append(names, p.name)
		}
	}
	if len(leaves) > 1 {
		return nil, phrase.Refuse(codeSheet, "sheet.which_repeat", "file", f.Name, "sheets", names)
	}
	return append(leaves, form[0])[0], nil
}

// submissionID gives the id that a submission keeps from one export to the next.
func (p *formPart) submissionID(cells []string) string {
	var id string
	for _, header := range p.tool.ids {
		if at := p.at(header); at >= 0 {
			id = cmp.Or(id, cells[at])
		}
	}
	if p.tool == kobo { // rootUuid has a prefix that _uuid lacks
		return strings.TrimPrefix(id, "uuid:")
	}
	return id
}

func (p *formPart) isRejected(cells []string) bool {
	at := p.at(p.tool.state)
	return at >= 0 && cells[at] != "" && slices.Contains(p.tool.rejected, HeaderKey(cells[at]))
}
