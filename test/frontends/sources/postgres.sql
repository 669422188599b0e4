CREATE EXTENSION btree_gist; CREATE EXTENSION citext; CREATE EXTENSION hstore; CREATE EXTENSION ltree;
CREATE TYPE mood AS ENUM ('sad', 'calm', 'glad');
CREATE TYPE postal AS (street text, city text, zip varchar(8));
CREATE DOMAIN percentage AS numeric(5, 2) CHECK (VALUE BETWEEN 0 AND 100);
CREATE TABLE kinds (
  id serial PRIMARY KEY, email citext UNIQUE, label name, letter "char", mood mood, moods mood[], tags text[], scores int4[], address postal,
  share percentage, price money, big numeric(38, 18), hundreds numeric(3, -2), tiny numeric(2, 4), ratio float4, object oid,
  ip inet, network cidr, mac macaddr, mac8 macaddr8, bits bit(5), more_bits varbit(9), document xml, search tsvector, query tsquery,
  tree ltree, json_path jsonpath, lsn pg_lsn, attributes hstore, details jsonb, preferences json, at timestamptz, opens timetz,
  span interval, days interval day, brief interval CHECK (brief < '5 minutes'), spot point, area polygon, ring circle, bounds box,
  numbers int4range, dates daterange, hours tstzmultirange);
CREATE TABLE unique_kinds (
  ip inet UNIQUE, mood mood UNIQUE, bits bit(4) UNIQUE, details jsonb UNIQUE, tags text[] UNIQUE, address postal UNIQUE,
  opens time UNIQUE, span interval UNIQUE, search tsvector UNIQUE, attributes hstore UNIQUE);
CREATE TABLE documents (
  body jsonb CHECK (body ? 'title' AND body ->> 'state' IN ('draft', 'live')), count jsonb CHECK (jsonb_typeof(count) = 'number'),
  name jsonb CHECK (jsonb_typeof(name) = 'string'));
CREATE TABLE bookings (room int NOT NULL, starts_at timestamptz NOT NULL, ends_at timestamptz NOT NULL, EXCLUDE USING gist (room WITH =, tstzrange(starts_at, ends_at) WITH &&));
CREATE TABLE leases (during daterange NOT NULL, EXCLUDE USING gist (during WITH &&));
CREATE TABLE readings (taken_on date NOT NULL, temperature real) PARTITION BY RANGE (taken_on);
CREATE TABLE readings_2021 PARTITION OF readings FOR VALUES FROM ('2021-01-01') TO ('2022-01-01');
CREATE TABLE hens (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, egg_id int NOT NULL);
CREATE TABLE eggs (id int PRIMARY KEY, hen_id int NOT NULL REFERENCES hens);
ALTER TABLE hens ADD FOREIGN KEY (egg_id) REFERENCES eggs;
