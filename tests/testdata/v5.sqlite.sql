CREATE TABLE schema_migrations (version INTEGER NOT NULL PRIMARY KEY, name TEXT NOT NULL);
INSERT INTO schema_migrations VALUES (1, '0001_users.sql');
INSERT INTO schema_migrations VALUES (2, '0002_directory.sql');
INSERT INTO schema_migrations VALUES (3, '0003_sign_in.sql');
INSERT INTO schema_migrations VALUES (4, '0004_user_count.sql');
INSERT INTO schema_migrations VALUES (5, '0005_user_orders.sql');
CREATE TABLE settings (
  name  TEXT NOT NULL PRIMARY KEY,
  value TEXT NOT NULL
) WITHOUT ROWID;
INSERT INTO settings VALUES ('secret_check', 'ccdc81b7c76fdf9a8950d9cddfac5b897bb31be3bf6f2eb15054c8caa7354228:6fe54d2fce30e3c9e13aa68d4f36d088c4c3193df3752c65418b2e6589f12056');
CREATE TABLE permissions (
  name        TEXT NOT NULL PRIMARY KEY,
  description TEXT NOT NULL
, actions TEXT, restrictions TEXT, version INTEGER NOT NULL DEFAULT 1);
INSERT INTO permissions VALUES ('dag.read', 'See workflows.', NULL, NULL, 1);
INSERT INTO permissions VALUES ('dag.write', 'Edit workflows.', NULL, NULL, 1);
INSERT INTO permissions VALUES ('dag.run', 'Start and stop workflows.', NULL, NULL, 1);
INSERT INTO permissions VALUES ('host_management', 'Manage hosts and their agents.', '["view_hosts","edit_hosts","approve_hosts","delete_hosts"]', '{"host_groups":null,"max_hosts":null}', 1);
INSERT INTO permissions VALUES ('package_management', 'Manage the packages on hosts.', '["view_packages","install_packages","update_packages","remove_packages"]', '{"allowed_package_managers":null,"security_updates_only":null}', 1);
INSERT INTO permissions VALUES ('system_configuration', 'Change system settings.', NULL, NULL, 1);
INSERT INTO permissions VALUES ('monitoring_access', 'See metrics, alerts and health.', '["view_metrics","view_alerts","acknowledge_alerts"]', '{"alert_modification":null,"metric_retention":null}', 1);
INSERT INTO permissions VALUES ('report_generation', 'Make and read reports.', NULL, NULL, 1);
INSERT INTO permissions VALUES ('security_management', 'Manage vulnerabilities and compliance.', NULL, NULL, 1);
INSERT INTO permissions VALUES ('system_status', 'See whether the system is up.', NULL, NULL, 1);
INSERT INTO permissions VALUES ('invoice.send', '', NULL, NULL, 1);
CREATE TABLE roles (
  id           TEXT NOT NULL PRIMARY KEY,
  name         TEXT NOT NULL,
  name_key     TEXT NOT NULL UNIQUE,
  display_name TEXT NOT NULL,
  description  TEXT NOT NULL,
  permissions  TEXT NOT NULL,
  built_in     BOOLEAN NOT NULL,
  version      INTEGER NOT NULL,
  created_at   DATETIME NOT NULL,
  updated_at   DATETIME NOT NULL
, restrictions TEXT, deleted BOOLEAN NOT NULL DEFAULT FALSE, require_mfa BOOLEAN NOT NULL DEFAULT FALSE);
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000001', 'admin', 'admin', 'Administrator', 'Has every permission, present and future.', '[]', 1, 1, 1797838593000000, 1797838593000000, NULL, 0, 0);
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000002', 'manager', 'manager', 'Manager', 'Edits and runs workflows, and reads the audit log.', '["audit.view","dag.read","dag.run","dag.write"]', 1, 1, 1797838593000000, 1797838593000000, NULL, 0, 0);
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000003', 'developer', 'developer', 'Developer', 'Edits and runs workflows.', '["dag.read","dag.run","dag.write"]', 1, 1, 1797838593000000, 1797838593000000, NULL, 0, 0);
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000004', 'operator', 'operator', 'Operator', 'Runs workflows, and looks after hosts and packages.', '["dag.read","dag.run","host_management","monitoring_access","package_management"]', 1, 1, 1797838593000000, 1797838593000000, '{"max_hosts":100,"security_updates_only":false}', 0, 0);
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000005', 'viewer', 'viewer', 'Viewer', 'Sees workflows and monitoring, and changes nothing.', '["dag.read","monitoring_access"]', 1, 1, 1797838593000000, 1797838593000000, '{"metric_retention":"7d","read_only":true}', 0, 0);
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000006', 'guest', 'guest', 'Guest', 'Sees only whether the system is up.', '["system_status"]', 1, 1, 1797838593000000, 1797838593000000, NULL, 0, 0);
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000007', 'user', 'user', 'User', 'Has only their own account. The default.', '[]', 1, 1, 1797838593000000, 1797838593000000, NULL, 0, 0);
INSERT INTO roles VALUES ('01a29787-ddc1-784b-b1db-d01131eece6a', 'analyst', 'analyst', 'analyst', '', '["dag.read"]', 0, 1, 1797838593473523, 1797838593473523, '{"pages":3}', 0, 0);
CREATE TABLE user_groups (
  id          TEXT NOT NULL PRIMARY KEY,
  name        TEXT NOT NULL,
  name_key    TEXT NOT NULL UNIQUE,
  description TEXT NOT NULL,
  role_ids    TEXT,
  deleted     BOOLEAN NOT NULL,
  version     INTEGER NOT NULL,
  created_at  DATETIME NOT NULL,
  updated_at  DATETIME NOT NULL
);
INSERT INTO user_groups VALUES ('01a29787-ddcd-70a6-95a3-7bcc2690104c', 'staff', 'staff', '', '["01a29787-ddc1-784b-b1db-d01131eece6a"]', 0, 1, 1797838593485018, 1797838593485018);
CREATE TABLE users (
  id                   TEXT NOT NULL PRIMARY KEY,
  username             TEXT NOT NULL,
  email                TEXT,
  full_name            TEXT,
  first_name           TEXT,
  last_name            TEXT,
  alias                TEXT,
  role_id              TEXT NOT NULL,
  active               BOOLEAN NOT NULL,
  provider             TEXT NOT NULL,
  must_change_password BOOLEAN NOT NULL,
  password_changed_at  DATETIME,
  version              INTEGER NOT NULL,
  created_at           DATETIME NOT NULL,
  updated_at           DATETIME NOT NULL,
  -- Computed from the columns above, for ordering and filtering.
  is_admin             BOOLEAN NOT NULL,
  username_key         TEXT NOT NULL,
  first_name_key       TEXT NOT NULL,
  last_name_key        TEXT NOT NULL,
  search_key           TEXT NOT NULL,
  -- Outside versions and caches.
  password_hash        TEXT NOT NULL DEFAULT '',
  password_version     INTEGER NOT NULL DEFAULT 0,
  last_login_at        DATETIME,
  login_count          INTEGER NOT NULL DEFAULT 0, group_ids TEXT, tags TEXT, grants TEXT, denials TEXT, restrictions TEXT, preferences TEXT, mfa_enabled_at DATETIME, email_pending BOOLEAN NOT NULL DEFAULT FALSE, full_name_key TEXT, email_key TEXT,
  FOREIGN KEY (role_id) REFERENCES roles (id)
);
CREATE INDEX users_by_role ON users (role_id, active);
CREATE INDEX users_by_username ON users (username_key, id);
CREATE INDEX users_by_first_name ON users (first_name_key, id);
CREATE INDEX users_by_last_name ON users (last_name_key, id);
CREATE INDEX users_by_is_admin ON users (is_admin, id);
CREATE INDEX users_by_created_at ON users (created_at, id);
CREATE INDEX users_by_last_login_at ON users (last_login_at, id);
CREATE INDEX users_by_full_name ON users (full_name_key, id);
CREATE INDEX users_by_email ON users (email_key, id);
CREATE INDEX users_by_updated_at ON users (updated_at, id);
INSERT INTO users VALUES ('01a29787-dda0-7d57-a847-e0d0e2a12bee', 'admin', NULL, NULL, NULL, NULL, NULL, '00000000-0000-7000-8000-000000000001', 1, 'local', 0, 1797838593440870, 1, 1797838593440870, 1797838593440870, 1, 'admin', '', '', 'admin

', '$2a$04$U/SawdA8e/t8uEQWVrg8KOPvuUZq5MzRZQh35zuCUmbUxfY2F0a3S', 1, 1797838593452551, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '', '');
INSERT INTO users VALUES ('01a29787-ddd2-7557-89c1-8a5b8b14ad50', 'Áda', 'ada@example.com', NULL, NULL, '界 😀', NULL, '00000000-0000-7000-8000-000000000005', 1, 'local', 0, 1797838593490340, 3, 1797838593490340, 1797838623545112, 0, 'ada', '', '界 😀', 'áda
ada@example.com
界 😀', '$2a$04$2rvZxBpN.M0TmLDaVweDQuIVvDqQPaD4WoY98kquwv/8lh/TOlUju', 1, 1797838593509653, 1, '["01a29787-ddcd-70a6-95a3-7bcc2690104c"]', '["VIP"]', '["invoice.send"]', '["dag.read"]', '{"invoice.send":{"max":2}}', '{"timezone":"Europe/London"}', 1797838623545112, 0, '界 😀', 'ada@example.com');
INSERT INTO users VALUES ('01a29787-de1f-7e4f-b10a-bc2a160d3418', 'long', NULL, NULL, NULL, NULL, NULL, '00000000-0000-7000-8000-000000000007', 1, 'local', 0, 1797838623567924, 1, 1797838623567924, 1797838623567924, 0, 'long', '', '', 'long

', '$hmac-sha256$2a$04$EG3EAYLplW9O684z5crNcutY4iq.uQCEUeDhaVpCpd4eNS5hs./Ze', 1, NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '', '');
INSERT INTO users VALUES ('01a29787-ff29-77c0-8ff3-d9e7b6ecf4c3', 'peppered', NULL, NULL, NULL, NULL, NULL, '00000000-0000-7000-8000-000000000007', 1, 'local', 0, 1797838602025479, 1, 1797838602025479, 1797838602025479, 0, 'peppered', '', '', 'peppered

', '$peppered$9Y4FfJlxmejiFT4lON/+6ds27092rDSFYetKRCDpRpLm$2y$04$abcdefghijklmnopqrstuuvBEHA7q8N6uHfO3lVwmJIow2juWrpSO', 1, NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '', '');
CREATE TABLE login_names (
  name_key TEXT NOT NULL PRIMARY KEY,
  user_id  TEXT NOT NULL,
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) WITHOUT ROWID;
CREATE INDEX login_names_by_user ON login_names (user_id);
INSERT INTO login_names VALUES ('admin', '01a29787-dda0-7d57-a847-e0d0e2a12bee');
INSERT INTO login_names VALUES ('ada@example.com', '01a29787-ddd2-7557-89c1-8a5b8b14ad50');
INSERT INTO login_names VALUES ('áda', '01a29787-ddd2-7557-89c1-8a5b8b14ad50');
INSERT INTO login_names VALUES ('long', '01a29787-de1f-7e4f-b10a-bc2a160d3418');
INSERT INTO login_names VALUES ('peppered', '01a29787-ff29-77c0-8ff3-d9e7b6ecf4c3');
CREATE TABLE user_labels (
  label   TEXT NOT NULL,
  user_id TEXT NOT NULL,
  PRIMARY KEY (label, user_id),
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) WITHOUT ROWID;
CREATE INDEX user_labels_by_user ON user_labels (user_id);
INSERT INTO user_labels VALUES ('group:01a29787-ddcd-70a6-95a3-7bcc2690104c', '01a29787-ddd2-7557-89c1-8a5b8b14ad50');
INSERT INTO user_labels VALUES ('permission:dag.read', '01a29787-ddd2-7557-89c1-8a5b8b14ad50');
INSERT INTO user_labels VALUES ('permission:invoice.send', '01a29787-ddd2-7557-89c1-8a5b8b14ad50');
INSERT INTO user_labels VALUES ('tag:vip', '01a29787-ddd2-7557-89c1-8a5b8b14ad50');
CREATE TABLE user_versions (
  user_id  TEXT NOT NULL,
  version  INTEGER NOT NULL,
  at       DATETIME NOT NULL,
  actor_id TEXT,
  comment  TEXT,
  snapshot TEXT NOT NULL,
  PRIMARY KEY (user_id, version),
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO user_versions VALUES ('01a29787-dda0-7d57-a847-e0d0e2a12bee', 1, 1797838593440870, NULL, NULL, '{"id":"01a29787-dda0-7d57-a847-e0d0e2a12bee","username":"admin","email":null,"name":null,"firstName":null,"lastName":null,"alias":null,"role":"00000000-0000-7000-8000-000000000001","active":true,"provider":"local","groups":[],"tags":[],"grants":[],"denials":[],"restrictions":{},"preferences":{},"emailPending":false,"mfaEnabledAt":null,"mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:36:33.44087Z","version":1,"createdAt":"2026-12-21T07:36:33.44087Z","updatedAt":"2026-12-21T07:36:33.44087Z"}');
INSERT INTO user_versions VALUES ('01a29787-ddd2-7557-89c1-8a5b8b14ad50', 1, 1797838593490340, '01a29787-dda0-7d57-a847-e0d0e2a12bee', NULL, '{"id":"01a29787-ddd2-7557-89c1-8a5b8b14ad50","username":"Áda","email":null,"name":null,"firstName":null,"lastName":null,"alias":null,"role":"00000000-0000-7000-8000-000000000005","active":true,"provider":"local","groups":[],"tags":[],"grants":[],"denials":[],"restrictions":{},"preferences":{},"emailPending":false,"mfaEnabledAt":null,"mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:36:33.49034Z","version":1,"createdAt":"2026-12-21T07:36:33.49034Z","updatedAt":"2026-12-21T07:36:33.49034Z"}');
INSERT INTO user_versions VALUES ('01a29787-ddd2-7557-89c1-8a5b8b14ad50', 2, 1797838593521183, '01a29787-dda0-7d57-a847-e0d0e2a12bee', NULL, '{"id":"01a29787-ddd2-7557-89c1-8a5b8b14ad50","username":"Áda","email":"ada@example.com","name":null,"firstName":null,"lastName":"界 😀","alias":null,"role":"00000000-0000-7000-8000-000000000005","active":true,"provider":"local","groups":["01a29787-ddcd-70a6-95a3-7bcc2690104c"],"tags":["VIP"],"grants":["invoice.send"],"denials":["dag.read"],"restrictions":{"invoice.send":{"max":2}},"preferences":{"timezone":"Europe/London"},"emailPending":false,"mfaEnabledAt":null,"mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:36:33.49034Z","version":2,"createdAt":"2026-12-21T07:36:33.49034Z","updatedAt":"2026-12-21T07:36:33.521183Z"}');
INSERT INTO user_versions VALUES ('01a29787-ddd2-7557-89c1-8a5b8b14ad50', 3, 1797838623545112, '01a29787-ddd2-7557-89c1-8a5b8b14ad50', NULL, '{"id":"01a29787-ddd2-7557-89c1-8a5b8b14ad50","username":"Áda","email":"ada@example.com","name":null,"firstName":null,"lastName":"界 😀","alias":null,"role":"00000000-0000-7000-8000-000000000005","active":true,"provider":"local","groups":["01a29787-ddcd-70a6-95a3-7bcc2690104c"],"tags":["VIP"],"grants":["invoice.send"],"denials":["dag.read"],"restrictions":{"invoice.send":{"max":2}},"preferences":{"timezone":"Europe/London"},"emailPending":false,"mfaEnabledAt":"2026-12-21T07:37:03.545112Z","mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:36:33.49034Z","version":3,"createdAt":"2026-12-21T07:36:33.49034Z","updatedAt":"2026-12-21T07:37:03.545112Z"}');
INSERT INTO user_versions VALUES ('01a29787-de1f-7e4f-b10a-bc2a160d3418', 1, 1797838623567924, '01a29787-dda0-7d57-a847-e0d0e2a12bee', NULL, '{"id":"01a29787-de1f-7e4f-b10a-bc2a160d3418","username":"long","email":null,"name":null,"firstName":null,"lastName":null,"alias":null,"role":"00000000-0000-7000-8000-000000000007","active":true,"provider":"local","groups":[],"tags":[],"grants":[],"denials":[],"restrictions":{},"preferences":{},"emailPending":false,"mfaEnabledAt":null,"mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:37:03.567924Z","version":1,"createdAt":"2026-12-21T07:37:03.567924Z","updatedAt":"2026-12-21T07:37:03.567924Z"}');
INSERT INTO user_versions VALUES ('01a29787-ff29-77c0-8ff3-d9e7b6ecf4c3', 1, 1797838602025479, NULL, 'Imported.', '{"id":"01a29787-ff29-77c0-8ff3-d9e7b6ecf4c3","username":"peppered","email":null,"name":null,"firstName":null,"lastName":null,"alias":null,"role":"00000000-0000-7000-8000-000000000007","active":true,"provider":"local","groups":[],"tags":[],"grants":[],"denials":[],"restrictions":{},"preferences":{},"emailPending":false,"mfaEnabledAt":null,"mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:36:42.025479Z","version":1,"createdAt":"2026-12-21T07:36:42.025479Z","updatedAt":"2026-12-21T07:36:42.025479Z"}');
CREATE TABLE change_head (
  id   INTEGER NOT NULL PRIMARY KEY,
  seq  INTEGER NOT NULL,
  hash TEXT NOT NULL
, user_count INTEGER NOT NULL DEFAULT 0);
INSERT INTO change_head VALUES (1, 17, '75e68b3278020aeff53737eb18ef676b8909cdf622b0b5b7d6088bdfe2376f13', 4);
CREATE TABLE changes (
  seq         INTEGER NOT NULL PRIMARY KEY,
  at          DATETIME NOT NULL,
  action      TEXT NOT NULL,
  actor_id    TEXT,
  target_kind TEXT NOT NULL,
  target_id   TEXT NOT NULL,
  version     INTEGER NOT NULL,
  details     TEXT NOT NULL,
  hash        TEXT NOT NULL,
  address     TEXT
);
CREATE INDEX changes_by_actor ON changes (actor_id, seq);
CREATE INDEX changes_by_target ON changes (target_id, seq);
CREATE INDEX changes_by_action ON changes (action, seq);
CREATE INDEX changes_by_time ON changes (at);
INSERT INTO changes VALUES (1, 1797838593408833, 'signing_key.rotate', NULL, 'signing_key', '01a29787-dd82-7359-867e-c9a20836989c', 0, '{}', '5fe3e7ddab105c04fc505e041c7fa8ff0a5871f7d93dc0759559e021cbc89a7f', NULL);
INSERT INTO changes VALUES (2, 1797838593440870, 'user.create', NULL, 'user', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1, '{"active":true,"role":"admin"}', '1e0ca64620f1ed5278a728affd24b43644d89110c9f9f268f469d4696aca92a9', NULL);
INSERT INTO changes VALUES (3, 1797838593473523, 'role.create', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'role', '01a29787-ddc1-784b-b1db-d01131eece6a', 1, '{"role":{"id":"01a29787-ddc1-784b-b1db-d01131eece6a","name":"analyst","displayName":"analyst","description":"","permissions":["dag.read"],"restrictions":{"pages":3},"requireMfa":false,"builtIn":false,"deleted":false,"version":1,"createdAt":"2026-12-21T07:36:33.473523Z","updatedAt":"2026-12-21T07:36:33.473523Z"}}', '4e18afb108809e0ec85a16fbd317a725bc8d8cb13f42ace90aa1f973993ae5bb', '127.0.0.1');
INSERT INTO changes VALUES (4, 1797838593485018, 'group.create', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'group', '01a29787-ddcd-70a6-95a3-7bcc2690104c', 1, '{"group":{"id":"01a29787-ddcd-70a6-95a3-7bcc2690104c","name":"staff","description":"","roles":["01a29787-ddc1-784b-b1db-d01131eece6a"],"deleted":false,"version":1,"createdAt":"2026-12-21T07:36:33.485018Z","updatedAt":"2026-12-21T07:36:33.485018Z"}}', '3b32d50e8e9e9b4281d23442c257adb5af744d2a8fc53a3617d0316d1e110d16', '127.0.0.1');
INSERT INTO changes VALUES (5, 1797838593490340, 'user.create', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'user', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 1, '{"active":true,"role":"viewer"}', '7ec309089634f63734dd7010cd60084c70d8d5be75f6d31602fff7267fd632b8', '127.0.0.1');
INSERT INTO changes VALUES (6, 1797838593521183, 'permission.create', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'permission', 'invoice.send', 1, '{"permission":{"name":"invoice.send","description":"","actions":[],"restrictions":{},"version":1}}', '0ec35efe32810a4676a8b8e78ee07702ad9feafaeadf5d5eae69475abfeeccfd', '127.0.0.1');
INSERT INTO changes VALUES (7, 1797838593521183, 'user.update', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'user', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 2, '{"denials":["dag.read"],"fields":["denials","email","grants","groups","lastName","preferences","restrictions","tags"],"grants":["invoice.send"],"groups":["staff"]}', '97a34d857893c338ca9a8736e3b6575bdf484fe4e66528d618b1d99f8a60d9bb', '127.0.0.1');
INSERT INTO changes VALUES (8, 1797838593536069, 'factor.begin', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 'user', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 0, '{"method":"TOTP"}', '39e67cb13bf755f049b4d902c25ef81fa4f1d5964ad795133f698d77efea1eb6', '127.0.0.1');
INSERT INTO changes VALUES (9, 1797838623545112, 'factor.add', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 'user', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 3, '{"fields":["mfaEnabledAt"]}', '7e6f9b8fd1eaeeaf334f5242b322fbef2a2170586edc845e63c601eaf9d958b8', '127.0.0.1');
INSERT INTO changes VALUES (10, 1797838623550798, 'api_key.create', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'user', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 0, '{"expiresAt":null,"key":"01a29787-de0e-7d05-b75e-8075c3324128","permissions":["user.view"]}', '5fcb3eded28ed25a6e69fc24815ed7772efe3fa0068777883a9893ec6d1dd1c7', '127.0.0.1');
INSERT INTO changes VALUES (11, 1797838623559670, 'resources.set', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'resources', '', 0, '{"count":1}', 'e6cfedfccb3e330b27f4db4496bf37707865e8cfe004c818e1e11aa1d1ca43f7', '127.0.0.1');
INSERT INTO changes VALUES (12, 1797838623567924, 'user.create', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'user', '01a29787-de1f-7e4f-b10a-bc2a160d3418', 1, '{"active":true,"role":"user"}', '6e40cb011d8cf02637c303316b78f5275b1b94ccb7a7c83edbfe63f2bd624271', '127.0.0.1');
INSERT INTO changes VALUES (13, 1797838623572885, 'user.create', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'user', '01a29787-de24-7da7-81d0-0ba35c768fed', 1, '{"active":true,"role":"guest"}', '364ea89e02981aa055ef01816a2349deff9ec17217d82208d5551a561d761d7c', '127.0.0.1');
INSERT INTO changes VALUES (14, 1797838623585112, 'user.delete', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'user', '01a29787-de24-7da7-81d0-0ba35c768fed', 0, '{"backup":"01a29787-de31-7690-b81e-67de775c0242","transferredTo":null}', 'd870ff369ea2e8424864bd96b520d81d4c8cd28af6449bc0f6719e0104cdece0', '127.0.0.1');
INSERT INTO changes VALUES (15, 1797838602025479, 'user.create', NULL, 'user', '01a29787-ff29-77c0-8ff3-d9e7b6ecf4c3', 1, '{"active":true,"role":"user"}', '43e005f147f66f6c7b79c27765c83744fd8ae325a5b8f1c2d04b64035f37eed2', NULL);
INSERT INTO changes VALUES (16, 1797838602025479, 'identity.link', NULL, 'user', '01a29787-ff29-77c0-8ff3-d9e7b6ecf4c3', 0, '{"provider":"oidc"}', '4ba46a3c3a78d058922a5e7ce33fa83c4ec4019127bfdbe3bb7c901952bc69e9', NULL);
INSERT INTO changes VALUES (17, 1797838632045673, 'signing_key.rotate', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 'signing_key', '01a29787-ff3d-7b2c-9df9-c49e4f4ce884', 0, '{}', '75e68b3278020aeff53737eb18ef676b8909cdf622b0b5b7d6088bdfe2376f13', '127.0.0.1');
CREATE TABLE sessions (
  id           TEXT NOT NULL PRIMARY KEY,
  user_id      TEXT NOT NULL,
  address      TEXT NOT NULL,
  user_agent   TEXT NOT NULL,
  created_at   DATETIME NOT NULL,
  refreshed_at DATETIME NOT NULL,
  expires_at   DATETIME NOT NULL,
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
);
CREATE INDEX sessions_by_user ON sessions (user_id, id);
CREATE INDEX sessions_by_expiry ON sessions (expires_at);
INSERT INTO sessions VALUES ('01a29787-ddac-7875-b0d2-ef31ab326d3f', '01a29787-dda0-7d57-a847-e0d0e2a12bee', '127.0.0.1', 'Go-http-client/1.1', 1797838593452551, 1797838593452551, 1800430593452551);
INSERT INTO sessions VALUES ('01a29787-dde5-7a0d-92f2-b00865be26cd', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', '127.0.0.1', 'Go-http-client/1.1', 1797838593509653, 1797838593509653, 1800430593509653);
CREATE TABLE refresh_tokens (
  hash       TEXT NOT NULL PRIMARY KEY,
  session_id TEXT NOT NULL,
  used_at    DATETIME,
  expires_at DATETIME NOT NULL,
  FOREIGN KEY (session_id) REFERENCES sessions (id) ON DELETE CASCADE
) WITHOUT ROWID;
CREATE INDEX refresh_tokens_by_session ON refresh_tokens (session_id);
CREATE INDEX refresh_tokens_by_expiry ON refresh_tokens (expires_at);
INSERT INTO refresh_tokens VALUES ('p030b2e4112f7dedc852ee32c05b3ea4e29ce440190ebb2412ff2a1e6e255c1d', '01a29787-dde5-7a0d-92f2-b00865be26cd', NULL, 1800430593509653);
INSERT INTO refresh_tokens VALUES ('peb04ed5c2b3cb41f1ea34daf6843e2921db7b55673f0e6a59751da519cb33f9', '01a29787-ddac-7875-b0d2-ef31ab326d3f', NULL, 1800430593452551);
CREATE TABLE signing_keys (
  id         TEXT NOT NULL PRIMARY KEY,
  sealed_key TEXT NOT NULL,
  created_at DATETIME NOT NULL,
  expires_at DATETIME
);
INSERT INTO signing_keys VALUES ('01a29787-dd82-7359-867e-c9a20836989c', 'D2oW2IZQvO8l7Xw0z+qEppkndvLvTLqAPGsQLkAh/OphNy+R53S3ma3hDxoyd10bVU6mGvq12DPOeT0p', 1797838593408833, 1797929832045673);
INSERT INTO signing_keys VALUES ('01a29787-ff3d-7b2c-9df9-c49e4f4ce884', 'NArFU3a/ZQKif2jjeZ9JUi16AqNCvSYgDA/onE9iJLD74sxXz//cVR2IPj/ExqLRNYdgfUW1JxxvLhR9', 1797838632045673, NULL);
CREATE TABLE api_keys (
  id           TEXT NOT NULL PRIMARY KEY,
  user_id      TEXT NOT NULL,
  parent_id    TEXT,
  name         TEXT NOT NULL,
  hash         TEXT NOT NULL UNIQUE,
  narrowed     BOOLEAN NOT NULL,
  permissions  TEXT,
  created_at   DATETIME NOT NULL,
  expires_at   DATETIME,
  last_used_at DATETIME,
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
);
CREATE INDEX api_keys_by_user ON api_keys (user_id, id);
INSERT INTO api_keys VALUES ('01a29787-de0e-7d05-b75e-8075c3324128', '01a29787-dda0-7d57-a847-e0d0e2a12bee', NULL, 'cron', 'e925e5fa462f8578faebf9f25049c62f6fa34f6a75d68fe3b0e40a17395cf825', 1, '["user.view"]', 1797838623550798, NULL, NULL);
CREATE TABLE throttles (
  subject    TEXT NOT NULL,
  scope      TEXT NOT NULL,
  attempts   INTEGER NOT NULL,
  expires_at DATETIME NOT NULL,
  PRIMARY KEY (subject, scope)
) WITHOUT ROWID;
CREATE INDEX throttles_by_expiry ON throttles (expires_at);
INSERT INTO throttles VALUES ('4d3b697f089e9e15e0312caee68f2ebf6906c85fdab437cdcac04bf3d7082fd7', '', 2, 1797839193528508);
INSERT INTO throttles VALUES ('5d2670747ba9d0ffa981324f0298f793420f00c2de05e98c712221adf9b6a867', 'address', 0, 1797839493502377);
CREATE TABLE known_addresses (
  user_id     TEXT NOT NULL,
  address_key TEXT NOT NULL,
  expires_at  DATETIME NOT NULL,
  PRIMARY KEY (user_id, address_key),
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) WITHOUT ROWID;
CREATE INDEX known_addresses_by_expiry ON known_addresses (expires_at);
INSERT INTO known_addresses VALUES ('01a29787-dda0-7d57-a847-e0d0e2a12bee', '5d2670747ba9d0ffa981324f0298f793420f00c2de05e98c712221adf9b6a867', 1805614593453876);
INSERT INTO known_addresses VALUES ('01a29787-ddd2-7557-89c1-8a5b8b14ad50', '5d2670747ba9d0ffa981324f0298f793420f00c2de05e98c712221adf9b6a867', 1805614593510121);
CREATE TABLE activities (
  id            TEXT NOT NULL PRIMARY KEY,
  user_id       TEXT NOT NULL,
  at            DATETIME NOT NULL,
  day           TEXT NOT NULL,
  type          TEXT NOT NULL,
  action        TEXT NOT NULL,
  target        TEXT,
  result        TEXT,
  duration_ms   INTEGER,
  address       TEXT,
  user_agent    TEXT,
  second_factor TEXT,
  country       TEXT,
  city          TEXT,
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
);
CREATE INDEX activities_by_user ON activities (user_id, at, id);
CREATE INDEX activities_by_time ON activities (at, id);
INSERT INTO activities VALUES ('01a29787-ddac-788e-80e8-f9bc3467439f', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838593452559, '2026-12-21', 'authentication', 'login_success', NULL, 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-ddc2-7c1f-8421-224d3be36b62', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838593473523, '2026-12-21', 'directory', 'role.create', '{"id":"01a29787-ddc1-784b-b1db-d01131eece6a","kind":"role"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-ddcd-76d1-85fc-5da8689f44cc', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838593485018, '2026-12-21', 'directory', 'group.create', '{"id":"01a29787-ddcd-70a6-95a3-7bcc2690104c","kind":"group"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-ddd2-7d4c-9cc0-26c21bb1f171', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838593490340, '2026-12-21', 'directory', 'user.create', '{"id":"01a29787-ddd2-7557-89c1-8a5b8b14ad50","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-dde5-7a43-830a-2539889fbacc', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 1797838593509671, '2026-12-21', 'authentication', 'login_success', NULL, 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-ddf2-7cfa-9a8e-715bcd9e82c7', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838593521183, '2026-12-21', 'directory', 'user.update', '{"id":"01a29787-ddd2-7557-89c1-8a5b8b14ad50","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-de00-7828-b988-9687fcfa5c22', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 1797838593536069, '2026-12-21', 'directory', 'factor.begin', '{"id":"01a29787-ddd2-7557-89c1-8a5b8b14ad50","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-de0a-72e9-bc17-020908b9ada1', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 1797838623545112, '2026-12-21', 'directory', 'factor.add', '{"id":"01a29787-ddd2-7557-89c1-8a5b8b14ad50","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-de0f-7272-b816-1698b1ecd769', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838623550798, '2026-12-21', 'directory', 'api_key.create', '{"id":"01a29787-dda0-7d57-a847-e0d0e2a12bee","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-de18-70dc-8809-714bd1ba036d', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838623559670, '2026-12-21', 'directory', 'resources.set', '{"id":"","kind":"resources"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-de19-7cf0-a813-8735faf48cf3', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 1797838623561838, '2026-12-21', 'app', 'print', '{"page":1}', NULL, 5, NULL, NULL, NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-de20-72ec-9979-a8b05dd5d13d', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838623567924, '2026-12-21', 'directory', 'user.create', '{"id":"01a29787-de1f-7e4f-b10a-bc2a160d3418","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-de25-719d-adf1-04faa712956c', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838623572885, '2026-12-21', 'directory', 'user.create', '{"id":"01a29787-de24-7da7-81d0-0ba35c768fed","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-de33-70df-a25e-e0d3a5360355', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838623585112, '2026-12-21', 'directory', 'user.delete', '{"id":"01a29787-de24-7da7-81d0-0ba35c768fed","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29787-ff3d-7ca6-8198-abdb51d6efaf', '01a29787-dda0-7d57-a847-e0d0e2a12bee', 1797838632045673, '2026-12-21', 'directory', 'signing_key.rotate', '{"id":"01a29787-ff3d-7b2c-9df9-c49e4f4ce884","kind":"signing_key"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
CREATE TABLE resources (
  resource_key TEXT NOT NULL PRIMARY KEY,
  kind         TEXT NOT NULL,
  id           TEXT NOT NULL,
  owner_id     TEXT NOT NULL,
  FOREIGN KEY (owner_id) REFERENCES users (id) ON DELETE CASCADE
) WITHOUT ROWID;
CREATE INDEX resources_by_owner ON resources (owner_id, resource_key);
CREATE INDEX resources_by_kind ON resources (kind, resource_key);
INSERT INTO resources VALUES ('hosts
web-1', 'hosts', 'web-1', '01a29787-ddd2-7557-89c1-8a5b8b14ad50');
CREATE TABLE user_backups (
  id         TEXT NOT NULL PRIMARY KEY,
  user_id    TEXT NOT NULL,
  username   TEXT NOT NULL,
  created_at DATETIME NOT NULL,
  expires_at DATETIME NOT NULL
);
CREATE INDEX user_backups_by_expiry ON user_backups (expires_at);
INSERT INTO user_backups VALUES ('01a29787-de31-7690-b81e-67de775c0242', '01a29787-de24-7da7-81d0-0ba35c768fed', 'gone', 1797838623585112, 1800430623585112);
CREATE TABLE user_backup_parts (
  backup_id TEXT NOT NULL,
  part      INTEGER NOT NULL,
  sealed    TEXT NOT NULL,
  PRIMARY KEY (backup_id, part),
  FOREIGN KEY (backup_id) REFERENCES user_backups (id) ON DELETE CASCADE
);
INSERT INTO user_backup_parts VALUES ('01a29787-de31-7690-b81e-67de775c0242', 0, '+U5iJRw/SZTSS24moiHT//TsY5csoq/Oq7THVTE8g11OI27H78oTod1CT8VBVYFDJ+wO4+8dbHYAbRwZhuRFB8RxY0cVOvILHXOU1/nnZAl63tHYh9Cwn8ezs6hpCilD0g+aM26kFzsrJWiCW9EZeQpVemj0aabFfGuKULVtcr0VFg05a+XQCCzURV0WLsDzjBHbsO5sNA1K25AiH17zo6gcivpc5xsnRdWAUp54ekC02rW1Vi+kbvP4fp2Ryxvvu69xmcyqEahlgw+YrpWgqkEY15sjQPu2sjdbsqJB22JoJsMavlrXVdgU4+BB9pYtpLJSb9Iacf8TzYEdJXwCEp0wEYh0S8n2eQXnwmKgUXZ7Bm2Jkvt9MzHr65njvNZBdTXoBJ5TuPLck717hfED7DrfWX8jve6m28+m8n2pWKs5kSTXgdtavk5qBhqzz/zTcWSGXkm8aCtCizUy66+FXLDQ4I5qjt79J5ULZihyDDJVeSBOZWgcx5NlTBkuffsJVAS3bMBz774R3m/Khd32e/tBYu/r6u80hYGnXN8FhLv+zaYxSgQdJimgDzd98K37Qe7ypZM4MCXMyYnVV2fzUJ5nsissJ4vE0uVzjdNyIcCZS9iRdu3tk2fx3SN4sy5adugoDxAYzkgQpY1ddnpGt7+1KTtoMBq/HTOHcnqCRYL+vl70l1f7xWRjuhTMuTf1gVdwJnE7m3fVKjiZocGFQOKUgui0sQkx7QOJ/bHKiCnNj+Fj/cKVfZbCvN+gOFX8SNgZGioE34hlh1qEMpk/T2eZY00A0ZWOCILTwXquB6qa63rLwQd4rbeiH3S/Yny5TGiTGAShZhW+iakvaQAkZgOJTm7qOPpgqmULfLFVk1XLE/Ym8WHwyj1fqYtxuiq6l8hMPRHjiH+Q7iG3SnZ3aYHDOP6e1Qo');
INSERT INTO user_backup_parts VALUES ('01a29787-de31-7690-b81e-67de775c0242', 1, 'UKc+9Zti9GT8/tKXIPImqq1Y8aX2WewG4aViAZucTH4AZfc0+ZEhB10Gwi1XuFoKZZdgrFTF8b5+uBO9zuBqbEH+cNZ5403Rf+EmSC/K32VduvQy1X+wHSiKNaiXuTJfgMGt7wXI7168HIoK25wC7YBMSF38b4RcO2Gc7HNHN6d/rftDUrMx4MtUmM+V8fqcwtcNDWqpzC6wGfTq03p+Tlc71lymQ1CM9e/szKli7GPly7+CAm9HIjf988XDDAdgWqU+gam0tbzUC5HJ3XTNsYe2fQ0i8AVv8cTRxOvWEWVja/CVDM6hOpGXYKycZMAVs4Z63A7WnpAyVQBN33Tyxn3e+RW7lyItnipQdtP3NRkaZ6Z4nEnahi3xCWMaIOrpB+k3Rs0RJZQLN3AcoTOIn4fRMmpweb00rebZlk7mTcffj3Yulm11mBLlS3OYH2plmx0d/vmr6pmV5kdI/x2f1vRFlMCI3fRm8OebelUdFB5e63yWXaqzhdjQ0LYzhHd8JDZfV28f5cB05Shf4keRkc6sIZmjrRf+/jmZv2/8YSOOWSyCspJtoRBjpnYlxYT74XhfhGA1XJcUQ/CRewFhptVj79kPwbsUed+aTmZRfirZFtTf2Y2JHV1leXIdtLBmsISDedC9R83lodEhDzfYvBbImDur49zGspuI1mVsrBu5Ycgrl4MmFjV7RSBj88sDbEzJnqLRjqsUcbdTtW2YNHfocduMdX9mE4IJy3lJ6DVYGcwC6riiKiam2veqEQXFyByot1NIvR1FoD9rW79FZ7vXzn8OaLC9LthZBT8pVwCkja7DMPYcVMyVqo036Nwgg3sooVp9rbC+yyOOc3OeB6byriRUYvxHmphPyd/IZI8WeZcRPePUyNkNejMDMgcDwhAWDpcdnTuQgJCH1roxFD0agVNpYOqw++Yd8KfE0LS8ZBnVu1Rl3lpHNxbo1Hake4IPC8DGrwqkI5tkQc8EvLxv6fHaEbRBrYs5XHvAkqrelel4NP5DVrvs0cXUrNB8v1PzvsebdtszM3pUCBFV08ls');
INSERT INTO user_backup_parts VALUES ('01a29787-de31-7690-b81e-67de775c0242', 2, 'IcCSDYAd3tGLmaMTbiqYixOxIZzVtWP4bJjtf/NpQ/hWNSuJyZRMXWejH3KZnX0DZYIzTIJv/NuyyC4g/0LlJvFLOdIXowvxXZOdKBSioo5HZ8IFP8cFxw73xePl2Bt8iu4NvpqkbOKmAFK0uzv1MzJc+TLyw2XdU/ivHTrYLpOmN0VDF0iIYKckiphybOpP1zQ3W1R8qjyc9on0MP+1SX6/dldceJIHZhry+7ohAWAWdrBZEbr06bPqJGzVqNiF+YjaZey06fAGTDzahCidcb32kThO/3i9fpIdZIXICtbBAIHp3i6Obd7qxb7szgH+sgWdTnaTurxzAhAaWkFg0q6iSDOwemPdxtUCC2IVKjaRTn+ICoQ6Na2Fk80W53DqyvwFqjE');
CREATE TABLE factors (
  id             TEXT NOT NULL PRIMARY KEY,
  user_id        TEXT NOT NULL,
  method         TEXT NOT NULL,
  name           TEXT NOT NULL,
  sealed         TEXT NOT NULL,
  credential_key TEXT UNIQUE,
  -- The last time step of a TOTP, or the number of uses of a security key.
  counter        INTEGER NOT NULL,
  created_at     DATETIME NOT NULL,
  last_used_at   DATETIME,
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
);
CREATE INDEX factors_by_user ON factors (user_id, id);
INSERT INTO factors VALUES ('01a29787-de08-7e8e-9281-861e87c57af7', '01a29787-ddd2-7557-89c1-8a5b8b14ad50', 'TOTP', 'Authenticator app', 'xmZznPAjmHvU5OCtPPsdZfj1aGRJR374SZj+/TMfzvKpvAbR1HgxwzwOZzrXVqb2tbMuIx2cDYfn2dpR', NULL, 59927954, 1797838623545112, NULL);
CREATE TABLE backup_codes (
  user_id TEXT NOT NULL,
  hash    TEXT NOT NULL,
  PRIMARY KEY (user_id, hash),
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO backup_codes VALUES ('01a29787-ddd2-7557-89c1-8a5b8b14ad50', '8ef79f500930ea2827cb94251309351fc6dab41dc47989783bb2db1b6a050a26');
INSERT INTO backup_codes VALUES ('01a29787-ddd2-7557-89c1-8a5b8b14ad50', '3ea1ed092b7bb418d634e896c6199d960f4170eeae6cbc7f8a8fb722c482f114');
INSERT INTO backup_codes VALUES ('01a29787-ddd2-7557-89c1-8a5b8b14ad50', '8fe22018e8b6a2a46a1bbfce5b0360ec880fe9a65b8c789336d5b0020339c883');
INSERT INTO backup_codes VALUES ('01a29787-ddd2-7557-89c1-8a5b8b14ad50', 'c2fc56e13eac8a2580ed190d935d14cfeb94d0c98858d554f254a01b43d3073b');
INSERT INTO backup_codes VALUES ('01a29787-ddd2-7557-89c1-8a5b8b14ad50', '959ac5b92506cf62eeb37cd77496b0eed9633b6fa371fdeffe33ea2515c90dc1');
CREATE TABLE tickets (
  hash       TEXT NOT NULL PRIMARY KEY,
  user_id    TEXT,
  sealed     TEXT NOT NULL,
  expires_at DATETIME NOT NULL,
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
);
CREATE INDEX tickets_by_user ON tickets (user_id);
CREATE INDEX tickets_by_expiry ON tickets (expires_at);
CREATE TABLE identities (
  id         TEXT NOT NULL PRIMARY KEY,
  user_id    TEXT NOT NULL,
  provider   TEXT NOT NULL,
  issuer     TEXT NOT NULL,
  subject    TEXT NOT NULL,
  created_at DATETIME NOT NULL,
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) WITHOUT ROWID;
CREATE INDEX identities_by_user ON identities (user_id);
INSERT INTO identities VALUES ('5c27d0a83de79c282ddabfa1d14511f98b89710f45671f819a689ec392c1f6d4', '01a29787-ff29-77c0-8ff3-d9e7b6ecf4c3', 'oidc', 'https://id.example', '1', 1797838602025479);
CREATE TABLE outbox (
  id         TEXT NOT NULL PRIMARY KEY,
  user_id    TEXT NOT NULL,
  sealed     TEXT NOT NULL,
  attempts   INTEGER NOT NULL,
  due_at     DATETIME NOT NULL,
  expires_at DATETIME NOT NULL,
  FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
);
CREATE INDEX outbox_by_user ON outbox (user_id);
CREATE INDEX outbox_by_due ON outbox (due_at);
