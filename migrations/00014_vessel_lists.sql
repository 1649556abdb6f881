-- +goose Up

-- A vessel's records can be narrowed to a site or a sampler without reading each one.
DROP INDEX records_by_vessel;
CREATE INDEX records_by_vessel ON records (fishery, kind, vessel, date, id, site, author) WHERE current AND vessel IS NOT NULL;
