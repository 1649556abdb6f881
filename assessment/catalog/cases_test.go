package catalog_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
)

var casesFolder = flag.String("cases", "../../testdata/cases", "the folder of reference cases to run")

// referenceCase is one run of a method and what it must give; testdata/README.md describes the format.
type referenceCase struct {
	Method  string
	Source  string
	Data    map[string]string
	Options map[string]optionText
	Expect  []expectation
	Error   string

	path   string
	tables map[string]*assessment.Table
	// outcome runs the case as it stands, once for all the tests, which must not change the result.
	outcome func() (*assessment.Result, error)
}

// optionText is an option's JSON value as it would be typed.
type optionText string

func (o *optionText) UnmarshalJSON(data []byte) error {
	var cells []assessment.Cell
	if data[0] != '[' {
		data = slices.Concat([]byte("["), data, []byte("]"))
	}
	err := json.Unmarshal(data, &cells)
	*o = optionText(assessment.Setting{Values: cells}.String())
	return err
}

func (c referenceCase) name() string { return strings.TrimSuffix(filepath.Base(c.path), ".json") }

// request copies the case's tables, so that the caller may change them.
func (c referenceCase) request() assessment.Request {
	req := assessment.Request{Tables: map[string]*assessment.Table{}, Options: map[string]string{}}
	for name, value := range c.Options {
		req.Options[name] = string(value)
	}
	for name, table := range c.tables {
		req.Tables[name] = assessment.NewTable(table.Columns...)
		for _, row := range table.Rows {
			req.Tables[name].Rows = append(req.Tables[name].Rows, slices.Clone(row))
		}
	}
	return req
}

// fewRepeats holds, for each option that only repeats work, a value that still does each part of it.
var fewRepeats = map[string]int{"bootstrap": 20, "draws": 50, "ess": 100, "retro": 1, "simulations": 300}

// briefRequest is the case's request with fewer repeats, for tests that do not need its expected values.
// It reports whether that changed anything.
func (c referenceCase) briefRequest(m *assessment.Method) (req assessment.Request, changed bool) {
	req = c.request()
	for _, o := range m.Options {
		asked, _ := strconv.Atoi(cmp.Or(req.Options[o.Name], o.Default))
		if few, repeats := fewRepeats[o.Name]; repeats && asked > few {
			req.Options[o.Name], changed = strconv.Itoa(few), true
		}
	}
	return req, changed
}

func readCase(path string) (referenceCase, error) {
	c := referenceCase{path: path, tables: map[string]*assessment.Table{}}
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, &c)
	}
	if err != nil {
		return c, err
	}
	if c.Source == "" || (c.Error == "") == (len(c.Expect) == 0) {
		return c, errors.New("a case needs a source, and either expect or error")
	}
	for name, file := range c.Data {
		if c.tables[name], err = readTable(filepath.Join(filepath.Dir(path), file)); err != nil {
			return c, err
		}
	}
	m, err := catalog.Find(c.Method)
	c.outcome = sync.OnceValues(func() (*assessment.Result, error) { return m.Run(context.Background(), c.request()) })
	return c, err
}

func readTable(path string) (*assessment.Table, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, errors.Join(fmt.Errorf("%s is not a table", path), err)
	}
	return &assessment.Table{Columns: rows[0], Rows: rows[1:]}, nil
}

var allCases = sync.OnceValues(func() (map[string][]referenceCase, error) {
	cases := map[string][]referenceCase{}
	return cases, filepath.WalkDir(*casesFolder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".json" {
			return err
		}
		c, err := readCase(path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		cases[c.Method] = append(cases[c.Method], c)
		return nil
	})
})

// readCases returns every case in the folder, by method.
func readCases(t testing.TB) map[string][]referenceCase {
	t.Helper()
	cases, err := allCases()
	if err != nil {
		t.Fatal(err)
	}
	return cases
}

// eachMethod runs a subtest for every method that has cases.
func eachMethod(t *testing.T, test func(*testing.T, *assessment.Method, []referenceCase)) {
	t.Helper()
	for name, cases := range readCases(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m, err := catalog.Find(name)
			if err != nil {
				t.Fatal(err)
			}
			test(t, m, cases)
		})
	}
}

func TestReferenceCases(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *assessment.Method, cases []referenceCase) {
		for _, c := range cases {
			t.Run(c.name(), func(t *testing.T) {
				result, err := c.outcome()
				if phrase.CodeOf(err) != c.Error || c.Error == "" && err != nil {
					t.Fatalf("got error %v, want %q", err, c.Error)
				}
				for _, e := range c.Expect {
					for _, miss := range e.misses(result) {
						t.Error(miss)
					}
				}
				for _, fault := range slices.Concat(contractFaults(m, c.request(), result, err), storageFaults(result)) {
					t.Error(fault)
				}
			})
		}
	})
}

func TestEveryMethodHasACaseThatItAnswers(t *testing.T) {
	cases := readCases(t)
	for _, m := range catalog.All() {
		if !slices.ContainsFunc(cases[m.Name], func(c referenceCase) bool { return c.Error == "" }) {
			t.Errorf("%s has no reference case with expected values", m.Name)
		}
	}
}
