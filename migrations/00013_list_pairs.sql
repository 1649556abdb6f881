-- +goose Up

-- A sampler's records at one site, without passing over everyone else's.
CREATE INDEX records_by_author_site ON records (fishery, kind, author, site, date, id) WHERE current AND site IS NOT NULL;
DROP INDEX records_by_site;
CREATE INDEX records_by_site ON records (fishery, kind, site, date, id) WHERE current AND site IS NOT NULL;

-- Flagged records are few, so their index can afford to answer the other filters too.
DROP INDEX records_flagged;
CREATE INDEX records_flagged ON records (fishery, kind, date, id, site, author, state) WHERE current AND flags IS NOT NULL;
