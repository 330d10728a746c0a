CREATE TABLE `schema_migrations` (
  `version` int(11) NOT NULL,
  `name` varchar(255) NOT NULL,
  PRIMARY KEY (`version`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO schema_migrations VALUES ('1', '0001_users.sql');
INSERT INTO schema_migrations VALUES ('2', '0002_directory.sql');
INSERT INTO schema_migrations VALUES ('3', '0003_sign_in.sql');
INSERT INTO schema_migrations VALUES ('4', '0004_user_count.sql');
INSERT INTO schema_migrations VALUES ('5', '0005_user_orders.sql');
CREATE TABLE `settings` (
  `name` varbinary(64) NOT NULL,
  `value` text NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO settings VALUES ('secret_check', 'e1e058d65c4c2975fdce0af2afee235a07fafefbea2c0ff66292669c0d42438d:154b57975bf82e4fbc6fd80f55160b69d54f22e03b4c27d2f4bb3bbb8e4a53c0');
CREATE TABLE `permissions` (
  `name` varbinary(255) NOT NULL,
  `description` text NOT NULL,
  `actions` mediumtext DEFAULT NULL,
  `restrictions` mediumtext DEFAULT NULL,
  `version` int(11) NOT NULL DEFAULT 1,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO permissions VALUES ('dag.read', 'See workflows.', NULL, NULL, '1');
INSERT INTO permissions VALUES ('dag.run', 'Start and stop workflows.', NULL, NULL, '1');
INSERT INTO permissions VALUES ('dag.write', 'Edit workflows.', NULL, NULL, '1');
INSERT INTO permissions VALUES ('host_management', 'Manage hosts and their agents.', '["view_hosts","edit_hosts","approve_hosts","delete_hosts"]', '{"host_groups":null,"max_hosts":null}', '1');
INSERT INTO permissions VALUES ('invoice.send', '', NULL, NULL, '1');
INSERT INTO permissions VALUES ('monitoring_access', 'See metrics, alerts and health.', '["view_metrics","view_alerts","acknowledge_alerts"]', '{"alert_modification":null,"metric_retention":null}', '1');
INSERT INTO permissions VALUES ('package_management', 'Manage the packages on hosts.', '["view_packages","install_packages","update_packages","remove_packages"]', '{"allowed_package_managers":null,"security_updates_only":null}', '1');
INSERT INTO permissions VALUES ('report_generation', 'Make and read reports.', NULL, NULL, '1');
INSERT INTO permissions VALUES ('security_management', 'Manage vulnerabilities and compliance.', NULL, NULL, '1');
INSERT INTO permissions VALUES ('system_configuration', 'Change system settings.', NULL, NULL, '1');
INSERT INTO permissions VALUES ('system_status', 'See whether the system is up.', NULL, NULL, '1');
CREATE TABLE `roles` (
  `id` varbinary(256) NOT NULL,
  `name` varchar(64) NOT NULL,
  `name_key` varbinary(255) NOT NULL,
  `display_name` varchar(255) NOT NULL,
  `description` text NOT NULL,
  `permissions` mediumtext NOT NULL,
  `built_in` tinyint(1) NOT NULL,
  `version` int(11) NOT NULL,
  `created_at` datetime(6) NOT NULL,
  `updated_at` datetime(6) NOT NULL,
  `restrictions` mediumtext DEFAULT NULL,
  `deleted` tinyint(1) NOT NULL DEFAULT 0,
  `require_mfa` tinyint(1) NOT NULL DEFAULT 0,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name_key` (`name_key`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000001', 'admin', 'admin', 'Administrator', 'Has every permission, present and future.', '[]', '1', '1', '2026-12-21 07:36:42.000000', '2026-12-21 07:36:42.000000', NULL, '0', '0');
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000002', 'manager', 'manager', 'Manager', 'Edits and runs workflows, and reads the audit log.', '["audit.view","dag.read","dag.run","dag.write"]', '1', '1', '2026-12-21 07:36:42.000000', '2026-12-21 07:36:42.000000', NULL, '0', '0');
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000003', 'developer', 'developer', 'Developer', 'Edits and runs workflows.', '["dag.read","dag.run","dag.write"]', '1', '1', '2026-12-21 07:36:42.000000', '2026-12-21 07:36:42.000000', NULL, '0', '0');
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000004', 'operator', 'operator', 'Operator', 'Runs workflows, and looks after hosts and packages.', '["dag.read","dag.run","host_management","monitoring_access","package_management"]', '1', '1', '2026-12-21 07:36:42.000000', '2026-12-21 07:36:42.000000', '{"max_hosts":100,"security_updates_only":false}', '0', '0');
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000005', 'viewer', 'viewer', 'Viewer', 'Sees workflows and monitoring, and changes nothing.', '["dag.read","monitoring_access"]', '1', '1', '2026-12-21 07:36:42.000000', '2026-12-21 07:36:42.000000', '{"metric_retention":"7d","read_only":true}', '0', '0');
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000006', 'guest', 'guest', 'Guest', 'Sees only whether the system is up.', '["system_status"]', '1', '1', '2026-12-21 07:36:42.000000', '2026-12-21 07:36:42.000000', NULL, '0', '0');
INSERT INTO roles VALUES ('00000000-0000-7000-8000-000000000007', 'user', 'user', 'User', 'Has only their own account. The default.', '[]', '1', '1', '2026-12-21 07:36:42.000000', '2026-12-21 07:36:42.000000', NULL, '0', '0');
INSERT INTO roles VALUES ('01a29788-0356-7343-8d11-825c0f51d6e0', 'analyst', 'analyst', 'analyst', '', '["dag.read"]', '0', '1', '2026-12-21 07:36:43.094196', '2026-12-21 07:36:43.094196', '{"pages":3}', '0', '0');
CREATE TABLE `user_groups` (
  `id` varbinary(64) NOT NULL,
  `name` varchar(128) NOT NULL,
  `name_key` varbinary(255) NOT NULL,
  `description` text NOT NULL,
  `role_ids` mediumtext DEFAULT NULL,
  `deleted` tinyint(1) NOT NULL,
  `version` int(11) NOT NULL,
  `created_at` datetime(6) NOT NULL,
  `updated_at` datetime(6) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name_key` (`name_key`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO user_groups VALUES ('01a29788-035e-7563-b87f-66f3bcc09e25', 'staff', 'staff', '', '["01a29788-0356-7343-8d11-825c0f51d6e0"]', '0', '1', '2026-12-21 07:36:43.102335', '2026-12-21 07:36:43.102335');
CREATE TABLE `users` (
  `id` varbinary(256) NOT NULL,
  `username` varchar(64) NOT NULL,
  `email` varchar(254) DEFAULT NULL,
  `full_name` varchar(255) DEFAULT NULL,
  `first_name` varchar(255) DEFAULT NULL,
  `last_name` varchar(255) DEFAULT NULL,
  `alias` varchar(255) DEFAULT NULL,
  `role_id` varbinary(256) NOT NULL,
  `active` tinyint(1) NOT NULL,
  `provider` varbinary(16) NOT NULL,
  `must_change_password` tinyint(1) NOT NULL,
  `password_changed_at` datetime(6) DEFAULT NULL,
  `version` int(11) NOT NULL,
  `created_at` datetime(6) NOT NULL,
  `updated_at` datetime(6) NOT NULL,
  `is_admin` tinyint(1) NOT NULL,
  `username_key` varbinary(255) NOT NULL,
  `first_name_key` varbinary(255) NOT NULL,
  `last_name_key` varbinary(255) NOT NULL,
  `search_key` blob NOT NULL,
  `password_hash` varbinary(512) NOT NULL DEFAULT '',
  `password_version` int(11) NOT NULL DEFAULT 0,
  `last_login_at` datetime(6) DEFAULT NULL,
  `login_count` bigint(20) NOT NULL DEFAULT 0,
  `group_ids` mediumtext DEFAULT NULL,
  `tags` mediumtext DEFAULT NULL,
  `grants` mediumtext DEFAULT NULL,
  `denials` mediumtext DEFAULT NULL,
  `restrictions` mediumtext DEFAULT NULL,
  `preferences` mediumtext DEFAULT NULL,
  `mfa_enabled_at` datetime(6) DEFAULT NULL,
  `email_pending` tinyint(1) NOT NULL DEFAULT 0,
  `full_name_key` varbinary(255) DEFAULT NULL,
  `email_key` varbinary(255) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `users_by_role` (`role_id`,`active`),
  KEY `users_by_username` (`username_key`,`id`),
  KEY `users_by_first_name` (`first_name_key`,`id`),
  KEY `users_by_last_name` (`last_name_key`,`id`),
  KEY `users_by_is_admin` (`is_admin`,`id`),
  KEY `users_by_created_at` (`created_at`,`id`),
  KEY `users_by_last_login_at` (`last_login_at`,`id`),
  KEY `users_by_full_name` (`full_name_key`,`id`),
  KEY `users_by_email` (`email_key`,`id`),
  KEY `users_by_updated_at` (`updated_at`,`id`),
  CONSTRAINT `users_ibfk_1` FOREIGN KEY (`role_id`) REFERENCES `roles` (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO users VALUES ('01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'admin', NULL, NULL, NULL, NULL, NULL, '00000000-0000-7000-8000-000000000001', '1', 'local', '0', '2026-12-21 07:36:43.077692', '1', '2026-12-21 07:36:43.077692', '2026-12-21 07:36:43.077692', '1', 'admin', '', '', 'admin

', '$2a$04$rb4EJAFW4etEEKrlGHAqSu.Bzmv5ihe1k7A/47xB4S33uoDuNoDLu', '1', '2026-12-21 07:36:43.081796', '1', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '0', '', '');
INSERT INTO users VALUES ('01a29788-0365-703d-8206-2ae3caf15bc4', 'Áda', 'ada@example.com', NULL, NULL, '界 😀', NULL, '00000000-0000-7000-8000-000000000005', '1', 'local', '0', '2026-12-21 07:36:43.108995', '3', '2026-12-21 07:36:43.108995', '2026-12-21 07:37:13.216064', '0', 'ada', '', '界 😀', 'áda
ada@example.com
界 😀', '$2a$04$qiTfo6aHtdlFmkgq8uAmWexg.fEK.mT1s.cn3PS/uj/UgMXSgrU1S', '1', '2026-12-21 07:36:43.129294', '1', '["01a29788-035e-7563-b87f-66f3bcc09e25"]', '["VIP"]', '["invoice.send"]', '["dag.read"]', '{"invoice.send":{"max":2}}', '{"timezone":"Europe/London"}', '2026-12-21 07:37:13.216064', '0', '界 😀', 'ada@example.com');
INSERT INTO users VALUES ('01a29788-040e-77ea-a2b1-c4ec2fb943c1', 'long', NULL, NULL, NULL, NULL, NULL, '00000000-0000-7000-8000-000000000007', '1', 'local', '0', '2026-12-21 07:37:13.278365', '1', '2026-12-21 07:37:13.278365', '2026-12-21 07:37:13.278365', '0', 'long', '', '', 'long

', '$hmac-sha256$2a$04$b5g9.UACFzP7rL7uTVYumeukRxFxijEAM5PB23VA.fOkILsD6Ktwi', '1', NULL, '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '0', '', '');
INSERT INTO users VALUES ('01a29788-04de-789c-9612-a4fc453776b7', 'peppered', NULL, NULL, NULL, NULL, NULL, '00000000-0000-7000-8000-000000000007', '1', 'local', '0', '2026-12-21 07:36:43.485492', '1', '2026-12-21 07:36:43.485492', '2026-12-21 07:36:43.485492', '0', 'peppered', '', '', 'peppered

', '$peppered$X7MhahbVfOW6cWjvPl+kxazoZO2vKy7ZogHGwJXOYWd0$2y$04$abcdefghijklmnopqrstuuvBEHA7q8N6uHfO3lVwmJIow2juWrpSO', '1', NULL, '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '0', '', '');
CREATE TABLE `login_names` (
  `name_key` varbinary(255) NOT NULL,
  `user_id` varbinary(256) NOT NULL,
  PRIMARY KEY (`name_key`),
  KEY `login_names_by_user` (`user_id`),
  CONSTRAINT `login_names_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO login_names VALUES ('admin', '01a29788-0345-7aa9-bf2f-b2bffbe37eac');
INSERT INTO login_names VALUES ('ada@example.com', '01a29788-0365-703d-8206-2ae3caf15bc4');
INSERT INTO login_names VALUES ('áda', '01a29788-0365-703d-8206-2ae3caf15bc4');
INSERT INTO login_names VALUES ('long', '01a29788-040e-77ea-a2b1-c4ec2fb943c1');
INSERT INTO login_names VALUES ('peppered', '01a29788-04de-789c-9612-a4fc453776b7');
CREATE TABLE `user_labels` (
  `label` varbinary(300) NOT NULL,
  `user_id` varbinary(256) NOT NULL,
  PRIMARY KEY (`label`,`user_id`),
  KEY `user_labels_by_user` (`user_id`),
  CONSTRAINT `user_labels_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO user_labels VALUES ('group:01a29788-035e-7563-b87f-66f3bcc09e25', '01a29788-0365-703d-8206-2ae3caf15bc4');
INSERT INTO user_labels VALUES ('permission:dag.read', '01a29788-0365-703d-8206-2ae3caf15bc4');
INSERT INTO user_labels VALUES ('permission:invoice.send', '01a29788-0365-703d-8206-2ae3caf15bc4');
INSERT INTO user_labels VALUES ('tag:vip', '01a29788-0365-703d-8206-2ae3caf15bc4');
CREATE TABLE `user_versions` (
  `user_id` varbinary(256) NOT NULL,
  `version` int(11) NOT NULL,
  `at` datetime(6) NOT NULL,
  `actor_id` varbinary(256) DEFAULT NULL,
  `comment` text DEFAULT NULL,
  `snapshot` mediumtext NOT NULL,
  PRIMARY KEY (`user_id`,`version`),
  CONSTRAINT `user_versions_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO user_versions VALUES ('01a29788-0345-7aa9-bf2f-b2bffbe37eac', '1', '2026-12-21 07:36:43.077692', NULL, NULL, '{"id":"01a29788-0345-7aa9-bf2f-b2bffbe37eac","username":"admin","email":null,"name":null,"firstName":null,"lastName":null,"alias":null,"role":"00000000-0000-7000-8000-000000000001","active":true,"provider":"local","groups":[],"tags":[],"grants":[],"denials":[],"restrictions":{},"preferences":{},"emailPending":false,"mfaEnabledAt":null,"mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:36:43.077692Z","version":1,"createdAt":"2026-12-21T07:36:43.077692Z","updatedAt":"2026-12-21T07:36:43.077692Z"}');
INSERT INTO user_versions VALUES ('01a29788-0365-703d-8206-2ae3caf15bc4', '1', '2026-12-21 07:36:43.108995', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', NULL, '{"id":"01a29788-0365-703d-8206-2ae3caf15bc4","username":"Áda","email":null,"name":null,"firstName":null,"lastName":null,"alias":null,"role":"00000000-0000-7000-8000-000000000005","active":true,"provider":"local","groups":[],"tags":[],"grants":[],"denials":[],"restrictions":{},"preferences":{},"emailPending":false,"mfaEnabledAt":null,"mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:36:43.108995Z","version":1,"createdAt":"2026-12-21T07:36:43.108995Z","updatedAt":"2026-12-21T07:36:43.108995Z"}');
INSERT INTO user_versions VALUES ('01a29788-0365-703d-8206-2ae3caf15bc4', '2', '2026-12-21 07:36:43.133532', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', NULL, '{"id":"01a29788-0365-703d-8206-2ae3caf15bc4","username":"Áda","email":"ada@example.com","name":null,"firstName":null,"lastName":"界 😀","alias":null,"role":"00000000-0000-7000-8000-000000000005","active":true,"provider":"local","groups":["01a29788-035e-7563-b87f-66f3bcc09e25"],"tags":["VIP"],"grants":["invoice.send"],"denials":["dag.read"],"restrictions":{"invoice.send":{"max":2}},"preferences":{"timezone":"Europe/London"},"emailPending":false,"mfaEnabledAt":null,"mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:36:43.108995Z","version":2,"createdAt":"2026-12-21T07:36:43.108995Z","updatedAt":"2026-12-21T07:36:43.133532Z"}');
INSERT INTO user_versions VALUES ('01a29788-0365-703d-8206-2ae3caf15bc4', '3', '2026-12-21 07:37:13.216064', '01a29788-0365-703d-8206-2ae3caf15bc4', NULL, '{"id":"01a29788-0365-703d-8206-2ae3caf15bc4","username":"Áda","email":"ada@example.com","name":null,"firstName":null,"lastName":"界 😀","alias":null,"role":"00000000-0000-7000-8000-000000000005","active":true,"provider":"local","groups":["01a29788-035e-7563-b87f-66f3bcc09e25"],"tags":["VIP"],"grants":["invoice.send"],"denials":["dag.read"],"restrictions":{"invoice.send":{"max":2}},"preferences":{"timezone":"Europe/London"},"emailPending":false,"mfaEnabledAt":"2026-12-21T07:37:13.216064Z","mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:36:43.108995Z","version":3,"createdAt":"2026-12-21T07:36:43.108995Z","updatedAt":"2026-12-21T07:37:13.216064Z"}');
INSERT INTO user_versions VALUES ('01a29788-040e-77ea-a2b1-c4ec2fb943c1', '1', '2026-12-21 07:37:13.278365', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', NULL, '{"id":"01a29788-040e-77ea-a2b1-c4ec2fb943c1","username":"long","email":null,"name":null,"firstName":null,"lastName":null,"alias":null,"role":"00000000-0000-7000-8000-000000000007","active":true,"provider":"local","groups":[],"tags":[],"grants":[],"denials":[],"restrictions":{},"preferences":{},"emailPending":false,"mfaEnabledAt":null,"mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:37:13.278365Z","version":1,"createdAt":"2026-12-21T07:37:13.278365Z","updatedAt":"2026-12-21T07:37:13.278365Z"}');
INSERT INTO user_versions VALUES ('01a29788-04de-789c-9612-a4fc453776b7', '1', '2026-12-21 07:36:43.485492', NULL, 'Imported.', '{"id":"01a29788-04de-789c-9612-a4fc453776b7","username":"peppered","email":null,"name":null,"firstName":null,"lastName":null,"alias":null,"role":"00000000-0000-7000-8000-000000000007","active":true,"provider":"local","groups":[],"tags":[],"grants":[],"denials":[],"restrictions":{},"preferences":{},"emailPending":false,"mfaEnabledAt":null,"mustChangePassword":false,"passwordChangedAt":"2026-12-21T07:36:43.485492Z","version":1,"createdAt":"2026-12-21T07:36:43.485492Z","updatedAt":"2026-12-21T07:36:43.485492Z"}');
CREATE TABLE `change_head` (
  `id` int(11) NOT NULL,
  `seq` bigint(20) NOT NULL,
  `hash` varbinary(64) NOT NULL,
  `user_count` bigint(20) NOT NULL DEFAULT 0,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO change_head VALUES ('1', '17', '73c845b1ca8e3e67b83d4759ad1dc1f22cdf724534cb186dd8aa2bd21330cc06', '4');
CREATE TABLE `changes` (
  `seq` bigint(20) NOT NULL,
  `at` datetime(6) NOT NULL,
  `action` varbinary(64) NOT NULL,
  `actor_id` varbinary(256) DEFAULT NULL,
  `target_kind` varbinary(32) NOT NULL,
  `target_id` varbinary(256) NOT NULL,
  `version` int(11) NOT NULL,
  `details` mediumtext NOT NULL,
  `hash` varbinary(64) NOT NULL,
  `address` varchar(64) DEFAULT NULL,
  PRIMARY KEY (`seq`),
  KEY `changes_by_actor` (`actor_id`,`seq`),
  KEY `changes_by_target` (`target_id`,`seq`),
  KEY `changes_by_action` (`action`,`seq`),
  KEY `changes_by_time` (`at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO changes VALUES ('1', '2026-12-21 07:36:43.019379', 'signing_key.rotate', NULL, 'signing_key', '01a29788-030d-7849-afd4-9fb463a111ab', '0', '{}', 'aab99cedc3b7825310b843decbb73506c9a8a5d97d7a3ab3a505b5f6ba453a57', NULL);
INSERT INTO changes VALUES ('2', '2026-12-21 07:36:43.077692', 'user.create', NULL, 'user', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '1', '{"active":true,"role":"admin"}', '845242e990bfa6b63d075c879009c8fc398f07dd932138c4b2080bdf345d4737', NULL);
INSERT INTO changes VALUES ('3', '2026-12-21 07:36:43.094196', 'role.create', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'role', '01a29788-0356-7343-8d11-825c0f51d6e0', '1', '{"role":{"id":"01a29788-0356-7343-8d11-825c0f51d6e0","name":"analyst","displayName":"analyst","description":"","permissions":["dag.read"],"restrictions":{"pages":3},"requireMfa":false,"builtIn":false,"deleted":false,"version":1,"createdAt":"2026-12-21T07:36:43.094196Z","updatedAt":"2026-12-21T07:36:43.094196Z"}}', 'fc3e008882c6dd7e74251277ed83ae9713baf408ace187da786e866714972076', '127.0.0.1');
INSERT INTO changes VALUES ('4', '2026-12-21 07:36:43.102335', 'group.create', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'group', '01a29788-035e-7563-b87f-66f3bcc09e25', '1', '{"group":{"id":"01a29788-035e-7563-b87f-66f3bcc09e25","name":"staff","description":"","roles":["01a29788-0356-7343-8d11-825c0f51d6e0"],"deleted":false,"version":1,"createdAt":"2026-12-21T07:36:43.102335Z","updatedAt":"2026-12-21T07:36:43.102335Z"}}', '9756b5182059018cd34755cf681430e14942f018057d24e8f669173e7dd07b9c', '127.0.0.1');
INSERT INTO changes VALUES ('5', '2026-12-21 07:36:43.108995', 'user.create', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'user', '01a29788-0365-703d-8206-2ae3caf15bc4', '1', '{"active":true,"role":"viewer"}', 'bce5c3b839b2bfdd93043ef28b44c48a214a0b9beb7375231d571e5d50516919', '127.0.0.1');
INSERT INTO changes VALUES ('6', '2026-12-21 07:36:43.133532', 'permission.create', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'permission', 'invoice.send', '1', '{"permission":{"name":"invoice.send","description":"","actions":[],"restrictions":{},"version":1}}', '28649022ebd57b63d0a47290997023fb06492d3e435492efabc90f088b4776e4', '127.0.0.1');
INSERT INTO changes VALUES ('7', '2026-12-21 07:36:43.133532', 'user.update', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'user', '01a29788-0365-703d-8206-2ae3caf15bc4', '2', '{"denials":["dag.read"],"fields":["denials","email","grants","groups","lastName","preferences","restrictions","tags"],"grants":["invoice.send"],"groups":["staff"]}', 'c8a491a65d0bcfcc234804ab392de1a826433254e6d844c9294d19df5067787a', '127.0.0.1');
INSERT INTO changes VALUES ('8', '2026-12-21 07:36:43.195908', 'factor.begin', '01a29788-0365-703d-8206-2ae3caf15bc4', 'user', '01a29788-0365-703d-8206-2ae3caf15bc4', '0', '{"method":"TOTP"}', 'fd0cd046d0f215d9d794bfddcc315702deecb44fd0034bcc1af1ab19a4fd42bf', '127.0.0.1');
INSERT INTO changes VALUES ('9', '2026-12-21 07:37:13.216064', 'factor.add', '01a29788-0365-703d-8206-2ae3caf15bc4', 'user', '01a29788-0365-703d-8206-2ae3caf15bc4', '3', '{"fields":["mfaEnabledAt"]}', '698808c6261454ed86a049443f9c140b8b459c9b4e4d3b3a7251164e73cc2568', '127.0.0.1');
INSERT INTO changes VALUES ('10', '2026-12-21 07:37:13.250437', 'api_key.create', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'user', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '0', '{"expiresAt":null,"key":"01a29788-03f2-76f6-b60f-f393d940597b","permissions":["user.view"]}', '84c5cc7e2d9f447bfc544724f0680946e6799858c3591338f82dd090736a2399', '127.0.0.1');
INSERT INTO changes VALUES ('11', '2026-12-21 07:37:13.265528', 'resources.set', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'resources', '', '0', '{"count":1}', 'f55523e3dc83b8c19c8641b9248e293b6bde4e5805ecfc4e1d40fcf881e6e846', '127.0.0.1');
INSERT INTO changes VALUES ('12', '2026-12-21 07:37:13.278365', 'user.create', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'user', '01a29788-040e-77ea-a2b1-c4ec2fb943c1', '1', '{"active":true,"role":"user"}', '32be8f8772575f10876aa0c1c5b5fbbe711e51c48ccc1e82272cb36ae2925ab1', '127.0.0.1');
INSERT INTO changes VALUES ('13', '2026-12-21 07:37:13.288205', 'user.create', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'user', '01a29788-0418-73ea-943c-503583243cf6', '1', '{"active":true,"role":"guest"}', '35da3200738e22599adef136e2fb77f1122455f0a0ac185364a6778ca2130693', '127.0.0.1');
INSERT INTO changes VALUES ('14', '2026-12-21 07:37:13.308653', 'user.delete', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'user', '01a29788-0418-73ea-943c-503583243cf6', '0', '{"backup":"01a29788-042d-77a1-b635-d348d829791c","transferredTo":null}', '382fbc3bff2f504b29c922dbaa59e720e72f3d088bdf8fd2e78e03a42a686fe7', '127.0.0.1');
INSERT INTO changes VALUES ('15', '2026-12-21 07:36:43.485492', 'user.create', NULL, 'user', '01a29788-04de-789c-9612-a4fc453776b7', '1', '{"active":true,"role":"user"}', 'b98e16a7db70977a3fb7fe07010213f1fae9c9528dda03019321daccf5ef5079', NULL);
INSERT INTO changes VALUES ('16', '2026-12-21 07:36:43.485492', 'identity.link', NULL, 'user', '01a29788-04de-789c-9612-a4fc453776b7', '0', '{"provider":"oidc"}', 'dcc6eb34ccf617e199a4390e9865ffcd56d0f66ede55690e32cfd5e3ba4e9f1e', NULL);
INSERT INTO changes VALUES ('17', '2026-12-21 07:37:13.508879', 'signing_key.rotate', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', 'signing_key', '01a29788-04f4-7e7e-b053-0cbc43bc93b4', '0', '{}', '73c845b1ca8e3e67b83d4759ad1dc1f22cdf724534cb186dd8aa2bd21330cc06', '127.0.0.1');
CREATE TABLE `sessions` (
  `id` varbinary(64) NOT NULL,
  `user_id` varbinary(256) NOT NULL,
  `address` varchar(64) NOT NULL,
  `user_agent` varchar(512) NOT NULL,
  `created_at` datetime(6) NOT NULL,
  `refreshed_at` datetime(6) NOT NULL,
  `expires_at` datetime(6) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `sessions_by_user` (`user_id`,`id`),
  KEY `sessions_by_expiry` (`expires_at`),
  CONSTRAINT `sessions_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO sessions VALUES ('01a29788-0349-7c36-8e83-da4f18673b54', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '127.0.0.1', 'Go-http-client/1.1', '2026-12-21 07:36:43.081796', '2026-12-21 07:36:43.081796', '2027-01-20 07:36:43.081796');
INSERT INTO sessions VALUES ('01a29788-0379-7499-b7b3-ae87d6080f91', '01a29788-0365-703d-8206-2ae3caf15bc4', '127.0.0.1', 'Go-http-client/1.1', '2026-12-21 07:36:43.129294', '2026-12-21 07:36:43.129294', '2027-01-20 07:36:43.129294');
CREATE TABLE `refresh_tokens` (
  `hash` varbinary(64) NOT NULL,
  `session_id` varbinary(64) NOT NULL,
  `used_at` datetime(6) DEFAULT NULL,
  `expires_at` datetime(6) NOT NULL,
  PRIMARY KEY (`hash`),
  KEY `refresh_tokens_by_session` (`session_id`),
  KEY `refresh_tokens_by_expiry` (`expires_at`),
  CONSTRAINT `refresh_tokens_ibfk_1` FOREIGN KEY (`session_id`) REFERENCES `sessions` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO refresh_tokens VALUES ('p3c1729d17a50474f99804d7fe7a735b142116b173ecab6c900b2f041e5ab8d3', '01a29788-0379-7499-b7b3-ae87d6080f91', NULL, '2027-01-20 07:36:43.129294');
INSERT INTO refresh_tokens VALUES ('pc5e1724e0a0e7b73e9c7cbc9864b6d0e392c6c83f4330f6ed5592e9fbfdbe07', '01a29788-0349-7c36-8e83-da4f18673b54', NULL, '2027-01-20 07:36:43.081796');
CREATE TABLE `signing_keys` (
  `id` varbinary(64) NOT NULL,
  `sealed_key` text NOT NULL,
  `created_at` datetime(6) NOT NULL,
  `expires_at` datetime(6) DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO signing_keys VALUES ('01a29788-030d-7849-afd4-9fb463a111ab', 'ppe08aN/Vq97MrmI6JMpbLe97khHxFEsSIjs5fg7k8hDCj4v3srkAPuW/iNi7p4+V/YwaLMYXMe5AJ8Y', '2026-12-21 07:36:43.019379', '2026-12-22 08:57:13.508879');
INSERT INTO signing_keys VALUES ('01a29788-04f4-7e7e-b053-0cbc43bc93b4', 'YcZ6u8skDHcyYmsrYS7rpsFlJEpPkYWD4HzQyO0VbPqSh3ryNw/eOX6oDC/PBEGfWGAvorZf8GhyuUqM', '2026-12-21 07:37:13.508879', NULL);
CREATE TABLE `api_keys` (
  `id` varbinary(64) NOT NULL,
  `user_id` varbinary(256) NOT NULL,
  `parent_id` varbinary(64) DEFAULT NULL,
  `name` varchar(255) NOT NULL,
  `hash` varbinary(64) NOT NULL,
  `narrowed` tinyint(1) NOT NULL,
  `permissions` mediumtext DEFAULT NULL,
  `created_at` datetime(6) NOT NULL,
  `expires_at` datetime(6) DEFAULT NULL,
  `last_used_at` datetime(6) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `hash` (`hash`),
  KEY `api_keys_by_user` (`user_id`,`id`),
  CONSTRAINT `api_keys_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO api_keys VALUES ('01a29788-03f2-76f6-b60f-f393d940597b', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', NULL, 'cron', 'a20777e06aa34b589739b7fed8748d52a91383a46ba875b6655912690c109517', '1', '["user.view"]', '2026-12-21 07:37:13.250437', NULL, NULL);
CREATE TABLE `throttles` (
  `subject` varbinary(256) NOT NULL,
  `scope` varbinary(64) NOT NULL,
  `attempts` int(11) NOT NULL,
  `expires_at` datetime(6) NOT NULL,
  PRIMARY KEY (`subject`,`scope`),
  KEY `throttles_by_expiry` (`expires_at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO throttles VALUES ('5d2670747ba9d0ffa981324f0298f793420f00c2de05e98c712221adf9b6a867', 'address', '0', '2026-12-21 07:51:43.114533');
INSERT INTO throttles VALUES ('9f9e0f662709352bdfbd90dfc81ca69b4c8b49317a2e87d91168d03014cefad2', '', '2', '2026-12-21 07:46:43.156958');
CREATE TABLE `known_addresses` (
  `user_id` varbinary(256) NOT NULL,
  `address_key` varbinary(64) NOT NULL,
  `expires_at` datetime(6) NOT NULL,
  PRIMARY KEY (`user_id`,`address_key`),
  KEY `known_addresses_by_expiry` (`expires_at`),
  CONSTRAINT `known_addresses_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO known_addresses VALUES ('01a29788-0345-7aa9-bf2f-b2bffbe37eac', '5d2670747ba9d0ffa981324f0298f793420f00c2de05e98c712221adf9b6a867', '2027-03-21 07:36:43.085236');
INSERT INTO known_addresses VALUES ('01a29788-0365-703d-8206-2ae3caf15bc4', '5d2670747ba9d0ffa981324f0298f793420f00c2de05e98c712221adf9b6a867', '2027-03-21 07:36:43.130782');
CREATE TABLE `activities` (
  `id` varbinary(64) NOT NULL,
  `user_id` varbinary(256) NOT NULL,
  `at` datetime(6) NOT NULL,
  `day` varbinary(10) NOT NULL,
  `type` varbinary(256) NOT NULL,
  `action` varbinary(256) NOT NULL,
  `target` text DEFAULT NULL,
  `result` varbinary(256) DEFAULT NULL,
  `duration_ms` int(11) DEFAULT NULL,
  `address` varchar(64) DEFAULT NULL,
  `user_agent` varchar(512) DEFAULT NULL,
  `second_factor` varbinary(32) DEFAULT NULL,
  `country` varchar(255) DEFAULT NULL,
  `city` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `activities_by_user` (`user_id`,`at`,`id`),
  KEY `activities_by_time` (`at`,`id`),
  CONSTRAINT `activities_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO activities VALUES ('01a29788-0349-7cbe-afd8-905ed689fbb5', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:36:43.081834', '2026-12-21', 'authentication', 'login_success', NULL, 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-0358-709c-946b-ac89948ab502', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:36:43.094196', '2026-12-21', 'directory', 'role.create', '{"id":"01a29788-0356-7343-8d11-825c0f51d6e0","kind":"role"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-035f-78ae-8bb7-5b8b81a3c50d', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:36:43.102335', '2026-12-21', 'directory', 'group.create', '{"id":"01a29788-035e-7563-b87f-66f3bcc09e25","kind":"group"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-0366-7365-8e9c-04f0b571657d', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:36:43.108995', '2026-12-21', 'directory', 'user.create', '{"id":"01a29788-0365-703d-8206-2ae3caf15bc4","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-0379-74d8-8ac2-5f139848f73d', '01a29788-0365-703d-8206-2ae3caf15bc4', '2026-12-21 07:36:43.129316', '2026-12-21', 'authentication', 'login_success', NULL, 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-038b-722b-8315-e2b248334f1b', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:36:43.133532', '2026-12-21', 'directory', 'user.update', '{"id":"01a29788-0365-703d-8206-2ae3caf15bc4","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-03c7-782c-b086-8bd12302e175', '01a29788-0365-703d-8206-2ae3caf15bc4', '2026-12-21 07:36:43.195908', '2026-12-21', 'directory', 'factor.begin', '{"id":"01a29788-0365-703d-8206-2ae3caf15bc4","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-03e4-71c1-bbfd-0f59300872ff', '01a29788-0365-703d-8206-2ae3caf15bc4', '2026-12-21 07:37:13.216064', '2026-12-21', 'directory', 'factor.add', '{"id":"01a29788-0365-703d-8206-2ae3caf15bc4","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-03fa-7526-b2f1-5537cc3fa872', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:37:13.250437', '2026-12-21', 'directory', 'api_key.create', '{"id":"01a29788-0345-7aa9-bf2f-b2bffbe37eac","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-0404-7162-aa44-74d7798ae183', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:37:13.265528', '2026-12-21', 'directory', 'resources.set', '{"id":"","kind":"resources"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-0408-738b-95b0-a212bc6379d8', '01a29788-0365-703d-8206-2ae3caf15bc4', '2026-12-21 07:37:13.272201', '2026-12-21', 'app', 'print', '{"page":1}', NULL, '5', NULL, NULL, NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-0412-7251-a44f-6b842f20d114', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:37:13.278365', '2026-12-21', 'directory', 'user.create', '{"id":"01a29788-040e-77ea-a2b1-c4ec2fb943c1","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-041c-7333-ac84-e5882f37d983', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:37:13.288205', '2026-12-21', 'directory', 'user.create', '{"id":"01a29788-0418-73ea-943c-503583243cf6","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-0432-7723-91f8-720148363bcd', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:37:13.308653', '2026-12-21', 'directory', 'user.delete', '{"id":"01a29788-0418-73ea-943c-503583243cf6","kind":"user"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
INSERT INTO activities VALUES ('01a29788-04f6-76d6-a12b-27c01cbd786b', '01a29788-0345-7aa9-bf2f-b2bffbe37eac', '2026-12-21 07:37:13.508879', '2026-12-21', 'directory', 'signing_key.rotate', '{"id":"01a29788-04f4-7e7e-b053-0cbc43bc93b4","kind":"signing_key"}', 'success', NULL, '127.0.0.1', 'Go-http-client/1.1', NULL, NULL, NULL);
CREATE TABLE `resources` (
  `resource_key` varbinary(1300) NOT NULL,
  `kind` varbinary(256) NOT NULL,
  `id` varchar(255) NOT NULL,
  `owner_id` varbinary(256) NOT NULL,
  PRIMARY KEY (`resource_key`),
  KEY `resources_by_owner` (`owner_id`,`resource_key`),
  KEY `resources_by_kind` (`kind`,`resource_key`),
  CONSTRAINT `resources_ibfk_1` FOREIGN KEY (`owner_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO resources VALUES ('hosts
web-1', 'hosts', 'web-1', '01a29788-0365-703d-8206-2ae3caf15bc4');
CREATE TABLE `user_backups` (
  `id` varbinary(64) NOT NULL,
  `user_id` varbinary(256) NOT NULL,
  `username` varchar(64) NOT NULL,
  `created_at` datetime(6) NOT NULL,
  `expires_at` datetime(6) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `user_backups_by_expiry` (`expires_at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO user_backups VALUES ('01a29788-042d-77a1-b635-d348d829791c', '01a29788-0418-73ea-943c-503583243cf6', 'gone', '2026-12-21 07:37:13.308653', '2027-01-20 07:37:13.308653');
CREATE TABLE `user_backup_parts` (
  `backup_id` varbinary(64) NOT NULL,
  `part` int(11) NOT NULL,
  `sealed` mediumtext NOT NULL,
  PRIMARY KEY (`backup_id`,`part`),
  CONSTRAINT `user_backup_parts_ibfk_1` FOREIGN KEY (`backup_id`) REFERENCES `user_backups` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO user_backup_parts VALUES ('01a29788-042d-77a1-b635-d348d829791c', '0', '9AsaF24KdOPa89/4s4Cm3WypH4yt4zrRD8YkSejaSQQgWC0kkFe0TRiiwsc/6ksSIOsBRWprlJR9DmHoz3XV3w75rv57c/IfkrE1zgT08JUhnUQX8TAbEemPMxNUOaaXJC7S9cnv2Qox+en+mOZM60yfdRb4Arh5B09TSII29/g1vTVGnQ8Kg1T1SEtImsm+v09gpIniVoXk3EOaR4O26ErZiXQsuKk6pqKusp8mQQz/WRfIipk2FWDu3XZ3dnQi3qQcQJ5vp0DbhzE8YV690+XhXEYtk+oqBJNgVlZcOQCp4oLpoxynIyUFdDPiA15ZqIKTawpWEIsT2knMbM7V9SQns3fjt8gcCOwh+swZuOguc0XdaOjbtsaOAP71yaJ31+cNL8osA3PvkseCeirj3gOmK6PKHdZpGVIU0AmhZ5HMEECo6Fl6PpDsBgL5M0P5BlxiGNuuGxA1FEXv4yzdivpyrgj86eiLlJgYnLvUOheb5FAQiqQQGtDoZN1BvlrerQ2ngwADX0tTzCarJKdbcqdY4QvhY5IaOTQh8dg7yRtwh5nZXOOvMj2Sw7qJDarwtrqhOVJrr5N2TGSsF7Ht3wZ5tixFGWUnh5atCkrSsMzFoEbyQFSGyQNxJHOU6RtJiWitWMEpLeOdNa0HtgFkKq6ijZzNavNNKj1uXufvcdRxgHQ6tB2RuANOZV5t05MRNnHN+8plXPB0CMdE6VrmFGZRmMG5tRF+eoEKnuwTEl4/t0PcHV/CH5IDEMuwvCU5S/9cgv8GClcrwbX/2IKrlYXGzCMoACCTGdrcHBvUf0VQTr2R0d7jJbYLc7QhvBinV5SaaksbBw60Xem7fKpXskC0WU0ckR0pIW+/3z1pPYzMdM9XzcvY1fyIzTXx4+1sGdIp7keU6PznRh1DIxEUrGCSp6ffPnc');
INSERT INTO user_backup_parts VALUES ('01a29788-042d-77a1-b635-d348d829791c', '1', 'zzzCS/K4hNdUWsBzCOWdkoWSAD9wQmHvhmkV/b/fQ7Gw472YbnZ/V99MxmneIxQsVYa+fXddyb2K00ORZH430OFGfpiwXeWKZGp7D0WiZkT8n+idZJxAK5aikhCMBmMWcHu5LknPBfImEZ6QEQigPJNnoifNW5tt+IVlWiaLQlKmv6RMh7JWhInBEf/UoQ1mLkkCqpYbZVZR5dMFxwn5Suy04pfB6p6GBWVabOUaqNauBPy7mtnAZo6Xh+4Wu9NYkNw9kKGSyVlYe+JwVntI2dT246CKZrNf8V/EqHBaYtUZiHZ/MXDA5LoEA/PaxQ2bYnvO1JYeUernxhiYTxwbb7a6mMGOPJ31VfbwYUqwybspgcvWEsBISKP7E2w4518mY8Aw66KXmnubto2aEsSuylY69M2WzqiqCqs1DjfKBbSG25pReTqH8r5IaPYSCYdpoQfDWfUUv9LNfwe4xawKAcg1Yds/08AAavg4FdEDun27nug68X/NXqvuD4ZllV4iLpdwRp0YQEvMm1rEPn8M9xf926kASNLo4zRGSHpk0MW74AcoLeLggvBRoj6JPhI6jlw2hcBuv0yfuRllc85aKdzRd3yh7B9/BJ1Qk+UTa9rTWvALzJbzKY1VW/ZG3b6XdjHUYenxZbc3fvQVclJ4MjW7xEwmYIfnAYplHsJ6AvDPFOxIixGmWbwS8I7rzH5CUy6Zk1k5a79Hl7TQ5C8kuwTB0BV4CgzMo9oi2Y9+UQOV1PMiU1w8p9rWEFMPXzrDO+wpDYhFw7IbKePD7qrQ80QIqxvaQ6Sb0HmQYFHbhPJNv/9pvo5fmgGbmxoGeXPpI2X8HeW7gHrGMxg0jpvr6a8tDpB3VktOdVCylbA8Tdq49/QYeEaZO03cE4qEB+dWxRdP51RCHGRRR0qEA44ou+3+D9cmRmdh4IDPrAtc0NM0y+iGB+ZiGtMH2RmPZs86PQpltqr0GKnVMNrsf/lru5+Vl+xVyvVbzAaR6IRhFt4EYU5RAPX1EJi+VIqPj0MgX6UbGqyIJUShlKJJa8QsMvOv');
INSERT INTO user_backup_parts VALUES ('01a29788-042d-77a1-b635-d348d829791c', '2', 'LhIxp9W1Ll9y8MZXM5mvm7TZPqnqGo7g2LXfa30NZDooQ47Y/swBUyXdC2Va0qBIeJXcjiHoEiGsm2Am3z8XDLNjTtRc/nYIFAH0oJMSBUrtidODa6oxAyHgQwICKOenLnpZIwINLe4XDBTPzp14FKPB9T+N+cRE7k7QZKsb4L5cXBZBlVSWu39waT3jiwhAitwPBP5Ut1toCSMvvGEEHdFhlOVTnzwnmyiM+MQRT1fEQ4knvt8a4gfLcWp0L2bMZE86NqDxQinFCvMd2VwIKjBkuVjzU0qg1oAGBSjGCg1GunkXlIzVZgpJQL3WhLHBByk8U709tzK8lOiRbBVSgmY2czbTg33z7mmwMb6gLK4U0D+KIgJu2Seh+0CNFSg0nrttofbe');
CREATE TABLE `factors` (
  `id` varbinary(64) NOT NULL,
  `user_id` varbinary(256) NOT NULL,
  `method` varbinary(32) NOT NULL,
  `name` varchar(255) NOT NULL,
  `sealed` mediumtext NOT NULL,
  `credential_key` varbinary(64) DEFAULT NULL,
  `counter` bigint(20) NOT NULL,
  `created_at` datetime(6) NOT NULL,
  `last_used_at` datetime(6) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `credential_key` (`credential_key`),
  KEY `factors_by_user` (`user_id`,`id`),
  CONSTRAINT `factors_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO factors VALUES ('01a29788-03cf-79c3-9b78-9859f46eb053', '01a29788-0365-703d-8206-2ae3caf15bc4', 'TOTP', 'Authenticator app', 'udRn60+kHkYqqXRqRX2isuJtuu6/ZqfXs7U0N5n+kUSWcXhN4kwq/0Ko9CmgkQZ631aVbHfdvxnCP3/v', NULL, '59927954', '2026-12-21 07:37:13.216064', NULL);
CREATE TABLE `backup_codes` (
  `user_id` varbinary(256) NOT NULL,
  `hash` varbinary(64) NOT NULL,
  PRIMARY KEY (`user_id`,`hash`),
  CONSTRAINT `backup_codes_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO backup_codes VALUES ('01a29788-0365-703d-8206-2ae3caf15bc4', '27c46ff81badba9cda7723bc6e6c49673ec1bd105ece71f6b687fca96db16bb4');
INSERT INTO backup_codes VALUES ('01a29788-0365-703d-8206-2ae3caf15bc4', '44601c36a1f107d47b2aa87efce084b7bc635f9a121c4a37aac933b6f737e96e');
INSERT INTO backup_codes VALUES ('01a29788-0365-703d-8206-2ae3caf15bc4', 'a526e8ecf1b19fa46c9da12efba1835aa7c97cbcbd57e63081340cc4d85c46ab');
INSERT INTO backup_codes VALUES ('01a29788-0365-703d-8206-2ae3caf15bc4', 'cdd175f55fb3640f1e61b552fe23aefa6194f5c7271cb72955e14daebe5f328a');
INSERT INTO backup_codes VALUES ('01a29788-0365-703d-8206-2ae3caf15bc4', 'd61e6184795481957ba8c93890a11ef14c0f1138b26973f8f00d3719723c3189');
CREATE TABLE `tickets` (
  `hash` varbinary(64) NOT NULL,
  `user_id` varbinary(256) DEFAULT NULL,
  `sealed` mediumtext NOT NULL,
  `expires_at` datetime(6) NOT NULL,
  PRIMARY KEY (`hash`),
  KEY `tickets_by_user` (`user_id`),
  KEY `tickets_by_expiry` (`expires_at`),
  CONSTRAINT `tickets_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `identities` (
  `id` varbinary(64) NOT NULL,
  `user_id` varbinary(256) NOT NULL,
  `provider` varbinary(16) NOT NULL,
  `issuer` text NOT NULL,
  `subject` text NOT NULL,
  `created_at` datetime(6) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `identities_by_user` (`user_id`),
  CONSTRAINT `identities_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO identities VALUES ('5c27d0a83de79c282ddabfa1d14511f98b89710f45671f819a689ec392c1f6d4', '01a29788-04de-789c-9612-a4fc453776b7', 'oidc', 'https://id.example', '1', '2026-12-21 07:36:43.485492');
CREATE TABLE `outbox` (
  `id` varbinary(64) NOT NULL,
  `user_id` varbinary(256) NOT NULL,
  `sealed` mediumtext NOT NULL,
  `attempts` int(11) NOT NULL,
  `due_at` datetime(6) NOT NULL,
  `expires_at` datetime(6) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `outbox_by_user` (`user_id`),
  KEY `outbox_by_due` (`due_at`),
  CONSTRAINT `outbox_ibfk_1` FOREIGN KEY (`user_id`) REFERENCES `users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
