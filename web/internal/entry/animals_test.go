package entry

import (
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
)

var typedAnimals = map[string]string{
	"m82": "carapace=82 sex=male", "82 F b": "carapace=82 sex=female berried=true", "H T 140,5": "tail=140.5 sex=female",
	"l250 x3": "total=250 count=3", "82": "carapace=82", "c82": "carapace=82", "cl82": "",
	"": "", "m": "", "mf82": "", "82 91": "", "tl82": "", "82mm": "", "-82": "", "8.2.1": "", "x3": "",
}

func TestAnAnimalIsReadOnlyIfItsLineHasOneMeaning(t *testing.T) {
	for text, want := range typedAnimals {
		row, readable := readAnimal(text, logbook.ColCarapace)
		var got []string
		for _, cell := range row {
			got = append(got, string(cell.Column)+"="+cell.Text)
		}
		if strings.Join(got, " ") != want || readable != (want != "") {
			t.Errorf("%q is read as %q, want %q", text, got, want)
		}
	}
}

func FuzzReadAnimal(f *testing.F) {
	for text := range typedAnimals {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		row, _ := readAnimal(text, logbook.ColCarapace)
		for i, cell := range row {
			if cell.Text == "" || row[:i].Cell(cell.Column) != nil {
				t.Errorf("%q is read as %v", text, row)
			}
		}
	})
}
