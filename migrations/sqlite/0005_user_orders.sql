-- Only Go can compute these keys. The store fills in those that are NULL after it migrates.
ALTER TABLE users ADD COLUMN full_name_key TEXT;
ALTER TABLE users ADD COLUMN email_key TEXT;

CREATE INDEX users_by_full_name ON users (full_name_key, id);
CREATE INDEX users_by_email ON users (email_key, id);
CREATE INDEX users_by_updated_at ON users (updated_at, id);
