package web

import (
	"net/http"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/confidential"
	"github.com/catchbook/catchbook/reports"
)

// isPublic reports whether figures must be withheld from the user. Every route that needs only ReadTotals must ask.
func (r *request) isPublic() bool {
	return !r.user.Can(logbook.ReadAllRecords) && confidential.For(r.fishery).Hides(1)
}

func (r *request) publicStatus() (*analysis.PublicStatus, logbook.Date, error) {
	season, asOf, err := r.when()
	if err != nil {
		return nil, 0, err
	}
	s, err := r.analyst.PublicStatus(r.ctx, r.fishery, season, asOf)
	return s, asOf, err
}

func getPublicStatus(r *request) error {
	s, _, err := r.publicStatus()
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, reports.PublicStatusJSON(r.words, s))
}

func downloadPublicBulletin(r *request) error {
	s, _, err := r.publicStatus()
	if err != nil {
		return err
	}
	return r.downloadDocument(reports.PublicBulletinFileName(s), reports.PublicBulletin(r.words, s))
}
