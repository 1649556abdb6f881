package web

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

func TestAFileIsImportedAndUndoneInABrowser(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	path := filepath.Join(t.TempDir(), "july.csv")
	if err := os.WriteFile(path, []byte(officeFile), 0o600); err != nil {
		t.Fatal(err)
	}
	p := s.browse(logbook.Manager, browsertest.Phone)
	p.Go(importsPath)
	p.Attach("#file", path)
	p.Follow("#send")
	p.WaitText("#mapping", "Bugs")
	p.Screenshots("import-unmapped")
	for selector, column := range map[string]string{"#column-0": "date", "#column-1": "vessel", "#column-2": "kept", "#column-3": "weight_kg", "#date_order": "dmy"} {
		p.Choose(selector, column)
	}
	p.Fill("#missing", "-999")
	p.Follow("#check")
	p.WaitText("#preview", "Peña")
	p.Screenshots("import-checked")
	if name, content := p.Download("#rejected"); name != "july-rejected.csv" || !bytes.Contains(content, []byte("-3")) {
		t.Errorf("%s holds %s", name, content)
	}
	p.Click("#skip_bad")
	p.Follow("#commit")
	p.WaitText("#result h2", "Imported")
	s.wantLogs(2)
	p.Fill("#reason", "Wrong month")
	p.Follow("#undo")
	p.Screenshots("import-undo")
	p.Follow("#confirm")
	s.wantLogs(0)
	p.Go(importsPath)
	p.WaitText("#past", "Undone")
	p.Screenshots("imports")
	p.Go("/f/glovers/logbook?show=withdrawn")
	p.Screenshots("import-list")
	p.Follow("#records a")
	p.WaitText("#origin", "july.csv, row 3")
	p.Screenshots("import-record")
}
