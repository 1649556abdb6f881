package web

import (
	"net/url"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/transfer"
)

// downloadExport sends the records that the list shows under the same filters.
func downloadExport(format sheet.Format) func(*request) error {
	return func(r *request) error {
		filters := r.newForm(r.QueryParams())
		filter, err := r.readable(r.listFilter(filters))
		if err != nil {
			return err
		}
		for _, name := range filterNames {
			if why := filters.Errors[name]; why != "" {
				return &phrase.Refusal{Code: codeBadRequest, Text: phrase.Plain(why)}
			}
		}
		filter.NewestFirst = false
		name := r.fishery.Code + "-" + filter.Kind.Name + "-" + r.fishery.Today().String() + "." + string(format)
		_, err = transfer.Export(r.ctx, r.attachment(name, format.MediaType()), format, r.store, r.fishery, filter)
		return err
	}
}

// ExportURL returns the address of the list as a file.
func (page *listPage) ExportURL(format string) string {
	return (&url.URL{RawQuery: page.Filters.Values.Encode(), Opaque: fisheryURL(page.Fishery, page.Kind.Name, "export."+format)}).String()
}

func downloadBlank(format sheet.Format) func(*request) error {
	return func(r *request) error {
		name := r.fishery.Code + "-" + r.route.kind.Name + "-template." + string(format)
		return transfer.Template(r.attachment(name, format.MediaType()), format, r.fishery, r.route.kind, r.words.Say)
	}
}

func downloadArchive(r *request) error {
	name := r.fishery.Code + "-" + r.fishery.Today().String() + ".zip"
	_, err := transfer.Archive(r.ctx, r.attachment(name, "application/zip"), r.store, r.fishery, r.words.Say)
	return err
}
