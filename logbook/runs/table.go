package runs

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/checksum"
)

// Keep stores a table and returns its digest, by which a [Source] can name it.
// One that no run comes to use is dropped after some days.
func (b *Book) Keep(ctx context.Context, f *logbook.Fishery, t *assessment.Table) (digest string, err error) {
	content, digest, err := pack(t)
	if err != nil {
		return "", err
	}
	return digest, b.store.PutRunTable(ctx, f, digest, content)
}

// Table returns the table stored under a digest.
func (b *Book) Table(ctx context.Context, f *logbook.Fishery, digest string) (*assessment.Table, error) {
	content, err := b.store.RunTable(ctx, f, digest)
	if err != nil {
		return nil, err
	}
	t := &assessment.Table{}
	return t, unpack(content, t)
}

// Tables returns the tables that a saved run was given, by name.
func (b *Book) Tables(ctx context.Context, f *logbook.Fishery, r *Run) (tables map[string]*assessment.Table, err error) {
	tables = map[string]*assessment.Table{}
	for _, in := range r.Inputs {
		if tables[in.Table], err = b.Table(ctx, f, in.Digest); err != nil {
			return nil, err
		}
	}
	return tables, nil
}

func pack[T any](value T) (content []byte, digest string, err error) {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	digest, err = checksum.Write(zip, value)
	err = errors.Join(err, zip.Close())
	return packed.Bytes(), digest, err
}

func unpack[T any](content []byte, into *T) error {
	zip, err := gzip.NewReader(bytes.NewReader(content))
	if err != nil {
		return err
	}
	text, err := io.ReadAll(zip) // to the end, where the checksum is
	if err != nil {
		return err
	}
	return json.Unmarshal(text, into)
}
