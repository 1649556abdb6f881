package transfer

import (
	"archive/zip"
	"context"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
)

// archive is a fishery on its way into a ZIP file.
type archive struct {
	zip     *zip.Writer
	store   *store.Store
	fishery *logbook.Fishery
	say     func(phrase.Phrase) string
	// dictionary gains a row for each column that is written.
	dictionary [][]string
	rows       int
}

// Archive writes a whole fishery as a ZIP file that needs no Catchbook to read: its settings, the records of every kind,
// its registers, decisions and annual tables, and a data dictionary in the words that say gives. It returns the number of rows of records.
func Archive(ctx context.Context, w io.Writer, s *store.Store, f *logbook.Fishery, say func(phrase.Phrase) string) (rows int, err error) {
	a := &archive{zip: zip.NewWriter(w), store: s, fishery: f, say: say}
	for _, write := range []func(context.Context) error{
		a.writeSettings, a.writeRecords, a.writeRegisters, a.writeDecisions, a.writeFrames, a.writeAnnualTables, a.writeDictionary,
	} {
		if err := write(ctx); err != nil {
			return a.rows, err
		}
	}
	return a.rows, a.zip.Close()
}

func (a *archive) create(name string) (io.Writer, error) {
	return a.zip.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
}

func (a *archive) writeText(name string, text []byte) error {
	w, err := a.create(name)
	if err == nil {
		_, err = w.Write(text)
	}
	return err
}

func (a *archive) writeSettings(context.Context) error {
	settings, err := a.fishery.TOML()
	if err != nil {
		return err
	}
	readme := a.say(phrase.Say("archive.readme", "fishery", a.fishery.Name, "date", a.fishery.Today()))
	if err := a.writeText("README.txt", []byte(readme)); err != nil {
		return err
	}
	return a.writeText("fishery.toml", settings)
}

func (a *archive) writeRecords(ctx context.Context) error {
	for _, kind := range logbook.Kinds() {
		w, err := a.create(kind.Name + ".csv")
		if err != nil {
			return err
		}
		rows, err := Export(ctx, w, sheet.CSV, a.store, a.fishery, store.Filter{Kind: kind})
		if a.rows += rows; err != nil {
			return err
		}
		for _, entry := range dictionaryOf(a.fishery, kind, a.say) {
			a.dictionary = append(a.dictionary, append([]string{kind.Name + ".csv"}, entry...))
		}
		excluded := store.Filter{Kind: kind, States: []logbook.State{logbook.Excluded, logbook.Withdrawn}}
		if count, err := a.store.CountRecords(ctx, a.fishery, excluded); err != nil {
			return err
		} else if count == 0 {
			continue
		}
		a.dictionary = append(a.dictionary, []string{"excluded/" + kind.Name + ".csv", stateColumn, "", "", "", "", "excluded, withdrawn", a.say(phrase.Say("archive.state"))})
		if w, err = a.create("excluded/" + kind.Name + ".csv"); err != nil {
			return err
		}
		if _, err = Export(ctx, w, sheet.CSV, a.store, a.fishery, excluded); err != nil {
			return err
		}
	}
	return nil
}

// writeTable writes one of the small tables, whose columns are described by the messages "archive.NAME.COLUMN".
func (a *archive) writeTable(name, columns string, rows [][]string) error {
	header := strings.Fields(columns)
	for _, column := range header {
		table := name
		if strings.Contains(changeColumns+" ", " "+column+" ") {
			table = "change"
		}
		a.dictionary = append(a.dictionary, []string{name + ".csv", column, "", "", "", "", "", a.say(phrase.Say("archive." + table + "." + column))})
	}
	return a.writeCSV(name, header, rows)
}

func (a *archive) writeCSV(name string, header []string, rows [][]string) error {
	w, err := a.create(name + ".csv")
	if err != nil {
		return err
	}
	out, err := sheet.CSV.NewWriter(w, sheet.Layout{Header: header})
	if err != nil {
		return err
	}
	for _, cells := range rows {
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	return out.Close()
}

func (a *archive) writeRegisters(ctx context.Context) error {
	var rows [][]string
	for _, register := range logbook.Registers() {
		names, err := a.store.Names(ctx, a.fishery, register)
		if err != nil {
			return err
		}
		for _, name := range names {
			rows = append(rows, []string{string(register), name})
		}
	}
	return a.writeTable("registers", "register name", rows)
}

const changeColumns = " by at reason"

func changeCells(c logbook.Change) []string {
	return []string{c.By, c.At.UTC().Format(time.RFC3339), c.Why}
}

func (a *archive) writeDecisions(ctx context.Context) error {
	decisions, err := a.store.AllDecisions(ctx, a.fishery)
	if err != nil {
		return err
	}
	var rows [][]string
	for _, d := range decisions {
		var quota string
		if d.Action.SetsQuota() {
			quota = assessment.FormatNumber(d.Quota)
		}
		rows = append(rows, append([]string{strconv.Itoa(d.Season), d.Date.String(), string(d.Action), quota}, changeCells(d.Change)...))
	}
	return a.writeTable("decisions", "season date action quota"+changeColumns, rows)
}

func (a *archive) writeFrames(ctx context.Context) error {
	var rows [][]string
	for _, kind := range []*logbook.Kind{logbook.Cards, logbook.Shifts} {
		frames, err := a.store.Frames(ctx, a.fishery, kind)
		if err != nil {
			return err
		}
		for _, frame := range frames {
			var size string
			if frame.Size != nil {
				size = strconv.Itoa(*frame.Size)
			}
			rows = append(rows, append([]string{kind.Name, strconv.Itoa(frame.Year), frame.Stratum, size}, changeCells(frame.Change)...))
		}
	}
	return a.writeTable("frames", "kind year stratum size"+changeColumns, rows)
}

// writeAnnualTables writes the latest version of each annual table, under a number, and a list that names them.
func (a *archive) writeAnnualTables(ctx context.Context) error {
	tables, err := a.store.AnnualTables(ctx, a.fishery)
	if err != nil || len(tables) == 0 {
		return err
	}
	var list [][]string
	for i, t := range tables {
		name, data := "annual_"+strconv.Itoa(i+1)+"_"+string(t.Kind), t.Data()
		if err := a.writeCSV(name, data.Columns, data.Rows); err != nil {
			return err
		}
		list = append(list, append([]string{name + ".csv", t.Name, t.Unit, string(t.WeightUnit), t.Credit, strconv.Itoa(t.Version)}, changeCells(t.Change)...))
	}
	return a.writeTable("annual_tables", "file name unit weight_unit credit version"+changeColumns, list)
}

func (a *archive) writeDictionary(context.Context) error {
	return a.writeCSV("dictionary", append([]string{"file"}, dictionaryHeader...), a.dictionary)
}
