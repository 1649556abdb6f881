package web

import (
	"net/http"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports/words"
)

// runBodyLimit leaves room for a table of some hundreds of thousands of rows in a call to the API, which is read into memory.
const runBodyLimit = 32 << 20

func assessmentRoutes() []route {
	const needs = logbook.RunAssessments
	menu := menuEntry{label: "assessments.title", icon: "bars", group: menuAnalysis, order: 10}
	return []route{
		{method: http.MethodGet, path: "/f/:code/assessments", needs: needs, handle: listMethods, menu: menu},
		{method: http.MethodGet, path: "/f/:code/assessments/:method", needs: needs, handle: showMethodForm},
		{method: http.MethodPost, path: "/f/:code/assessments/:method", needs: needs, handle: submitMethodForm, bodyLimit: uploadBodyLimit},
		{method: http.MethodGet, path: "/f/:code/assessments/:method/templates/:table", needs: needs, handle: downloadBlankTable},
	}
}

type questionView struct {
	Question assessment.Question
	Methods  []methodCard
}

type methodCard struct {
	runs.Readiness
	Title, About string
	// Status is the end of a catalogue key.
	Status string
	Tone   tone
	Typing []string
}

func listMethods(r *request) error {
	all, err := r.book.Readiness(r.ctx, r.fishery)
	if err != nil {
		return err
	}
	var groups []questionView
	for _, question := range assessment.Questions() {
		group := questionView{Question: question}
		for _, ready := range all {
			if ready.Method.Question == question {
				group.Methods = append(group.Methods, r.methodCard(ready))
			}
		}
		if group.Methods != nil {
			groups = append(groups, group)
		}
	}
	return r.render("assessments", groups)
}

func (r *request) methodCard(ready runs.Readiness) methodCard {
	m := ready.Method
	card := methodCard{Readiness: ready, Title: r.words.MethodTitle(m), About: r.words.MethodAbout(m), Status: "ready", Tone: toneGood}
	switch {
	case ready.Missing != nil:
		card.Status, card.Tone = "needs_data", toneCaution
		return card
	case !ready.HasData:
		card.Status, card.Tone = "from_options", ""
	}
	for _, name := range ready.ToType {
		label, _ := r.words.Label(m, words.OptionLabel, name)
		card.Typing = append(card.Typing, label)
	}
	return card
}

// chosenMethod returns the method that the path names.
func (r *request) chosenMethod() (*assessment.Method, error) {
	m, err := catalog.Find(r.param("method"))
	if err != nil {
		return nil, notFound()
	}
	return m, nil
}

func downloadBlankTable(r *request) error {
	m, err := r.chosenMethod()
	if err != nil {
		return err
	}
	spec, ok := m.Table(r.param("table"))
	if !ok {
		return notFound()
	}
	blank := assessment.NewTable()
	for _, column := range spec.Columns {
		blank.Columns = append(blank.Columns, column.Name)
	}
	return r.downloadCSV(m.Name+"-"+spec.Name+".csv", blank)
}
