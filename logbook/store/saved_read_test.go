package store_test

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/recordjson"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/transfer"
)

// exports returns each kind's export, by the name of its file.
func (o *office) exports() map[string]string {
	files := map[string]string{}
	for _, kind := range logbook.Kinds() {
		var text strings.Builder
		sure(transfer.Export(o.ctx, &text, sheet.CSV, o.s, o.f, store.Filter{Kind: kind}))
		files["sim-"+kind.Name+".csv"] = text.String()
	}
	return files
}

// holdings is what no export holds, as JSON, by a name for each thing.
type holdings map[string]json.RawMessage

// add takes only values whose JSON is itself stored or published, so that renaming a field of ours changes nothing.
func (h holdings) add(name string, values ...any) { h[name] = sure(json.Marshal(values)) }

func digest(content []byte) string {
	return fmt.Sprintf("%d bytes, %x", len(content), sha256.Sum256(content))
}

func (o *office) holdings() holdings {
	h := holdings{}
	for _, read := range []func(holdings){o.readUsers, o.readRecords, o.readImports, o.readManagement, o.readSampling, o.readAssessments, o.readReports} {
		read(h)
	}
	return h
}

// stillSaid returns a stored phrase's key and arguments. Its words may change, but it must have some.
func (o *office) stillSaid(p phrase.Phrase) string {
	if said := english.Say(p); strings.Contains(said, "⟦") {
		o.t.Errorf("a stored phrase has no message: %s", said)
	}
	return p.String()
}

func (o *office) readUsers(h holdings) {
	for _, u := range sure(o.s.Users(o.ctx)) {
		h.add("user "+u.Name, u)
	}
	h.add("user of the password", sure(o.s.CheckPassword(o.ctx, "admin", savedPassword)).Name)
	user, token, err := o.s.Identify(o.ctx, store.Token, o.token)
	surely(err)
	h.add("user of the token", user, token.Label, token.Created)
	trail := sure(o.s.Audit(o.ctx, -1))
	for i, entry := range trail {
		h.add(fmt.Sprintf("audit %02d", len(trail)-i), o.stillSaid(entry.What), entry.Change)
	}
}

func (o *office) readRecords(h holdings) {
	for _, kind := range logbook.Kinds() {
		records := sure(o.s.Records(o.ctx, o.f, store.Filter{Kind: kind, States: logbook.States()}))
		h.add("records "+kind.Name, len(records))
		for i, latest := range records {
			if i > 0 && latest.State == logbook.Withdrawn { // one stands for them all
				continue
			}
			for _, v := range sure(o.s.History(o.ctx, o.f, kind, latest.ID)) {
				twin := sure(o.s.CopyOf(o.ctx, o.f, &v.Record))
				h.add(fmt.Sprint("record ", kind.Name, " ", v.ID, " version ", v.Number),
					sure(recordjson.Encode(o.f, v, o.stillSaid)), v.Source.Import, v.Source.Row, twin)
			}
		}
	}
	for _, v := range sure(o.s.ReturnedTo(o.ctx, o.f, "sampler")) {
		h.add("returned "+v.ID, v.Verdict)
	}
	for _, register := range logbook.Registers() {
		for _, e := range sure(o.s.RegisterEntries(o.ctx, o.f, register)) {
			h.add(fmt.Sprint("register ", register, " ", e.Name), e.Aliases, e.Records, e.Last)
		}
	}
}

func (o *office) readImports(h holdings) {
	for _, i := range sure(o.s.Imports(o.ctx, o.f)) {
		h.add(fmt.Sprint("import ", i.ID), i)
	}
	_, upload := o.upload()
	status := upload.Status()
	surely(status.Err)
	// The file has no ids, so its rows are unchanged only if they still lead to the ids that they were given.
	h.add("import uploaded again", status.Remembered, status.Choices, status.Report.ImportCounts)
}

func (o *office) readManagement(h holdings) {
	loaded := string(sure(json.Marshal(o.f)))
	surely(o.f.Check().Err())
	if checked := string(sure(json.Marshal(o.f))); checked != loaded {
		o.t.Errorf("the stored settings lack a default:\n%s\n%s", loaded, checked)
	}
	for _, v := range sure(o.s.FisheryHistory(o.ctx, o.f.Code)) {
		h.add(fmt.Sprint("settings ", v.Number), v.Fishery, v.Change)
	}
	for _, d := range sure(o.s.AllDecisions(o.ctx, o.f)) {
		h.add(fmt.Sprint("decision ", d.ID), d)
	}
	_, err := o.s.Review(o.ctx, o.f, []store.Seen{{Kind: logbook.Logs, ID: "L1", Version: 1}}, logbook.Excluded, by("manager", "Too late"))
	h.add("locks", sure(o.s.Locks(o.ctx, o.f)), phrase.CodeOf(err))
	for name := range o.f.Seasons {
		if plan := sure(o.planner.Adoption(o.ctx, o.f, sure(o.f.ParseSeason(name)))); plan != nil {
			h.add("plan "+name, plan, plan.Change, plan.Superseded)
		}
	}
}

func (o *office) readSampling(h holdings) {
	for _, kind := range []*logbook.Kind{logbook.Cards, logbook.Shifts} {
		h.add("frames "+kind.Name, sure(o.s.Frames(o.ctx, o.f, kind)))
	}
	for _, id := range []string{"1", "2"} {
		h.add("schedule "+id, sure(o.analyst.Schedule(o.ctx, o.f, id)).Schedule)
	}
}

func (o *office) readAssessments(h holdings) {
	for _, listed := range sure(o.book.List(o.ctx, o.f, store.RunFilter{})) {
		run, name := sure(o.book.Get(o.ctx, o.f, listed.ID)), fmt.Sprint("run ", listed.ID)
		h.add(name, run.Method, run.Name, run.State, run.By, run.At, run)
		result := run.Shown()
		h.add(name+" result", result.Estimates, o.stillSaid(result.Summary))
		for _, table := range result.Tables {
			h.add(name+" result "+table.Name, table.Columns, digest(sure(json.Marshal(table.Rows))))
		}
		for input, table := range sure(o.book.Tables(o.ctx, o.f, run)) {
			h.add(name+" input "+input, table.Columns, digest(sure(json.Marshal(table.Rows))))
		}
	}
	for _, latest := range sure(o.s.AnnualTables(o.ctx, o.f)) {
		for _, table := range sure(o.s.AnnualVersions(o.ctx, o.f, latest.Name, -1)) {
			h.add(fmt.Sprint("annual table ", table.Name, " ", table.Version), table, table.Change)
		}
	}
}

func (o *office) readReports(h holdings) {
	setup := sure(o.press.Setup(o.ctx, o.f, 2011))
	h.add("report set-up", setup.Version, setup.Outline, digest(setup.Logo.Picture), setup.Change)
	issue := sure(o.press.Find(o.ctx, o.f, 2011, 0))
	h.add("report issue", issue.Number, issue.AsOf, issue.Change)
	for _, edition := range []string{"full", "public"} {
		for _, language := range []string{"en", "es"} {
			c := sure(o.s.ReportCopy(o.ctx, o.f, issue, edition, language))
			h.add("report issue "+edition+" "+language, c.Edition, c.Language, digest(c.PDF), digest([]byte(c.Page)))
		}
	}
}
