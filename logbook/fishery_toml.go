package logbook

import (
	"bytes"
	"errors"
	"reflect"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// ParseFishery reads and checks a fishery's settings. What is wrong comes back as [Problems].
func ParseFishery(text []byte) (*Fishery, error) {
	// Notepad saves with a byte-order mark, in UTF-8 or UTF-16.
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), text)
	if err != nil {
		return nil, Problems{{Text: phrase.Say("settings.unreadable", "line", 1, "why", err.Error())}}
	}
	f := &Fishery{}
	if err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(f); err != nil {
		return nil, tomlProblems(err)
	}
	if problems := f.Check(); problems != nil {
		return nil, problems
	}
	return f, nil
}

// TOML returns the settings in the form that [ParseFishery] reads.
func (f *Fishery) TOML() ([]byte, error) { return toml.Marshal(f) }

func tomlProblems(err error) Problems {
	if strict, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		var problems Problems
		for i := range strict.Errors {
			line, _ := strict.Errors[i].Position()
			key := strict.Errors[i].Key()
			problems = append(problems, Problem{
				Field: strings.Join(key, "."),
				Text:  phrase.Say("settings.unknown", "line", line, "nearest", nearestSetting(key)),
			})
		}
		return problems
	}
	problem, line := Problem{}, 1
	if bad, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ = bad.Position()
		problem.Field = strings.Join(bad.Key(), ".")
	}
	why := strings.TrimPrefix(err.Error(), "toml: ")
	problem.Text = phrase.Say("settings.unreadable", "line", line, "why", why)
	if strings.HasPrefix(why, "cannot decode") || strings.HasPrefix(why, "cannot store") {
		problem.Text = phrase.Say("settings.wrong_type", "line", line)
	}
	return Problems{problem}
}

// nearestSetting returns the known name most like the first unknown part of a key.
func nearestSetting(key toml.Key) string {
	t := reflect.TypeFor[Fishery]()
	for _, part := range key {
		for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
			t = t.Elem()
		}
		if t.Kind() == reflect.Map {
			t = t.Elem()
			continue
		}
		if t.Kind() != reflect.Struct {
			break
		}
		var names []string
		var next reflect.Type
		for field := range t.Fields() {
			name, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
			if names = append(names, name); name == part {
				next = field.Type
			}
		}
		if next == nil {
			return phrase.Nearest(part, names)
		}
		t = next
	}
	return strings.Join(key, ".")
}
