package age_test

import (
	"encoding/csv"
	"os"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/age"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func TestHeldRoundsThatRunAwayDoNotBlameTheData(t *testing.T) {
	req := assessment.Request{Tables: map[string]*assessment.Table{}, Options: map[string]string{
		"m": "0.34", "plus_group": "false", "retro": "0", "separable_years": "3", "reference_age": "10", "last_selectivity": "0.5",
	}}
	for name, file := range map[string]string{"catch": "catch-at-age", "ages": "ica-biology", "indices": "indices", "index_info": "index-info"} {
		text, err := os.ReadFile("../../testdata/data/florida-" + file + ".csv")
		if err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		req.Tables[name] = &assessment.Table{Columns: rows[0], Rows: rows[1:]}
	}
	if _, err := age.ICAMethod.Run(t.Context(), req); err != nil {
		t.Fatalf("the joint fit is refused: %v", err)
	}
	req.Options["early_years"] = "held"
	if _, err := age.ICAMethod.Run(t.Context(), req); phrase.CodeOf(err) != "not_identifiable" || !strings.Contains(err.Error(), "ica.advice.held") {
		t.Errorf("got %v", err)
	}
}
