package web

import (
	"fmt"
	"html/template"
	"io/fs"
	"path"
	"strings"
	"sync"

	"github.com/catchbook/catchbook/reports/messages"
	"github.com/catchbook/catchbook/reports/words"
	"github.com/catchbook/catchbook/web/internal/assets"
)

// templateFuncs returns the funcs that templates may call, in one language.
func templateFuncs(p *words.Printer, static *assets.Set) template.FuncMap {
	return template.FuncMap{
		"t":         p.T,   // {{t "key" "name" value}}
		"say":       p.Say, // a phrase.Phrase
		"list":      p.List,
		"integer":   func(n int) string { return p.Fixed(float64(n), 0) },
		"fixed":     p.Fixed,
		"shortDate": p.ShortDate,
		"dayMonth":  p.DayAndMonth,
		"month":     p.Month,
		"moment":    p.Moment,
		"path":      pathOf,     // {{path "users" .Name}}, each segment escaped
		"static":    static.URL, // {{static "name.js"}}
		"notice":    func(t tone, text string) notice { return notice{Tone: t, Text: text} },
		"link":      func(url, label string) link { return link{URL: url, Label: label} },
		"empty":     newEmptyState,
	}
}

// emptyState is the data of the partial "empty": {{template "empty" empty TITLE TEXT URL LABEL}}, the last two optional.
type emptyState struct{ Title, Text, URL, Action string }

func newEmptyState(title, text string, urlAndAction ...string) emptyState {
	e := emptyState{Title: title, Text: text}
	if len(urlAndAction) == 2 {
		e.URL, e.Action = urlAndAction[0], urlAndAction[1]
	}
	return e
}

// pageSets holds each page's template by language and name, parsed when it is first wanted.
type pageSets map[[2]string]func() (*template.Template, error)

func newPageSets(static *assets.Set) pageSets {
	sets := pageSets{}
	pages, _ := fs.Glob(files, "templates/*.html") // the pattern is sound
	for _, language := range messages.Languages() {
		for _, file := range pages {
			name := strings.TrimSuffix(path.Base(file), ".html")
			sets[[2]string{language, name}] = sync.OnceValues(func() (*template.Template, error) {
				return template.New(name+" page").Funcs(templateFuncs(words.For(language).OnPage(), static)).
					ParseFS(files, "templates/partials/*.html", file)
			})
		}
	}
	return sets
}

func (sets pageSets) find(language, name string) (*template.Template, error) {
	parse, found := sets[[2]string{language, name}]
	if !found {
		return nil, fmt.Errorf("no template %q", name)
	}
	return parse()
}
