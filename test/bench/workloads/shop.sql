CREATE TABLE orgs (id int PRIMARY KEY, name text NOT NULL, created_at timestamptz NOT NULL);
CREATE TABLE customers (
  id int PRIMARY KEY, org_id int NOT NULL REFERENCES orgs, name text NOT NULL, email text NOT NULL,
  orders_count int NOT NULL, created_at timestamptz NOT NULL);
CREATE TABLE products (
  id int PRIMARY KEY, org_id int NOT NULL REFERENCES orgs, name text NOT NULL, price numeric(8, 2) NOT NULL);
CREATE TABLE orders (
  id int PRIMARY KEY, org_id int NOT NULL REFERENCES orgs, customer_id int NOT NULL REFERENCES customers,
  subtotal numeric(12, 2) NOT NULL, tax numeric(12, 2) NOT NULL, total numeric(12, 2) NOT NULL, created_at timestamptz NOT NULL);
CREATE TABLE order_lines (
  id int PRIMARY KEY, order_id int NOT NULL REFERENCES orders, product_id int NOT NULL REFERENCES products,
  quantity int NOT NULL, unit_price numeric(8, 2) NOT NULL, amount numeric(10, 2) NOT NULL);
