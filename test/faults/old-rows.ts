const AT = "2020-01-02T03:04:05.000Z";

export const OLD_SCREEN = "fields: [{ id: tag, unique: true }, { id: note }]";

/**
 * What each schema version wrote, from version 1 on. This is history: add to the end, and never
 * change an entry. A version without an entry is still tested, with the rows of those before it.
 */
export const OLD_ROWS = [
  `INSERT INTO screens (name, version, source, created_at) VALUES
     ('s', 1, 'fields: [{ id: tag }]', '${AT}'), ('s', 2, '${OLD_SCREEN}', '${AT}');
   INSERT INTO records (id, screen, room, terminal, operator, submitted_at, revision, key)
     VALUES (1, 's', 'main', 3, 'ann', '${AT}', 2, 'first');
   INSERT INTO revisions (seq, record_id, revision, screen_version, values_json, operator, reason, at)
     VALUES (1, 1, 1, 1, '{"tag":"Zoe"}', 'ann', NULL, '${AT}'),
            (2, 1, 2, 1, '{"tag":"Zoë"}', 'bob', 'Typo', '${AT}');`,

  `INSERT INTO drafts (seq, key, room, screen, screen_version, content) VALUES (1, 'half', 'main',
     's', 2, '{"entries":[["tag",{"text":"Half","typed":true}]],"leg":0,"field":"note"}');
   INSERT INTO unique_fields (screen, field) VALUES ('s', 'tag');
   INSERT INTO unique_values (record_id, screen, field, value_json) VALUES (1, 's', 'tag', '"Zoë"');
   UPDATE revisions SET warnings_json = '[{"field":"tag","message":"odd"}]' WHERE seq = 2;`,

  `UPDATE revisions SET action = 'verified', verified_by = 'bob', changed = 1, keystrokes = 4,
     milliseconds = 900 WHERE seq = 2;`,

  `INSERT INTO imports (key, digest, answer) VALUES ('batch', 'digest', '{"imported":0}');`,
];
