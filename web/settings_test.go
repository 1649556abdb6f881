package web

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/settings"
)

// settingsForm returns a section's form as it stood in the first version, with some boxes changed.
func (s *site) settingsForm(name, changes string) (string, url.Values) {
	for _, section := range settings.Sections() {
		if section.Name == name {
			values := section.Values(s.fishery)
			for path, typed := range typedForm("base=1&" + changes) {
				values[path] = typed
			}
			return fisheryURL(s.fishery, "settings", name), values
		}
	}
	s.t.Fatalf("no section %q", name)
	return "", nil
}

func (s *site) storedFishery() *logbook.Fishery {
	f, err := s.store.Fishery(s.t.Context(), s.fishery.Code)
	if err != nil {
		s.t.Fatal(err)
	}
	return f
}

func TestASettingsFormSavedUntouchedChangesNothing(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"glovers", "kenya"} {
		s := newSite(t, name)
		admin := s.as(logbook.Admin)
		for _, section := range settings.Sections() {
			admin.post(s.settingsForm(section.Name, "why=")).want(http.StatusOK, "The settings are saved")
		}
		if versions, err := s.store.FisheryHistory(t.Context(), s.fishery.Code); err != nil || len(versions) != 1 {
			t.Errorf("%s has %d versions, %v: %s", name, len(versions), err, cmp.Diff(s.fishery, s.storedFishery()))
		}
	}
}

func TestAStaleSettingsFormCannotUndoAnothersChange(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	admin := s.as(logbook.Admin)
	admin.post(s.settingsForm("limits", "limits.min_carapace_mm=82.5&why=New law")).want(http.StatusOK)
	admin.post(s.settingsForm("limits", "limits.bag=7&limits.closed_areas=North\r\nSouth&limits.protect_berried=true")).want(http.StatusOK)
	admin.post(s.settingsForm("limits", "limits.min_carapace_mm=80")).want(http.StatusConflict, "New law", `value="80"`, `value="7"`)
	if diff := cmp.Diff(logbook.Limits{MinCarapaceMM: 82.5, Bag: 7, ProtectBerried: true, ClosedAreas: []string{"North", "South"}}, s.storedFishery().Limits); diff != "" {
		t.Error(diff)
	}
	manager := s.as(logbook.Manager)
	manager.post(s.settingsForm("targets", "targets[1].remove=true&targets[2].count=0")).want(http.StatusUnprocessableEntity, `id="targets[2].count-error"`)
	manager.post(s.settingsForm("targets", "targets[1].remove=true&targets[3].kind=shifts&targets[3].count=8")).want(http.StatusOK)
	manager.post(s.settingsForm("targets", "targets[1].count=300")).want(http.StatusConflict)
	if got := s.storedFishery().Targets; len(got) != 2 || got[0].Count != 240 || got[1] != (logbook.Target{Kind: "shifts", Per: "month", Count: 8}) {
		t.Errorf("the targets are %+v", got)
	}
	manager.get("/f/glovers/settings/history").want(http.StatusOK, "Smallest legal size", "82.5", "Changed by manager")
	manager.get("/f/glovers/settings/file").want(http.StatusOK, "min_carapace_mm = 82.5")
}

func TestEveryKindOfSettingCanBeChangedOnItsForm(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	admin := s.as(logbook.Admin)
	admin.post(s.settingsForm("general", "season.opens=07&season.opens.day=01&confidential_below=0")).want(http.StatusOK)
	admin.post(s.settingsForm("gears", "gears[3].code=trap&gears[3].effort=traps&gears[2].index=true")).want(http.StatusOK)
	admin.post(s.settingsForm("forms", "forms[2].name=claw&forms[2].slope=0")).want(http.StatusUnprocessableEntity, `id="forms[2].slope-error"`)
	admin.post(s.settingsForm("forms", "forms[2].name=claw&forms[2].slope=4")).want(http.StatusOK)
	admin.post(s.settingsForm("biology", "biology.t0=-0.5&biology.carapace_from_tail.slope=&biology.carapace_from_tail.intercept_mm=")).want(http.StatusOK)
	admin.post(s.settingsForm("quota", "rule.abundance=48.000")).want(http.StatusUnprocessableEntity, "no mark between the thousands")
	admin.post(s.settingsForm("quota", "rule.checkpoints=3, 6")).want(http.StatusOK)
	admin.post("/f/glovers/settings/seasons/2012/season_quota", typedForm("base=1&seasons.2012.quota=26000")).want(http.StatusOK, "Quota 26,000")
	admin.post("/f/glovers/settings/seasons/2012/season_dates", typedForm("base=1&seasons.2012.closes=2013-01-31")).want(http.StatusOK)
	f := s.storedFishery()
	if season := f.Season(2012); season.Opens.String() != "2012-07-01" || season.Closes.String() != "2013-01-31" || *season.Quota != 26000 ||
		*f.ConfidentialBelow != 0 || len(f.Gears) != 3 || !f.Gears[1].IsIndex() || f.Forms["claw"].Slope != 4 ||
		*f.Biology.T0 != -0.5 || f.Biology.CarapaceFromTail != nil || !cmp.Equal(f.Rule.Checkpoints, []int{3, 6}) {
		t.Errorf("the settings differ by %s", cmp.Diff(s.fishery, f))
	}
	admin.get("/f/glovers/settings/history").want(http.StatusOK, "Season 2012-13: Quota for the season", "July")
}
