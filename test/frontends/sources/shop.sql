-- In the SQL that PostgreSQL and SQLite share. A table named held_… has rows before the run.
CREATE TABLE tenants (id integer PRIMARY KEY, name varchar(40) NOT NULL UNIQUE, slug varchar(20) NOT NULL UNIQUE, plan text, owner_id integer);
CREATE TABLE users (
  id integer PRIMARY KEY, tenant_id integer NOT NULL REFERENCES tenants, manager_id integer REFERENCES users,
  title text, first_name varchar(20) NOT NULL, last_name varchar(8) NOT NULL, suffix text, name text, username varchar(12) UNIQUE,
  email varchar(30) NOT NULL UNIQUE, gender char(1), birth_date date CHECK (birth_date < '2005-01-01'), age smallint CHECK (age >= 21),
  phone varchar(10), password_hash char(60), is_admin boolean NOT NULL, active char(1), last_login timestamp,
  created_at timestamp NOT NULL, updated_at timestamp, deleted_at timestamp, UNIQUE (tenant_id, id));
CREATE TABLE profiles (user_id integer PRIMARY KEY REFERENCES users, bio varchar(100), avatar_url text, website varchar(25), settings json, locale char(2));
CREATE TABLE addresses (
  id bigint PRIMARY KEY, user_id integer REFERENCES users, billing_street text, billing_city text, billing_zip varchar(5),
  shipping_street text, shipping_address_2 text, shipping_city varchar(12), shipping_state char(2), shipping_country char(2),
  latitude numeric(8, 5), longitude real);
CREATE TABLE countries (code char(2) PRIMARY KEY, name text NOT NULL UNIQUE, currency char(3) UNIQUE);
CREATE TABLE categories (id integer PRIMARY KEY, parent_id integer NOT NULL REFERENCES categories, title varchar(30) NOT NULL, slug text UNIQUE, position smallint UNIQUE);
CREATE TABLE products (
  sku varchar(9) PRIMARY KEY, category_id integer REFERENCES categories, name text NOT NULL, description text, size varchar(2),
  min_price numeric(6, 2), max_price numeric(6, 2) CHECK (max_price < 40), weight double precision, stock integer DEFAULT 0,
  space_used bigint, space_quota bigint, color char(7) UNIQUE, image bytea, token uuid UNIQUE, xyz varchar(3), manual text CHECK (length(manual) > 1200));
CREATE TABLE orders (
  id integer PRIMARY KEY, tenant_id integer NOT NULL REFERENCES tenants, user_id integer NOT NULL, number varchar(6) NOT NULL,
  status text NOT NULL CHECK (status IN ('open', 'paid', 'sent')), total numeric(10, 2) CHECK (total > 0), total_cents integer,
  created_at timestamp NOT NULL, ordered_at timestamp, paid_at timestamp, shipped_at timestamp, delivered_at timestamp,
  CHECK (delivered_at > shipped_at), CHECK (status <> 'open' OR paid_at IS NULL),
  UNIQUE (tenant_id, number), UNIQUE (tenant_id, id), FOREIGN KEY (tenant_id, user_id) REFERENCES users (tenant_id, id));
CREATE TABLE order_lines (order_id integer REFERENCES orders, sku varchar(9) REFERENCES products, quantity smallint NOT NULL, discount numeric(3, 2), PRIMARY KEY (order_id, sku));
CREATE TABLE refunds (tenant_id integer NOT NULL, order_id integer NOT NULL, user_id integer, reason text,
  FOREIGN KEY (tenant_id, order_id) REFERENCES orders (tenant_id, id), FOREIGN KEY (tenant_id, user_id) REFERENCES users (tenant_id, id));
CREATE TABLE shifts (id integer PRIMARY KEY, start_date date NOT NULL UNIQUE, end_date date, start_time time, end_time time, started_at text, finished_at text, created_ms bigint, expires integer, is_main boolean NOT NULL);
CREATE UNIQUE INDEX one_main ON shifts (is_main) WHERE is_main;
CREATE TABLE switches (a boolean NOT NULL, b boolean NOT NULL, PRIMARY KEY (a, b));
CREATE TABLE held_tags (id integer PRIMARY KEY, name varchar(12) NOT NULL UNIQUE, code char(3) UNIQUE, flag boolean, kind smallint CHECK (kind IN (1, 2, 3)));
CREATE UNIQUE INDEX tag_case ON held_tags (lower(name));
INSERT INTO held_tags VALUES (7, 'news', 'ABC', true, 1), (9, 'sale', NULL, false, 2);
CREATE TABLE held_owners (id integer PRIMARY KEY, email text UNIQUE);
INSERT INTO held_owners VALUES (1, 'a@example.com'), (2, 'b@example.com');
CREATE TABLE taggings (tag_id integer NOT NULL REFERENCES held_tags, owner_id integer NOT NULL UNIQUE REFERENCES held_owners);
