CREATE TABLE public.accounts (
    id text NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    password_hash text,
    keys_json text NOT NULL,
    attributes_json text DEFAULT '{}'::text NOT NULL
);
CREATE TABLE public.drafts (
    seq bigint NOT NULL,
    key text NOT NULL,
    room text NOT NULL,
    screen text NOT NULL,
    screen_version bigint NOT NULL,
    content text NOT NULL
);
CREATE TABLE public.holds (
    name text NOT NULL,
    room text NOT NULL,
    operator text NOT NULL,
    until text NOT NULL
);
CREATE TABLE public.import_block (
    owner text,
    screen text NOT NULL,
    first_id bigint NOT NULL,
    first_seq bigint NOT NULL,
    records bigint NOT NULL
);
CREATE TABLE public.imported_files (
    screen text NOT NULL,
    digest text NOT NULL,
    operator text NOT NULL,
    at text NOT NULL,
    records bigint NOT NULL
);
CREATE TABLE public.imports (
    key text NOT NULL,
    digest text NOT NULL,
    answer text NOT NULL
);
CREATE TABLE public.parked (
    key text NOT NULL,
    screen text NOT NULL,
    screen_version bigint NOT NULL,
    operator text NOT NULL,
    note text NOT NULL,
    parked_at text NOT NULL,
    room text NOT NULL,
    held_until text NOT NULL,
    record_id bigint,
    revision bigint,
    glimpse_json text NOT NULL,
    source text,
    content text NOT NULL
);
CREATE TABLE public.published_screens (
    name text NOT NULL,
    version bigint
);
CREATE TABLE public.queries (
    id bigint NOT NULL,
    record_id bigint NOT NULL,
    field text NOT NULL,
    cell text NOT NULL,
    state text NOT NULL
);
CREATE TABLE public.query_notes (
    seq bigint NOT NULL,
    query_id bigint NOT NULL,
    action text NOT NULL,
    operator text NOT NULL,
    at text NOT NULL,
    text text NOT NULL
);
CREATE TABLE public.records (
    id bigint NOT NULL,
    screen text NOT NULL,
    room text,
    terminal bigint,
    operator text NOT NULL,
    submitted_at text NOT NULL,
    revision bigint NOT NULL,
    key text,
    open_queries bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.revisions (
    seq bigint NOT NULL,
    record_id bigint NOT NULL,
    revision bigint NOT NULL,
    screen_version bigint NOT NULL,
    values_json text NOT NULL,
    operator text NOT NULL,
    reason text,
    at text NOT NULL,
    warnings_json text,
    action text DEFAULT 'saved'::text NOT NULL,
    verified_by text,
    changed bigint,
    keystrokes bigint,
    milliseconds bigint,
    search_text text,
    lookups_json text,
    missing_json text,
    retired_json text,
    row_ids_json text,
    charges_json text
);
CREATE TABLE public.schema_version (
    version bigint NOT NULL
);
CREATE TABLE public.screen_locks (
    screen text NOT NULL,
    number bigint NOT NULL,
    action text NOT NULL,
    operator text NOT NULL,
    reason text NOT NULL,
    at text NOT NULL
);
CREATE TABLE public.screens (
    name text NOT NULL,
    version bigint NOT NULL,
    source text NOT NULL,
    created_at text NOT NULL
);
CREATE TABLE public.sign_outs (
    hash text NOT NULL,
    expires_at text NOT NULL
);
CREATE TABLE public.source_indexes (
    name text NOT NULL,
    seq bigint NOT NULL
);
CREATE TABLE public.source_keys (
    hash bigint NOT NULL,
    record_id bigint NOT NULL
);
CREATE TABLE public.tokens (
    id text NOT NULL,
    name text NOT NULL,
    scope text NOT NULL,
    hash text NOT NULL,
    created_at text NOT NULL,
    attributes_json text DEFAULT '{}'::text NOT NULL
);
CREATE TABLE public.unique_fields (
    screen text NOT NULL,
    field text NOT NULL,
    gtin bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.unique_values (
    record_id bigint NOT NULL,
    screen text NOT NULL,
    field text NOT NULL,
    value_json text NOT NULL
);
CREATE TABLE public.unpurged (
    seq bigint NOT NULL
);
CREATE TABLE public.webhooks (
    id text NOT NULL,
    url text NOT NULL,
    secret text NOT NULL,
    screen text,
    created_at text NOT NULL,
    version bigint NOT NULL,
    cursor bigint NOT NULL,
    failures bigint NOT NULL,
    retry_at text,
    stopped bigint NOT NULL,
    error_json text
);
INSERT INTO public.accounts VALUES ('sue', 'sue', 'supervisor', 'scrypt$32768$8$1$Tus3+2Ri9cZQ22ako9qumw==$tOv4g7zOIQ66RcaISrwxiRccz+Lxj3KerGkgl1OBbYw=', '[]', '{}');
INSERT INTO public.accounts VALUES ('ann', 'ann', 'operator', 'scrypt$32768$8$1$/BRAJDKZaY0k+49l5auPDw==$9cDVKvoRj6EpPswPVUoDV2JG53kuJjH47rBrDENftC4=', '[]', '{}');
INSERT INTO public.accounts VALUES ('wes', 'wes', 'watcher', 'scrypt$32768$8$1$vD46tx6WPes+yxibufvuuQ==$aw5WcVsAqzZ0jEUIMzzXTsJn++MANegdPK4mXKVc87s=', '[]', '{}');
INSERT INTO public.accounts VALUES ('kim', 'kim', 'operator', NULL, '["ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIImmYC0FAGJkXkdYrb6w9JuZjesaiSyU1FvtrN9Bwkre"]', '{}');
INSERT INTO public.accounts VALUES ('lee', 'lee', 'lead', 'scrypt$32768$8$1$r+miMdpC7W3EUy73S1J7OQ==$HhNgokgnaiFLMd5JIrVFPztjONHXEbLryweUGT38Fr4=', '[]', '{"site":"A"}');
INSERT INTO public.drafts VALUES (1, '2438345d-e62c-4589-bd34-863f9eed56cb', 'typing', 'visit', 1, '{"entries":[
["site",{"text":"s","origin":"carried"}],["serial",{"text":"SN-10","origin":"typed"}],["pin",{"text":"","origin":"typed"}],["kg",{"origin":"typed","text":"300","confirmed":"must be at most 200"}],["code",{"text":"","origin":"typed"}],["media",{"text":"2,3","origin":"typed"}],["paid",{"origin":"typed","text":"Yes"}]
],"operator":"ann","leg":1,"accepted":[0],"reviewing":false,"field":"price","typing":true,"words":{"text":"12"}}');
INSERT INTO public.drafts VALUES (2, '125fb3ce-9b00-469b-864f-a91d12993fd4', 'reviewing', 'filter', 1, '{"entries":[
["R",{"origin":"typed","text":"1000"}],["N",{"text":"5","origin":"typed"}],["row",{"text":"b","origin":"typed"}]
],"operator":"ann","leg":0,"accepted":[],"reviewing":true}');
INSERT INTO public.drafts VALUES (3, 'a18a5779-41dc-435f-9574-c35a14a10c88', 'rows', 'order', 1, '{"entries":[
["ref",{"text":"O-7","origin":"typed"}],["fax",{"text":"","origin":"typed"}],["lines","3"],["lines[1].part",{"text":"B7","origin":"typed"}],["lines[1].qty",{"text":"6","origin":"typed"}],["lines[1].ordered",{"text":"6","origin":"once"}],["lines[1].lots","2"],["lines[1].lots[1].lot",{"text":"L9","origin":"typed"}],["lines[1].lots[1].grade",{"text":"UNK","origin":"typed"}],["lines[1].lots[2].lot",{"text":"L10","origin":"typed"}],["lines[1].lots[2].grade",{"text":"C","origin":"typed"}],["lines[2].part",{"text":"W3","origin":"typed"}],["lines[2].qty",{"text":"UNK","origin":"typed"}],["lines[2].lots","0"],["lines[3].part",{"text":"N1","origin":"typed"}]
],"lookups":{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"W3\"":{"price":"0.05"},"lines.part=\"N1\"":{"price":"0.10"}},"operator":"ann","leg":0,"accepted":[],"reviewing":false,"field":"lines[3].qty","typing":true,"words":{"text":"4"}}');
INSERT INTO public.drafts VALUES (4, '814fb874-314d-4fe5-937f-734e44b03579', 'desk-ann', 'goods', 1, '{"entries":[
["dock",{"text":"s","origin":"typed"}],["boxes","1"],["boxes[1].qty",{"text":"12","origin":"scanned"}],["boxes[1].gtin",{"text":"09520000000011","origin":"scanned"}],["boxes[1].lot",{"text":"AB7","origin":"scanned"}]
],"operator":"ann","leg":0,"accepted":[],"reviewing":false,"field":"boxes[1].kg","typing":true,"words":{"text":"2.","language":"fr"}}');
INSERT INTO public.drafts VALUES (5, '/designer/designing', 'designing', '/designer', 0, '{"name":"guests","base":null,"now":{"design":{"source":"title: Guests\n","title":"Guests","missing":"","languages":"","sources":"","menu":"","access":{},"identity":"","pages":[{"lines":[[{"text":"G","width":1,"style":0},{"text":"u","width":1,"style":0},{"text":"e","width":1,"style":0},{"text":"s","width":1,"style":0},{"text":"t","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":"[","width":1,"style":0},{"text":"g","width":1,"style":0},{"text":"u","width":1,"style":0},{"text":"e","width":1,"style":0},{"text":"s","width":1,"style":0},{"text":"t","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":"]","width":1,"style":0}],[{"text":"A","width":1,"style":0},{"text":"g","width":1,"style":0},{"text":"e","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":"[","width":1,"style":0},{"text":"a","width":1,"style":0},{"text":"g","width":1,"style":0},{"text":"e","width":1,"style":0},{"text":"]","width":1,"style":0}]],"repainted":true,"title":"Guests","when":"","fields":[]}]},"page":0,"cursor":{"row":1,"col":9}}}');
INSERT INTO public.drafts VALUES (6, 'd445e8ca-749f-4f5a-b84d-b86149398714', 'desk-lee', 'dose', 1, '{"entries":[
["pid",{"text":"P1","origin":"given","unasked":false,"fixed":true}],["round",{"text":"3","origin":"given","unasked":false,"fixed":true}],["mg",{"text":"40","origin":"typed"}]
],"lookups":{"pid=[\"P1\"]":{"site":"A"},"pid=\"P1\"":{"site":"A"},"_left#1=[null,\"P1\"]":{"result":55}},"operator":"lee","leg":0,"accepted":[],"reviewing":false,"field":"note","typing":true,"words":{"text":"Hal"}}');
INSERT INTO public.imported_files VALUES ('visit', '61a81cdc174ded0fa5d5abc381abc7d21102826ad94ab2aa7a3ff5b4bd1b0e22', 'api', '2027-01-02T13:50:29.108Z', 2);
INSERT INTO public.imported_files VALUES ('order', '5f1f7bf06e4fd8f7a875245470c867a9b609a9e6efe84f7f8c510b8bda8d02ef', 'api', '2027-01-02T13:50:29.803Z', 1);
INSERT INTO public.imported_files VALUES ('people', '8809cb8dc5d811b546c12a57b31d818838c343ba9d955cb0b27b161ada9f72f1', 'api', '2027-01-02T13:50:34.685Z', 4);
INSERT INTO public.imported_files VALUES ('people', '033e9a0c70fc82e55ee3c80d3eb32357157891d22aa51e323faf8952492f1d78', 'api', '2027-01-02T13:50:35.041Z', 1);
INSERT INTO public.imports VALUES ('visit/import-1', '61a81cdc174ded0fa5d5abc381abc7d21102826ad94ab2aa7a3ff5b4bd1b0e22', '{"imported":2,"warnings":1}');
INSERT INTO public.parked VALUES ('bdabaefa-d215-47ef-a07a-691fff631916', 'order', 1, 'ann', 'Half a line', '2027-01-02T13:50:32.293Z', 'rows', '', NULL, NULL, '[["ref","O-6"],["fax","REF (Refused)"],["lines.part","B7"],["lines.qty","8"]]', NULL, '{"entries":[
["ref",{"text":"O-6","origin":"typed"}],["fax",{"text":"REF","origin":"typed"}],["lines","2"],["lines[1].part",{"text":"B7","origin":"typed"}],["lines[1].qty",{"text":"8","origin":"typed"}],["lines[1].ordered",{"text":"8","origin":"once"}],["lines[1].lots","1"],["lines[1].lots[1].lot",{"text":"L8","origin":"typed"}],["lines[1].lots[1].grade",{"text":"B","origin":"typed"}],["lines[2].part",{"text":"N1","origin":"typed"}]
],"lookups":{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"}},"leg":0,"accepted":[],"reviewing":false,"field":"lines[2].qty","typing":true,"words":{"text":"1"}}');
INSERT INTO public.parked VALUES ('5ee7d9b8-7c35-44c1-86fb-f0c657960545', 'order', 1, 'sue', 'One more line', '2027-01-02T13:50:32.765Z', 'correcting', '', 15, 1, '[["total","0.85"],["ref","O-4"],["lines.part","B7"],["lines.qty","2"]]', NULL, '{"entries":[
["total","0.50"],["ref","O-4"],["fax",{"text":"","origin":"given","unasked":true}],["lines",{"text":"3","origin":"given","rowIds":[1,3,null]}],["lines[1].part","B7"],["lines[1].qty","2"],["lines[1].ordered","2"],["lines[1].amount","0.50"],["lines[1].lots",{"text":"1","origin":"given","rowIds":[2]}],["lines[1].lots[1].lot","L6"],["lines[1].lots[1].grade","A"],["lines[2].part","N1"],["lines[2].qty","UNK"],["lines[2].ordered",{"text":"","origin":"given","unasked":true}],["lines[2].amount",{"text":"","origin":"given","unasked":true}],["lines[2].lots","0"],["lines[3].part",{"text":"W3","origin":"typed"}],["lines[3].qty",{"text":"7","origin":"typed"}],["lines[3].ordered",{"text":"7","origin":"once"}],["lines[3].lots","1"]
],"lookups":{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"},"lines.part=\"W3\"":{"price":"0.05"}},"leg":0,"accepted":[],"reviewing":false,"field":"lines[3].lots[1].lot","typing":true,"words":{"text":""}}');
INSERT INTO public.published_screens VALUES ('filter', 1);
INSERT INTO public.published_screens VALUES ('goods', 1);
INSERT INTO public.published_screens VALUES ('parts', 1);
INSERT INTO public.published_screens VALUES ('gone', NULL);
INSERT INTO public.published_screens VALUES ('visit', 2);
INSERT INTO public.published_screens VALUES ('order', 2);
INSERT INTO public.published_screens VALUES ('people', 1);
INSERT INTO public.published_screens VALUES ('dose', 1);
INSERT INTO public.published_screens VALUES ('due', 1);
INSERT INTO public.published_screens VALUES ('example-visit', 1);
INSERT INTO public.published_screens VALUES ('samples', 1);
INSERT INTO public.published_screens VALUES ('receiving', 1);
INSERT INTO public.published_screens VALUES ('person', 1);
INSERT INTO public.published_screens VALUES ('items', 1);
INSERT INTO public.published_screens VALUES ('household', 1);
INSERT INTO public.published_screens VALUES ('delivery', 1);
INSERT INTO public.queries VALUES (1, 25, 'mg', 'mg', 'closed');
INSERT INTO public.queries VALUES (2, 26, 'mg', 'mg', 'answered');
INSERT INTO public.queries VALUES (3, 17, 'lines[1].qty', '#1.qty', 'open');
INSERT INTO public.query_notes VALUES (1, 1, 'raised', 'api', '2027-01-02T13:50:35.508Z', 'Is this right?');
INSERT INTO public.query_notes VALUES (2, 1, 'closed', 'api', '2027-01-02T13:50:35.520Z', 'It is');
INSERT INTO public.query_notes VALUES (3, 2, 'raised', 'api', '2027-01-02T13:50:35.529Z', 'Is this right?');
INSERT INTO public.query_notes VALUES (4, 2, 'answered', 'api', '2027-01-02T13:50:35.537Z', 'It is');
INSERT INTO public.query_notes VALUES (5, 3, 'raised', 'api', '2027-01-02T13:50:35.546Z', 'Is this right?');
INSERT INTO public.records VALUES (1, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:28.931Z', 2, NULL, 0);
INSERT INTO public.records VALUES (2, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:28.965Z', 3, NULL, 0);
INSERT INTO public.records VALUES (3, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:28.984Z', 2, NULL, 0);
INSERT INTO public.records VALUES (4, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:29.091Z', 1, 'visit/save-1', 0);
INSERT INTO public.records VALUES (5, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:29.108Z', 1, NULL, 0);
INSERT INTO public.records VALUES (6, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:29.108Z', 1, NULL, 0);
INSERT INTO public.records VALUES (8, 'gone', NULL, NULL, 'api', '2027-01-02T13:50:29.570Z', 1, NULL, 0);
INSERT INTO public.records VALUES (10, 'parts', NULL, NULL, 'api', '2027-01-02T13:50:29.598Z', 1, NULL, 0);
INSERT INTO public.records VALUES (11, 'parts', NULL, NULL, 'api', '2027-01-02T13:50:29.611Z', 1, NULL, 0);
INSERT INTO public.records VALUES (13, 'order', NULL, NULL, 'api', '2027-01-02T13:50:29.736Z', 1, NULL, 0);
INSERT INTO public.records VALUES (15, 'order', NULL, NULL, 'api', '2027-01-02T13:50:29.775Z', 1, NULL, 0);
INSERT INTO public.records VALUES (7, 'filter', NULL, NULL, 'api', '2027-01-02T13:50:29.541Z', 2, NULL, 0);
INSERT INTO public.records VALUES (16, 'goods', NULL, NULL, 'api', '2027-01-02T13:50:29.791Z', 2, NULL, 0);
INSERT INTO public.records VALUES (12, 'order', NULL, NULL, 'api', '2027-01-02T13:50:29.622Z', 5, NULL, 0);
INSERT INTO public.records VALUES (18, 'visit', 'typing', 0, 'ann', '2027-01-02T13:50:31.682Z', 1, 'c759d043-515a-498e-b119-5d7faf6870d6', 0);
INSERT INTO public.records VALUES (9, 'parts', NULL, NULL, 'api', '2027-01-02T13:50:29.588Z', 2, NULL, 0);
INSERT INTO public.records VALUES (19, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:33.027Z', 1, NULL, 0);
INSERT INTO public.records VALUES (14, 'order', NULL, NULL, 'api', '2027-01-02T13:50:29.753Z', 3, NULL, 0);
INSERT INTO public.records VALUES (28, 'dose', NULL, NULL, 'api', '2027-01-02T13:50:35.456Z', 1, NULL, 0);
INSERT INTO public.records VALUES (26, 'dose', NULL, NULL, 'api', '2027-01-02T13:50:35.413Z', 1, NULL, 1);
INSERT INTO public.records VALUES (17, 'order', NULL, NULL, 'api', '2027-01-02T13:50:29.803Z', 1, NULL, 1);
INSERT INTO public.records VALUES (25, 'dose', NULL, NULL, 'api', '2027-01-02T13:50:35.385Z', 3, NULL, 0);
INSERT INTO public.records VALUES (23, 'people', NULL, NULL, 'sue', '2027-01-02T13:50:36.397Z', 2, NULL, 0);
INSERT INTO public.records VALUES (27, 'dose', NULL, NULL, 'sue', '2027-01-02T13:50:36.401Z', 2, NULL, 0);
INSERT INTO public.records VALUES (20, 'people', NULL, NULL, 'api', '2027-01-02T13:50:34.685Z', 2, NULL, 0);
INSERT INTO public.records VALUES (21, 'people', NULL, NULL, 'api', '2027-01-02T13:50:34.685Z', 3, NULL, 0);
INSERT INTO public.records VALUES (22, 'people', NULL, NULL, 'api', '2027-01-02T13:50:34.685Z', 2, NULL, 0);
INSERT INTO public.records VALUES (24, 'people', NULL, NULL, 'api', '2027-01-02T13:50:35.041Z', 2, NULL, 0);
INSERT INTO public.revisions VALUES (1, 1, 1, 1, '{"serial":"SN-1","pin":"4711","site":"n","kg":250.5,"code":"036000291452","media":["1","3"],"paid":true,"price":"10.50","yearly":"126.00","count":-7,"mask":15,"day":"2024-02-29","hour":"09:30:15","came":"2024-03-01T09:30+01:00","remark":"=1+1\nТест 日本 👩‍🔬"}', 'api', NULL, '2027-01-02T13:50:28.931Z', '[{"field":"kg","message":"must be at most 200"}]', 'saved', NULL, NULL, NULL, NULL, '"serial":"sn-1","pin":"4711","site":"n","kg":250.5,"code":"036000291452","media":["1","3"],"paid":true,"price":"10.50","yearly":"126.00","count":-7,"mask":15,"day":"2024-02-29","hour":"09:30:15","came":"2024-03-01t09:30+01:00","remark":"=1+1\nтест 日本 👩🔬"', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (2, 2, 1, 1, '{"serial":"SN-2","pin":null,"site":null,"kg":null,"code":null,"media":[],"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:28.965Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (3, 3, 1, 1, '{"serial":"SN-3","pin":null,"site":null,"kg":null,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:28.984Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (4, 1, 2, 1, '{"serial":"SN-1","pin":"4711","site":"n","kg":250.5,"code":"036000291452","media":["1","3"],"paid":true,"price":"10.50","yearly":"126.00","count":8,"mask":15,"day":"2024-02-29","hour":"09:30:15","came":"2024-03-01T09:30+01:00","remark":"=1+1\nТест 日本 👩‍🔬"}', 'api', 'A reason', '2027-01-02T13:50:29.017Z', '[{"field":"kg","message":"must be at most 200"}]', 'corrected', NULL, 1, NULL, NULL, '"serial":"sn-1","pin":"4711","site":"n","kg":250.5,"code":"036000291452","media":["1","3"],"paid":true,"price":"10.50","yearly":"126.00","count":8,"mask":15,"day":"2024-02-29","hour":"09:30:15","came":"2024-03-01t09:30+01:00","remark":"=1+1\nтест 日本 👩🔬"', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (5, 2, 2, 1, '{"serial":"SN-2","pin":null,"site":null,"kg":null,"code":null,"media":[],"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', 'A reason', '2027-01-02T13:50:29.046Z', NULL, 'voided', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (6, 2, 3, 1, '{"serial":"SN-2","pin":null,"site":null,"kg":null,"code":null,"media":[],"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', 'A reason', '2027-01-02T13:50:29.066Z', NULL, 'restored', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (7, 3, 2, 1, '{"serial":"SN-3","pin":null,"site":null,"kg":null,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', 'A reason', '2027-01-02T13:50:29.082Z', NULL, 'voided', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (8, 4, 1, 1, '{"serial":"SN-4","pin":null,"site":"s","kg":null,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:29.091Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (9, 5, 1, 1, '{"serial":"SN-5","pin":null,"site":"n","kg":61.5,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:29.108Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (10, 6, 1, 1, '{"serial":"SN-6","pin":null,"site":"s","kg":201,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:29.108Z', '[{"field":"kg","message":"must be at most 200"}]', 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (11, 7, 1, 1, '{"R":4700,"N":3,"row":"a"}', 'api', NULL, '2027-01-02T13:50:29.541Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (12, 8, 1, 1, '{"tag":"Kept"}', 'api', NULL, '2027-01-02T13:50:29.570Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (13, 9, 1, 1, '{"code":"B7","name":"Bolt","price":"0.25"}', 'api', NULL, '2027-01-02T13:50:29.588Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (14, 10, 1, 1, '{"code":"N1","name":"Nut","price":"0.10"}', 'api', NULL, '2027-01-02T13:50:29.598Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (15, 11, 1, 1, '{"code":"W3","name":"Washer","price":"0.05"}', 'api', NULL, '2027-01-02T13:50:29.611Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (16, 12, 1, 1, '{"ref":"O-1","fax":null,"lines":[{"part":"B7","qty":2,"ordered":2,"amount":"0.50","lots":[{"lot":"L1","grade":"A"},{"lot":"L2","grade":"A"}]},{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]},{"part":"W3","qty":500,"ordered":500,"amount":"25.00","lots":[{"lot":"L3","grade":"A"}]}],"total":"25.50"}', 'api', NULL, '2027-01-02T13:50:29.622Z', '[{"field":"lines[3].qty","message":"must be at most 100"}]', 'saved', NULL, NULL, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"},"lines.part=\"W3\"":{"price":"0.05"}}', '{"lines[2].qty":"UNK"}', NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (17, 12, 2, 1, '{"ref":"O-1","fax":null,"lines":[{"part":"B7","qty":3,"ordered":2,"amount":"0.75","lots":[{"lot":"L1","grade":"A"},{"lot":"L2","grade":null}]},{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]},{"part":"W3","qty":500,"ordered":500,"amount":"25.00","lots":[{"lot":"L3","grade":"A"}]}],"total":"25.75"}', 'api', 'A reason', '2027-01-02T13:50:29.667Z', '[{"field":"lines[3].qty","message":"must be at most 100"}]', 'corrected', NULL, 4, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"},"lines.part=\"W3\"":{"price":"0.05"}}', '{"lines[1].lots[2].grade":"REF","lines[2].qty":"UNK"}', NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (18, 12, 3, 1, '{"ref":"O-1","fax":null,"lines":[{"part":"W3","qty":500,"ordered":500,"amount":"25.00","lots":[{"lot":"L3","grade":"A"}]},{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]},{"part":"B7","qty":3,"ordered":2,"amount":"0.75","lots":[{"lot":"L1","grade":"A"},{"lot":"L2","grade":null}]}],"total":"25.75"}', 'api', 'A reason', '2027-01-02T13:50:29.695Z', '[{"field":"lines[1].qty","message":"must be at most 100"}]', 'corrected', NULL, 4, NULL, NULL, NULL, '{"lines.part=\"W3\"":{"price":"0.05"},"lines.part=\"N1\"":{"price":"0.10"},"lines.part=\"B7\"":{"price":"0.25"}}', '{"lines[2].qty":"UNK","lines[3].lots[2].grade":"REF"}', NULL, '{"ids":[5,6,4,1,2,3],"last":6}', NULL);
INSERT INTO public.revisions VALUES (19, 12, 4, 1, '{"ref":"O-1","fax":null,"lines":[{"part":"W3","qty":500,"ordered":500,"amount":"25.00","lots":[{"lot":"L3","grade":"A"}]},{"part":"B7","qty":3,"ordered":2,"amount":"0.75","lots":[{"lot":"L0","grade":"A"},{"lot":"L1","grade":"A"},{"lot":"L2","grade":null}]},{"part":"N1","qty":9,"ordered":9,"amount":"0.90","lots":[]}],"total":"26.65"}', 'api', 'A reason', '2027-01-02T13:50:29.728Z', '[{"field":"lines[1].qty","message":"must be at most 100"}]', 'corrected', NULL, 6, NULL, NULL, NULL, '{"lines.part=\"W3\"":{"price":"0.05"},"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"}}', '{"lines[2].lots[3].grade":"REF"}', NULL, '{"ids":[5,6,1,7,2,3,4],"last":7}', NULL);
INSERT INTO public.revisions VALUES (20, 13, 1, 1, '{"ref":"O-2","fax":null,"lines":[{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]},{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]}],"total":null}', 'api', NULL, '2027-01-02T13:50:29.736Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"lines.part=\"N1\"":{"price":"0.10"}}', '{"fax":"UNK","lines[1].qty":"UNK","lines[2].qty":"REF"}', NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (21, 14, 1, 1, '{"ref":"O-3","fax":"555 0100","lines":[{"part":"B7","qty":4,"ordered":4,"amount":"1.00","lots":[{"lot":"L4","grade":null},{"lot":"L5","grade":"A"}]}],"total":"1.00"}', 'api', NULL, '2027-01-02T13:50:29.753Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"}}', '{"lines[1].lots[1].grade":"REF"}', NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (22, 15, 1, 1, '{"ref":"O-4","fax":null,"lines":[{"part":"B7","qty":2,"ordered":2,"amount":"0.50","lots":[{"lot":"L6","grade":"A"}]},{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]}],"total":"0.50"}', 'api', NULL, '2027-01-02T13:50:29.775Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"}}', '{"lines[2].qty":"UNK"}', NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (23, 16, 1, 1, '{"dock":"n","boxes":[{"gtin":"09520000000011","lot":null,"qty":6,"kg":1.5}]}', 'api', NULL, '2027-01-02T13:50:29.791Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (24, 17, 1, 1, '{"ref":"O-5","fax":null,"lines":[{"part":"W3","qty":1,"ordered":1,"amount":"0.05","lots":[{"lot":"L7","grade":"A"}]}],"total":"0.05"}', 'api', NULL, '2027-01-02T13:50:29.803Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"lines.part=\"W3\"":{"price":"0.05"}}', NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (25, 7, 2, 1, '{"R":4700,"N":4,"row":"a"}', 'sue', 'Double entry changed N', '2027-01-02T13:50:30.692Z', NULL, 'verified', 'sue', 1, 11, 233, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (26, 16, 2, 1, '{"dock":"n","boxes":[{"gtin":"09520000000011","lot":null,"qty":6,"kg":2.5}]}', 'ann', 'Double entry changed boxes[1].kg', '2027-01-02T13:50:31.175Z', NULL, 'verified', 'ann', 1, 28, 260, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (27, 12, 5, 1, '{"ref":"O-1","fax":null,"lines":[{"part":"B7","qty":3,"ordered":2,"amount":"0.75","lots":[{"lot":"L0","grade":"A"},{"lot":"L1","grade":"A"},{"lot":"L2","grade":null}]},{"part":"N1","qty":9,"ordered":9,"amount":"0.90","lots":[]}],"total":"1.65"}', 'sue', 'Not sent', '2027-01-02T13:50:31.468Z', NULL, 'corrected', NULL, 2, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"}}', '{"lines[1].lots[3].grade":"REF"}', NULL, '{"ids":[1,7,2,3,4],"last":7}', NULL);
INSERT INTO public.revisions VALUES (28, 18, 1, 1, '{"serial":"SN-9","pin":null,"site":"s","kg":70,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'ann', NULL, '2027-01-02T13:50:31.682Z', NULL, 'saved', NULL, NULL, 14, 10, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (29, 9, 2, 1, '{"code":"B7","name":"Bolt","price":"0.99"}', 'api', 'A reason', '2027-01-02T13:50:32.997Z', NULL, 'corrected', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (30, 19, 1, 2, '{"serial":"SN-11","pin":null,"site":null,"kg":null,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"added":"New","day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:33.027Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (31, 14, 2, 2, '{"ref":"O-3","mail":"a@example.org","lines":[{"part":"B7","qty":4,"ordered":4,"amount":"1.00","lots":[{"lot":"L4"},{"lot":"L5"}]}],"total":"1.00"}', 'api', 'A reason', '2027-01-02T13:50:33.096Z', NULL, 'corrected', NULL, 4, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"}}', NULL, '[{"field":"fax","value":"555 0100","revision":1,"screenVersion":1},{"field":"lines[1].lots[1].grade","value":"REF","missing":true,"revision":1,"screenVersion":1},{"field":"lines[1].lots[2].grade","value":"A","revision":1,"screenVersion":1}]', NULL, NULL);
INSERT INTO public.revisions VALUES (32, 14, 3, 2, '{"ref":"O-3","mail":"a@example.org","lines":[{"part":"B7","qty":5,"ordered":4,"amount":"1.25","lots":[{"lot":"L4"},{"lot":"L5"}]}],"total":"1.25"}', 'api', 'A reason', '2027-01-02T13:50:33.119Z', NULL, 'corrected', NULL, 3, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"}}', NULL, '[{"field":"fax","value":"555 0100","revision":1,"screenVersion":1},{"field":"lines[1].lots[1].grade","value":"REF","missing":true,"revision":1,"screenVersion":1},{"field":"lines[1].lots[2].grade","value":"A","revision":1,"screenVersion":1}]', NULL, NULL);
INSERT INTO public.revisions VALUES (33, 20, 1, 1, '{"pid":"P1","badge":"b1","site":"A","name":"Zoë"}', 'api', NULL, '2027-01-02T13:50:34.685Z', NULL, 'saved', NULL, NULL, NULL, NULL, '"pid":"p1","badge":"b1","site":"a","name":"zoe"', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (34, 21, 1, 1, '{"pid":"P2","badge":"b2","site":"A","name":"Bo"}', 'api', NULL, '2027-01-02T13:50:34.685Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (35, 22, 1, 1, '{"pid":"P3","badge":"b3","site":"B","name":"Cy"}', 'api', NULL, '2027-01-02T13:50:34.685Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (37, 24, 1, 1, '{"pid":"P5","badge":null,"site":"A","name":"Ed"}', 'api', NULL, '2027-01-02T13:50:35.041Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (38, 21, 2, 1, '{"pid":"P2","badge":"b2","site":"A","name":"Bo Lee"}', 'api', 'Married', '2027-01-02T13:50:35.041Z', NULL, 'corrected', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (39, 25, 1, 1, '{"pid":"P1","round":1,"site":"A","left":100,"mg":30,"note":null}', 'api', NULL, '2027-01-02T13:50:35.385Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"pid=[\"P1\"]":{"site":"A","_key":"P1"},"pid=[\"b1\"]":{"site":"A","_key":"P1"},"pid=\"P1\"":{"site":"A","_key":"P1"},"_left#1=[null,\"P1\"]":{"result":0}}', NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (40, 26, 1, 1, '{"pid":"P1","round":2,"site":"A","left":70,"mg":20,"note":null}', 'api', NULL, '2027-01-02T13:50:35.413Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"pid=[\"P1\"]":{"site":"A"},"pid=\"P1\"":{"site":"A"},"_left#1=[null,\"P1\"]":{"result":30}}', NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (42, 28, 1, 1, '{"pid":"P3","round":1,"site":"B","left":100,"mg":10,"note":null}', 'api', NULL, '2027-01-02T13:50:35.456Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"pid=[\"P3\"]":{"site":"B"},"pid=\"P3\"":{"site":"B"},"_left#1=[null,\"P3\"]":{"result":0}}', NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (43, 25, 2, 1, '{"pid":"P1","round":1,"site":"A","left":80,"mg":35,"note":null}', 'api', 'A reason', '2027-01-02T13:50:35.495Z', NULL, 'corrected', NULL, 2, NULL, NULL, NULL, '{"pid=[\"P1\"]":{"site":"A","_key":"P1"},"pid=\"P1\"":{"site":"A","_key":"P1"},"_left#1=[null,\"P1\"]":{"result":20},"_left#1=[25,\"P1\"]":{"result":20}}', NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (44, 25, 3, 1, '{"pid":"P1","round":1,"site":"A","left":80,"mg":35,"note":null}', 'api', 'A reason', '2027-01-02T13:50:35.568Z', NULL, 'locked', NULL, 0, NULL, NULL, NULL, '{"pid=[\"P1\"]":{"site":"A","_key":"P1"},"pid=\"P1\"":{"site":"A","_key":"P1"},"_left#1=[null,\"P1\"]":{"result":20},"_left#1=[25,\"P1\"]":{"result":20}}', NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (45, 23, 2, 1, '{}', 'sue', 'Withdrew', '2027-01-02T13:50:36.397Z', NULL, 'erased', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (46, 27, 2, 1, '{}', 'sue', 'Withdrew', '2027-01-02T13:50:36.401Z', NULL, 'erased', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (47, 20, 2, 1, '{"pid":"P1","badge":"b1","site":"A","name":"Zoë"}', 'api', 'Enrolment has ended', '2027-01-02T13:50:36.443Z', NULL, 'locked', NULL, 0, NULL, NULL, '"pid":"p1","badge":"b1","site":"a","name":"zoe"', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (48, 21, 3, 1, '{"pid":"P2","badge":"b2","site":"A","name":"Bo Lee"}', 'api', 'Enrolment has ended', '2027-01-02T13:50:36.443Z', NULL, 'locked', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (49, 22, 2, 1, '{"pid":"P3","badge":"b3","site":"B","name":"Cy"}', 'api', 'Enrolment has ended', '2027-01-02T13:50:36.443Z', NULL, 'locked', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.revisions VALUES (50, 24, 2, 1, '{"pid":"P5","badge":null,"site":"A","name":"Ed"}', 'api', 'Enrolment has ended', '2027-01-02T13:50:36.443Z', NULL, 'locked', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.schema_version VALUES (1);
INSERT INTO public.schema_version VALUES (2);
INSERT INTO public.schema_version VALUES (3);
INSERT INTO public.schema_version VALUES (4);
INSERT INTO public.schema_version VALUES (5);
INSERT INTO public.schema_version VALUES (6);
INSERT INTO public.schema_version VALUES (7);
INSERT INTO public.schema_version VALUES (8);
INSERT INTO public.schema_version VALUES (9);
INSERT INTO public.schema_version VALUES (10);
INSERT INTO public.schema_version VALUES (11);
INSERT INTO public.schema_version VALUES (12);
INSERT INTO public.schema_version VALUES (13);
INSERT INTO public.schema_version VALUES (14);
INSERT INTO public.schema_version VALUES (15);
INSERT INTO public.schema_version VALUES (16);
INSERT INTO public.schema_version VALUES (17);
INSERT INTO public.schema_version VALUES (18);
INSERT INTO public.schema_version VALUES (19);
INSERT INTO public.schema_version VALUES (20);
INSERT INTO public.schema_version VALUES (21);
INSERT INTO public.schema_version VALUES (22);
INSERT INTO public.screen_locks VALUES ('people', 1, 'locked', 'api', 'Enrolment has ended', '2027-01-02T13:50:36.438Z');
INSERT INTO public.screens VALUES ('filter', 1, 'title: Filter
layout: |
  Resistance [R       ] ohm   Points [N    ]   Row [row   ]
styles:
  - { text: Resistance, color: cyan, bold: true }
', '2027-01-02T13:50:28.653Z');
INSERT INTO public.screens VALUES ('goods', 1, 'title: { en: Goods, fr: Marchandises }
languages: [en, fr]
fields:
  - { id: dock, type: choice, choices: { n: { en: North, fr: Nord }, s: { en: South, fr: Sud } } }
  - id: boxes
    type: rows
    fields:
      - { id: gtin, gs1: "01" }
      - { id: lot, gs1: "10", readOnly: true }
      - { id: qty, type: integer, gs1: "30", default: 1 }
      - { id: kg, type: real }
', '2027-01-02T13:50:28.676Z');
INSERT INTO public.screens VALUES ('order', 1, 'title: Order
missing: { UNK: Unknown, REF: Refused }
fields:
  - { id: ref, unique: true, required: true }
  - { id: fax }
  - id: lines
    type: rows
    fields:
      - { id: part, lookup: parts, required: true }
      - { id: qty, type: integer, max: 100, soft: true }
      - { id: ordered, type: integer, compute: once(qty) }
      - { id: amount, type: decimal, places: 2, compute: qty * part.price }
      - { id: lots, type: rows, fields: [{ id: lot, unique: true }, { id: grade }] }
  - { id: total, type: decimal, places: 2, compute: sum(lines.amount) }
', '2027-01-02T13:50:28.720Z');
INSERT INTO public.screens VALUES ('parts', 1, 'title: Parts
fields:
  - { id: code, unique: true }
  - { id: name }
  - { id: price, type: decimal, places: 2 }
', '2027-01-02T13:50:28.736Z');
INSERT INTO public.screens VALUES ('visit', 1, 'title: Visit
keys: { f5: transmit }
pages:
  - title: Who
    fields:
      - { id: serial, label: Serial, unique: true, required: true }
      - { id: pin, label: PIN, secret: true }
      - { id: site, type: choice, choices: { n: Ceará, s: South }, carry: true }
      - { id: kg, type: real, max: 200, soft: true }
  - title: What
    fields:
      - { id: code, checkDigit: gtin, unique: true }
      - { id: media, type: multi, choices: { 1: "Radio, TV", 2: Radio, 3: TV } }
      - { id: paid, type: boolean }
      - { id: price, type: decimal, places: 2, when: paid }
      - { id: yearly, type: decimal, places: 2, compute: price * 12 }
      - { id: count, type: integer }
      - { id: mask, type: octal }
      - { id: day, type: date, order: dmy, max: today }
      - { id: hour, type: time }
      - { id: came, type: datetime }
      - { id: remark, type: note, lines: 2 }
', '2027-01-02T13:50:28.758Z');
INSERT INTO public.screens VALUES ('gone', 1, 'fields: [{ id: tag }]', '2027-01-02T13:50:29.563Z');
INSERT INTO public.screens VALUES ('visit', 2, 'title: Visit
keys: { f5: transmit }
pages:
  - title: Who
    fields:
      - { id: serial, label: Serial, unique: true, required: true }
      - { id: pin, label: PIN, secret: true }
      - { id: site, type: choice, choices: { n: Ceará, s: South }, carry: true }
      - { id: kg, type: real, max: 200, soft: true }
  - title: What
    fields:
      - { id: code, checkDigit: gtin, unique: true }
      - { id: media, type: multi, choices: { 1: "Radio, TV", 2: Radio, 3: TV } }
      - { id: paid, type: boolean }
      - { id: price, type: decimal, places: 2, when: paid }
      - { id: yearly, type: decimal, places: 2, compute: price * 12 }
      - { id: count, type: integer }
      - { id: added }
      - { id: day, type: date, order: dmy, max: today }
      - { id: hour, type: time }
      - { id: came, type: datetime }
      - { id: remark, type: note, lines: 2 }
', '2027-01-02T13:50:33.020Z');
INSERT INTO public.screens VALUES ('order', 2, 'title: Order
missing: { UNK: Unknown, REF: Refused }
fields:
  - { id: ref, unique: true, required: true }
  - { id: mail }
  - id: lines
    type: rows
    fields:
      - { id: part, lookup: parts, required: true }
      - { id: qty, type: integer, max: 100, soft: true }
      - { id: ordered, type: integer, compute: once(qty) }
      - { id: amount, type: decimal, places: 2, compute: qty * part.price }
      - { id: lots, type: rows, fields: [{ id: lot, unique: true }] }
  - { id: total, type: decimal, places: 2, compute: sum(lines.amount) }
', '2027-01-02T13:50:33.065Z');
INSERT INTO public.screens VALUES ('people', 1, 'title: People
access: { see: site == user.site }
fields:
  - { id: pid, unique: true }
  - { id: badge }
  - { id: site }
  - { id: name }
', '2027-01-02T13:50:34.646Z');
INSERT INTO public.screens VALUES ('dose', 1, 'title: Dose
menu: false
identity: [pid, round]
sources: { earlier: dose }
access:
  see: site == user.site
  add: site == user.site
  change: user.role == "lead"
fields:
  - { id: pid, lookup: people, key: [pid, badge], filter: ''choice.site != "C"'' }
  - { id: round, type: integer }
  - { id: site, compute: pid.site }
  - { id: left, type: integer, compute: 100 - sum(earlier.mg where earlier.pid == pid) }
  - { id: mg, type: integer, check: mg <= left, message: "only ${left} are left" }
  - { id: note }
', '2027-01-02T13:50:34.665Z');
INSERT INTO public.screens VALUES ('due', 1, 'title: Due
view: people
sources: { given: dose }
columns: [pid, { id: next, type: integer, compute: count(given where given.pid == pid) + 1 }]
opens: { screen: dose, values: { pid: pid, round: next } }
', '2027-01-02T13:50:34.679Z');
INSERT INTO public.screens VALUES ('example-visit', 1, 'title: Clinic visit
correction: beside
pages:
  - title: Patient
    fields:
      - { id: patient, label: Patient number, width: 10, required: true, checkDigit: mod11 }
      - { id: seen, label: Date of visit, type: date, order: dmy, default: today, required: true }
      - id: born
        label: Date of birth
        type: date
        order: dmy
        required: true
        check: born <= seen
        message: it cannot be after the visit
      - { id: age, label: Age, type: integer, width: 3, compute: "years(born, seen)" }
      - { id: sex, label: Sex, type: choice, choices: { f: Female, m: Male, x: Other } }

  - title: Measurements
    layout: |
      ┌─ Body ───────────────────────────────────────────────┐
      │ Height [height] cm   Weight [weight] kg   BMI [bmi ] │
      └──────────────────────────────────────────────────────┘
      ┌─ Blood pressure ─────────────────────────────────────┐
      │ Systolic [systolic]  Diastolic [diastolic] mmHg      │
      └──────────────────────────────────────────────────────┘
    styles:
      - { text: Body, color: cyan, bold: true }
      - { text: Blood pressure, color: cyan, bold: true }
    fields:
      - { id: height, type: decimal, places: 1, min: 40, max: 220, soft: true }
      - { id: weight, type: decimal, places: 1, min: 2, max: 200, soft: true }
      - { id: bmi, type: decimal, places: 1, compute: weight / (height / 100) ^ 2 }
      - { id: systolic, type: integer, min: 50, max: 300 }
      - id: diastolic
        type: integer
        min: 20
        check: diastolic < systolic
        message: it must be below the systolic pressure

  - title: Pregnancy
    fields:
      - { id: pregnant, label: Pregnant, type: boolean, when: sex != "m" and age >= 12 }
      - { id: weeks, label: Weeks, type: integer, width: 2, min: 1, max: 44, when: pregnant }

  - title: Complaints
    fields:
      - id: symptoms
        label: Symptoms
        type: multi
        choices: { 1: Fever, 2: Cough, 3: Headache, 4: Rash, 5: Nausea }
      - id: temperature
        label: Temperature (°C)
        type: decimal
        places: 1
        width: 4
        min: 30
        max: 45
        when: has(symptoms, "1")
      - { id: notes, label: Notes, type: note }
', '2027-01-02T13:50:36.768Z');
INSERT INTO public.screens VALUES ('samples', 1, 'title: Laboratory sample log
fields:
  - { id: sample, label: Sample code, width: 16, required: true, upper: true }
  - { id: material, label: Material, width: 24 }
  - { id: mass, label: Mass (g), type: real, min: 0 }
  - { id: ph, label: pH, type: real, width: 6, min: 0, max: 14 }
  - { id: aliquots, label: Aliquots, type: integer, width: 3, min: 1 }
  - { id: remarks, label: Remarks, width: 50 }
  - { id: next, label: Next terminal, type: control }
', '2027-01-02T13:50:36.783Z');
INSERT INTO public.screens VALUES ('receiving', 1, '# For a scanner that ends each code with Enter. There is no review: the last field saves.
title: Goods receiving
review: false
fields:
  - { id: delivery, label: Delivery note, width: 16, required: true, upper: true, carry: true }
  - { id: gtin, label: Item barcode, width: 14, required: true, checkDigit: gtin }
  - { id: serial, label: Serial number, width: 20, unique: true }
  - { id: expires, label: Use by, type: date, order: dmy, min: today, soft: true }
  - { id: quantity, label: Quantity, type: integer, width: 5, required: true, default: 1, min: 1 }
  - id: condition
    label: Condition
    type: choice
    default: g
    choices: { g: Good, d: Damaged, w: Wrong item }
  - { id: remarks, label: What is wrong, required: true, when: condition != "g" }
', '2027-01-02T13:50:36.814Z');
INSERT INTO public.screens VALUES ('person', 1, 'title: Personal information
fields:
  - { id: name, label: Name, width: 30, required: true }
  - { id: street, label: Street, width: 40 }
  - { id: city, label: City, width: 25 }
  - { id: state, label: State, width: 2, upper: true }
  - { id: postcode, label: Postcode, width: 10, upper: true }
  - { id: id_number, label: ID number, width: 12 }
  - { id: born, label: Date of birth, type: date, order: mdy, max: today }
', '2027-01-02T13:50:36.834Z');
INSERT INTO public.screens VALUES ('items', 1, '# What the delivery screen looks its items up in.
title: Items
fields:
  - { id: gtin, label: Barcode, width: 14, required: true, unique: true, checkDigit: gtin }
  - { id: name, label: Name, required: true }
  - { id: price, label: Price, type: decimal, places: 2, required: true, min: 0 }
', '2027-01-02T13:50:36.850Z');
INSERT INTO public.screens VALUES ('household', 1, '# A household, with a row for each of its members.
title: Household
lists:
  villages:
    - { code: 11, label: Amberley, district: n }
    - { code: 12, label: Ashford, district: n }
    - { code: 21, label: Birchwood, district: s }
    - { code: 22, label: Brookend, district: s }
pages:
  - title: Members
    fields:
      - {
          id: district,
          label: District,
          type: choice,
          required: true,
          choices: { n: North, s: South },
        }
      - id: village
        label: Village
        type: choice
        required: true
        choices: villages
        filter: choice.district == district
      - {
          id: size,
          label: People who live here,
          type: integer,
          width: 2,
          required: true,
          min: 1,
          max: 30,
        }
      - id: members
        label: Members
        type: rows
        count: size
        fields:
          - id: name
            label: Name
            required: true
            check: not repeated(name)
            message: two members have this name; add an initial
          - { id: sex, label: Sex, type: choice, required: true, choices: { f: Female, m: Male } }
          - {
              id: age,
              label: Age,
              type: integer,
              width: 3,
              required: true,
              min: 0,
              max: 120,
              help: "How old is ${name}?",
            }
          - id: mother
            label: Mother
            type: choice
            when: age < 18
            help: "Which of them is the mother of ${name}? Enter alone, if none is."
            choices: members.name
            filter: choice.sex == "f" and choice.age >= age + 12
      - {
          id: children,
          label: Children under 5,
          type: integer,
          compute: count(members where members.age < 5),
        }
  - title: Young children
    when: children > 0
    fields:
      - { id: about, type: info, label: "Children under 5: ${children}" }
      - {
          id: carer,
          label: Who looks after them most?,
          type: choice,
          choices: members.name,
          filter: choice.age >= 10,
        }
      - { id: net, label: Do they sleep under a net?, type: boolean }
', '2027-01-02T13:50:36.869Z');
INSERT INTO public.screens VALUES ('delivery', 1, '# A delivery with its lines. Scan an item''s GS1 label, type its barcode, or type part of its name.
title: Delivery
fields:
  - { id: note, label: Delivery note, width: 16, required: true, upper: true, unique: true }
  - { id: received, label: Received, type: date, default: today, max: today }
  - id: lines
    label: Lines
    type: rows
    min: 1
    fields:
      - { id: item, label: Item, width: 14, required: true, lookup: items, gs1: "01" }
      - { id: name, label: Name, compute: item.name }
      - { id: lot, label: Lot, gs1: "10" }
      - { id: expires, label: Use by, type: date, gs1: "17" }
      - {
          id: qty,
          label: Qty,
          type: integer,
          width: 4,
          required: true,
          default: 1,
          min: 1,
          gs1: "30",
        }
      - { id: amount, label: Amount, type: decimal, places: 2, compute: qty * item.price }
  - { id: pieces, label: Pieces, type: integer, compute: sum(lines.qty) }
  - { id: total, label: Total, type: decimal, places: 2, compute: sum(lines.amount) }
', '2027-01-02T13:50:36.913Z');
INSERT INTO public.tokens VALUES ('reader', 'reader', 'read', '0287f2290d88422b5aee1d2ab751f75b30cab7aeb756dcfa7b81d7b54e46aa28', '2027-01-02T13:50:24.850Z', '{}');
INSERT INTO public.tokens VALUES ('writeer', 'writeer', 'write', '955eb8df34d8daf86a2e2f157cae12fd6326df7e6016cf0a99bc7b2a02c75c82', '2027-01-02T13:50:25.559Z', '{}');
INSERT INTO public.tokens VALUES ('adminer', 'adminer', 'admin', '444a7ba820fceb0f797edc577080617577a7083f31a8f5da9a4a80892cb4b9ea', '2027-01-02T13:50:26.340Z', '{}');
INSERT INTO public.tokens VALUES ('brook', 'brook', 'write', '47a001c30ea6b675fdb02b9873b3aeaba1ca58415173acc098398a0f4ccb17b2', '2027-01-02T13:50:34.349Z', '{"site":"B"}');
INSERT INTO public.unique_fields VALUES ('order', 'ref', 0);
INSERT INTO public.unique_fields VALUES ('order', 'lines.lots.lot', 0);
INSERT INTO public.unique_fields VALUES ('parts', 'code', 0);
INSERT INTO public.unique_fields VALUES ('visit', 'serial', 0);
INSERT INTO public.unique_fields VALUES ('visit', 'code', 1);
INSERT INTO public.unique_fields VALUES ('people', 'pid', 0);
INSERT INTO public.unique_fields VALUES ('dose', 'pid+round', 0);
INSERT INTO public.unique_fields VALUES ('receiving', 'serial', 0);
INSERT INTO public.unique_fields VALUES ('items', 'gtin', 1);
INSERT INTO public.unique_fields VALUES ('delivery', 'note', 0);
INSERT INTO public.unique_values VALUES (1, 'visit', 'serial', '"SN-1"');
INSERT INTO public.unique_values VALUES (1, 'visit', 'code', '"00036000291452"');
INSERT INTO public.unique_values VALUES (2, 'visit', 'serial', '"SN-2"');
INSERT INTO public.unique_values VALUES (4, 'visit', 'serial', '"SN-4"');
INSERT INTO public.unique_values VALUES (6, 'visit', 'serial', '"SN-6"');
INSERT INTO public.unique_values VALUES (5, 'visit', 'serial', '"SN-5"');
INSERT INTO public.unique_values VALUES (9, 'parts', 'code', '"B7"');
INSERT INTO public.unique_values VALUES (10, 'parts', 'code', '"N1"');
INSERT INTO public.unique_values VALUES (11, 'parts', 'code', '"W3"');
INSERT INTO public.unique_values VALUES (12, 'order', 'lines.lots.lot', '"L2"');
INSERT INTO public.unique_values VALUES (12, 'order', 'lines.lots.lot', '"L1"');
INSERT INTO public.unique_values VALUES (12, 'order', 'ref', '"O-1"');
INSERT INTO public.unique_values VALUES (12, 'order', 'lines.lots.lot', '"L0"');
INSERT INTO public.unique_values VALUES (13, 'order', 'ref', '"O-2"');
INSERT INTO public.unique_values VALUES (14, 'order', 'lines.lots.lot', '"L4"');
INSERT INTO public.unique_values VALUES (14, 'order', 'lines.lots.lot', '"L5"');
INSERT INTO public.unique_values VALUES (14, 'order', 'ref', '"O-3"');
INSERT INTO public.unique_values VALUES (15, 'order', 'ref', '"O-4"');
INSERT INTO public.unique_values VALUES (15, 'order', 'lines.lots.lot', '"L6"');
INSERT INTO public.unique_values VALUES (17, 'order', 'lines.lots.lot', '"L7"');
INSERT INTO public.unique_values VALUES (17, 'order', 'ref', '"O-5"');
INSERT INTO public.unique_values VALUES (18, 'visit', 'serial', '"SN-9"');
INSERT INTO public.unique_values VALUES (19, 'visit', 'serial', '"SN-11"');
INSERT INTO public.unique_values VALUES (22, 'people', 'pid', '"P3"');
INSERT INTO public.unique_values VALUES (21, 'people', 'pid', '"P2"');
INSERT INTO public.unique_values VALUES (20, 'people', 'pid', '"P1"');
INSERT INTO public.unique_values VALUES (24, 'people', 'pid', '"P5"');
INSERT INTO public.unique_values VALUES (25, 'dose', 'pid+round', '["P1","1"]');
INSERT INTO public.unique_values VALUES (26, 'dose', 'pid+round', '["P1","2"]');
INSERT INTO public.unique_values VALUES (28, 'dose', 'pid+round', '["P3","1"]');
INSERT INTO public.webhooks VALUES ('5605c5a3', 'http://127.0.0.1:44341/', 'whsec_aJH6HMZWwkeWcVprC4dove6NSMfUInyclJjgzD+fDF4=', NULL, '2027-01-02T13:50:27.473Z', 6, 20, 4, '2027-01-02T13:50:43.141Z', 0, '{"at":"2027-01-02T13:50:35.653Z","cause":"HTTP 503 Service Unavailable"}');
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.drafts
    ADD CONSTRAINT drafts_by_room UNIQUE (room, screen);
ALTER TABLE ONLY public.drafts
    ADD CONSTRAINT drafts_key_key UNIQUE (key);
ALTER TABLE ONLY public.drafts
    ADD CONSTRAINT drafts_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.holds
    ADD CONSTRAINT holds_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.imports
    ADD CONSTRAINT imports_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.screen_locks
    ADD CONSTRAINT locks_by_screen PRIMARY KEY (screen, number);
ALTER TABLE ONLY public.parked
    ADD CONSTRAINT parked_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.published_screens
    ADD CONSTRAINT published_screens_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.queries
    ADD CONSTRAINT queries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.query_notes
    ADD CONSTRAINT query_notes_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.records
    ADD CONSTRAINT records_key_key UNIQUE (key);
ALTER TABLE ONLY public.records
    ADD CONSTRAINT records_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_by_record UNIQUE (record_id, revision);
ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.schema_version
    ADD CONSTRAINT schema_version_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.screens
    ADD CONSTRAINT screens_by_name PRIMARY KEY (name, version);
ALTER TABLE ONLY public.sign_outs
    ADD CONSTRAINT sign_outs_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.source_indexes
    ADD CONSTRAINT source_indexes_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.source_keys
    ADD CONSTRAINT source_keys_by_hash PRIMARY KEY (hash, record_id);
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.unique_fields
    ADD CONSTRAINT unique_fields_by_screen PRIMARY KEY (screen, field);
ALTER TABLE ONLY public.unique_values
    ADD CONSTRAINT unique_values_of_record PRIMARY KEY (record_id, field, value_json);
ALTER TABLE ONLY public.unpurged
    ADD CONSTRAINT unpurged_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);
CREATE INDEX erasures ON public.revisions USING btree (seq) WHERE (action = 'erased'::text);
CREATE INDEX imported_files_by_digest ON public.imported_files USING btree (digest, screen, at);
CREATE INDEX notes_by_query ON public.query_notes USING btree (query_id);
CREATE INDEX queries_by_record ON public.queries USING btree (record_id);
CREATE INDEX queries_by_state ON public.queries USING btree (state, id);
CREATE INDEX records_by_room ON public.records USING btree (screen, room, id);
CREATE INDEX records_by_screen ON public.records USING btree (screen, id);
CREATE INDEX unique_values_by_value ON public.unique_values USING btree (screen, field, value_json, record_id);
CREATE INDEX voidings ON public.revisions USING btree (record_id) WHERE (action = 'voided'::text);
ALTER TABLE ONLY public.queries
    ADD CONSTRAINT queries_record_id_fkey FOREIGN KEY (record_id) REFERENCES public.records(id);
ALTER TABLE ONLY public.query_notes
    ADD CONSTRAINT query_notes_query_id_fkey FOREIGN KEY (query_id) REFERENCES public.queries(id);
ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_record_id_fkey FOREIGN KEY (record_id) REFERENCES public.records(id);
ALTER TABLE ONLY public.unique_values
    ADD CONSTRAINT unique_values_record_id_fkey1 FOREIGN KEY (record_id) REFERENCES public.records(id);
