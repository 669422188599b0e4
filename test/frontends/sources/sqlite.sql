CREATE TABLE loose (id INTEGER PRIMARY KEY AUTOINCREMENT, price, name, created_at, zzz, level CHECK (level > 3), code CHECK (length(code) = 4));
CREATE TABLE strings (zip STRING, phone STRING, city STRING, last4 STRING(4), name TEXT COLLATE NOCASE UNIQUE, shout AS (upper(name)), lost REFERENCES nowhere);
CREATE TABLE documents (body TEXT CHECK (json_valid(body)), settings JSON CHECK (json_extract(settings, '$.mode') IN ('a', 'b')), done BIT, year YEAR, at DATETIME);
