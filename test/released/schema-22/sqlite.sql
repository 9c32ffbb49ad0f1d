PRAGMA application_id = 0;
PRAGMA user_version = 0;
CREATE TABLE "schema_version" ("version" integer primary key);
INSERT INTO "schema_version" VALUES (1);
INSERT INTO "schema_version" VALUES (2);
INSERT INTO "schema_version" VALUES (3);
INSERT INTO "schema_version" VALUES (4);
INSERT INTO "schema_version" VALUES (5);
INSERT INTO "schema_version" VALUES (6);
INSERT INTO "schema_version" VALUES (7);
INSERT INTO "schema_version" VALUES (8);
INSERT INTO "schema_version" VALUES (9);
INSERT INTO "schema_version" VALUES (10);
INSERT INTO "schema_version" VALUES (11);
INSERT INTO "schema_version" VALUES (12);
INSERT INTO "schema_version" VALUES (13);
INSERT INTO "schema_version" VALUES (14);
INSERT INTO "schema_version" VALUES (15);
INSERT INTO "schema_version" VALUES (16);
INSERT INTO "schema_version" VALUES (17);
INSERT INTO "schema_version" VALUES (18);
INSERT INTO "schema_version" VALUES (19);
INSERT INTO "schema_version" VALUES (20);
INSERT INTO "schema_version" VALUES (21);
INSERT INTO "schema_version" VALUES (22);
CREATE TABLE "screens" ("name" text not null, "version" integer not null, "source" text not null, "created_at" text not null, constraint "screens_by_name" primary key ("name", "version"));
INSERT INTO "screens" VALUES ('filter', 1, 'title: Filter
layout: |
  Resistance [R       ] ohm   Points [N    ]   Row [row   ]
styles:
  - { text: Resistance, color: cyan, bold: true }
', '2027-01-02T13:50:04.028Z');
INSERT INTO "screens" VALUES ('goods', 1, 'title: { en: Goods, fr: Marchandises }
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
', '2027-01-02T13:50:04.044Z');
INSERT INTO "screens" VALUES ('order', 1, 'title: Order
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
', '2027-01-02T13:50:04.074Z');
INSERT INTO "screens" VALUES ('parts', 1, 'title: Parts
fields:
  - { id: code, unique: true }
  - { id: name }
  - { id: price, type: decimal, places: 2 }
', '2027-01-02T13:50:04.083Z');
INSERT INTO "screens" VALUES ('visit', 1, 'title: Visit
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
', '2027-01-02T13:50:04.099Z');
INSERT INTO "screens" VALUES ('gone', 1, 'fields: [{ id: tag }]', '2027-01-02T13:50:04.685Z');
INSERT INTO "screens" VALUES ('visit', 2, 'title: Visit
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
', '2027-01-02T13:50:07.652Z');
INSERT INTO "screens" VALUES ('order', 2, 'title: Order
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
', '2027-01-02T13:50:07.682Z');
INSERT INTO "screens" VALUES ('people', 1, 'title: People
access: { see: site == user.site }
fields:
  - { id: pid, unique: true }
  - { id: badge }
  - { id: site }
  - { id: name }
', '2027-01-02T13:50:09.160Z');
INSERT INTO "screens" VALUES ('dose', 1, 'title: Dose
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
', '2027-01-02T13:50:09.180Z');
INSERT INTO "screens" VALUES ('due', 1, 'title: Due
view: people
sources: { given: dose }
columns: [pid, { id: next, type: integer, compute: count(given where given.pid == pid) + 1 }]
opens: { screen: dose, values: { pid: pid, round: next } }
', '2027-01-02T13:50:09.192Z');
INSERT INTO "screens" VALUES ('example-visit', 1, 'title: Clinic visit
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
', '2027-01-02T13:50:10.989Z');
INSERT INTO "screens" VALUES ('samples', 1, 'title: Laboratory sample log
fields:
  - { id: sample, label: Sample code, width: 16, required: true, upper: true }
  - { id: material, label: Material, width: 24 }
  - { id: mass, label: Mass (g), type: real, min: 0 }
  - { id: ph, label: pH, type: real, width: 6, min: 0, max: 14 }
  - { id: aliquots, label: Aliquots, type: integer, width: 3, min: 1 }
  - { id: remarks, label: Remarks, width: 50 }
  - { id: next, label: Next terminal, type: control }
', '2027-01-02T13:50:11.001Z');
INSERT INTO "screens" VALUES ('receiving', 1, '# For a scanner that ends each code with Enter. There is no review: the last field saves.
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
', '2027-01-02T13:50:11.015Z');
INSERT INTO "screens" VALUES ('person', 1, 'title: Personal information
fields:
  - { id: name, label: Name, width: 30, required: true }
  - { id: street, label: Street, width: 40 }
  - { id: city, label: City, width: 25 }
  - { id: state, label: State, width: 2, upper: true }
  - { id: postcode, label: Postcode, width: 10, upper: true }
  - { id: id_number, label: ID number, width: 12 }
  - { id: born, label: Date of birth, type: date, order: mdy, max: today }
', '2027-01-02T13:50:11.029Z');
INSERT INTO "screens" VALUES ('items', 1, '# What the delivery screen looks its items up in.
title: Items
fields:
  - { id: gtin, label: Barcode, width: 14, required: true, unique: true, checkDigit: gtin }
  - { id: name, label: Name, required: true }
  - { id: price, label: Price, type: decimal, places: 2, required: true, min: 0 }
', '2027-01-02T13:50:11.046Z');
INSERT INTO "screens" VALUES ('household', 1, '# A household, with a row for each of its members.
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
', '2027-01-02T13:50:11.064Z');
INSERT INTO "screens" VALUES ('delivery', 1, '# A delivery with its lines. Scan an item''s GS1 label, type its barcode, or type part of its name.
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
', '2027-01-02T13:50:11.079Z');
CREATE TABLE "records" ("id" integer primary key, "screen" text not null, "room" text, "terminal" integer, "operator" text not null, "submitted_at" text not null, "revision" integer not null, "key" text unique, "open_queries" integer default 0 not null);
INSERT INTO "records" VALUES (1, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:04.203Z', 2, NULL, 0);
INSERT INTO "records" VALUES (2, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:04.242Z', 3, NULL, 0);
INSERT INTO "records" VALUES (3, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:04.251Z', 2, NULL, 0);
INSERT INTO "records" VALUES (4, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:04.311Z', 1, 'visit/save-1', 0);
INSERT INTO "records" VALUES (5, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:04.322Z', 1, NULL, 0);
INSERT INTO "records" VALUES (6, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:04.322Z', 1, NULL, 0);
INSERT INTO "records" VALUES (7, 'filter', NULL, NULL, 'api', '2027-01-02T13:50:04.675Z', 2, NULL, 0);
INSERT INTO "records" VALUES (8, 'gone', NULL, NULL, 'api', '2027-01-02T13:50:04.692Z', 1, NULL, 0);
INSERT INTO "records" VALUES (9, 'parts', NULL, NULL, 'api', '2027-01-02T13:50:04.701Z', 2, NULL, 0);
INSERT INTO "records" VALUES (10, 'parts', NULL, NULL, 'api', '2027-01-02T13:50:04.705Z', 1, NULL, 0);
INSERT INTO "records" VALUES (11, 'parts', NULL, NULL, 'api', '2027-01-02T13:50:04.711Z', 1, NULL, 0);
INSERT INTO "records" VALUES (12, 'order', NULL, NULL, 'api', '2027-01-02T13:50:04.715Z', 5, NULL, 0);
INSERT INTO "records" VALUES (13, 'order', NULL, NULL, 'api', '2027-01-02T13:50:04.782Z', 1, NULL, 0);
INSERT INTO "records" VALUES (14, 'order', NULL, NULL, 'api', '2027-01-02T13:50:04.789Z', 3, NULL, 0);
INSERT INTO "records" VALUES (15, 'order', NULL, NULL, 'api', '2027-01-02T13:50:04.796Z', 1, NULL, 0);
INSERT INTO "records" VALUES (16, 'goods', NULL, NULL, 'api', '2027-01-02T13:50:04.813Z', 2, NULL, 0);
INSERT INTO "records" VALUES (17, 'order', NULL, NULL, 'api', '2027-01-02T13:50:04.819Z', 1, NULL, 1);
INSERT INTO "records" VALUES (18, 'visit', 'typing', 0, 'ann', '2027-01-02T13:50:06.479Z', 1, '011e7879-7576-4976-bec3-e26af920daae', 0);
INSERT INTO "records" VALUES (19, 'visit', NULL, NULL, 'api', '2027-01-02T13:50:07.657Z', 1, NULL, 0);
INSERT INTO "records" VALUES (20, 'people', NULL, NULL, 'api', '2027-01-02T13:50:09.199Z', 2, NULL, 0);
INSERT INTO "records" VALUES (21, 'people', NULL, NULL, 'api', '2027-01-02T13:50:09.199Z', 3, NULL, 0);
INSERT INTO "records" VALUES (22, 'people', NULL, NULL, 'api', '2027-01-02T13:50:09.199Z', 2, NULL, 0);
INSERT INTO "records" VALUES (23, 'people', NULL, NULL, 'sue', '2027-01-02T13:50:10.712Z', 2, NULL, 0);
INSERT INTO "records" VALUES (24, 'people', NULL, NULL, 'api', '2027-01-02T13:50:09.535Z', 2, NULL, 0);
INSERT INTO "records" VALUES (25, 'dose', NULL, NULL, 'api', '2027-01-02T13:50:09.925Z', 3, NULL, 0);
INSERT INTO "records" VALUES (26, 'dose', NULL, NULL, 'api', '2027-01-02T13:50:09.940Z', 1, NULL, 1);
INSERT INTO "records" VALUES (27, 'dose', NULL, NULL, 'sue', '2027-01-02T13:50:10.714Z', 2, NULL, 0);
INSERT INTO "records" VALUES (28, 'dose', NULL, NULL, 'api', '2027-01-02T13:50:09.968Z', 1, NULL, 0);
CREATE TABLE "revisions" ("seq" integer primary key, "record_id" integer not null references "records" ("id"), "revision" integer not null, "screen_version" integer not null, "values_json" text not null, "operator" text not null, "reason" text, "at" text not null, "warnings_json" text, "action" text default 'saved' not null, "verified_by" text, "changed" integer, "keystrokes" integer, "milliseconds" integer, "search_text" text, "lookups_json" text, "missing_json" text, "retired_json" text, "row_ids_json" text, "charges_json" text, constraint "revisions_by_record" unique ("record_id", "revision"));
INSERT INTO "revisions" VALUES (1, 1, 1, 1, '{"serial":"SN-1","pin":"4711","site":"n","kg":250.5,"code":"036000291452","media":["1","3"],"paid":true,"price":"10.50","yearly":"126.00","count":-7,"mask":15,"day":"2024-02-29","hour":"09:30:15","came":"2024-03-01T09:30+01:00","remark":"=1+1\nТест 日本 👩‍🔬"}', 'api', NULL, '2027-01-02T13:50:04.203Z', '[{"field":"kg","message":"must be at most 200"}]', 'saved', NULL, NULL, NULL, NULL, '"serial":"sn-1","pin":"4711","site":"n","kg":250.5,"code":"036000291452","media":["1","3"],"paid":true,"price":"10.50","yearly":"126.00","count":-7,"mask":15,"day":"2024-02-29","hour":"09:30:15","came":"2024-03-01t09:30+01:00","remark":"=1+1\nтест 日本 👩🔬"', NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (2, 2, 1, 1, '{"serial":"SN-2","pin":null,"site":null,"kg":null,"code":null,"media":[],"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:04.242Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (3, 3, 1, 1, '{"serial":"SN-3","pin":null,"site":null,"kg":null,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:04.251Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (4, 1, 2, 1, '{"serial":"SN-1","pin":"4711","site":"n","kg":250.5,"code":"036000291452","media":["1","3"],"paid":true,"price":"10.50","yearly":"126.00","count":8,"mask":15,"day":"2024-02-29","hour":"09:30:15","came":"2024-03-01T09:30+01:00","remark":"=1+1\nТест 日本 👩‍🔬"}', 'api', 'A reason', '2027-01-02T13:50:04.272Z', '[{"field":"kg","message":"must be at most 200"}]', 'corrected', NULL, 1, NULL, NULL, '"serial":"sn-1","pin":"4711","site":"n","kg":250.5,"code":"036000291452","media":["1","3"],"paid":true,"price":"10.50","yearly":"126.00","count":8,"mask":15,"day":"2024-02-29","hour":"09:30:15","came":"2024-03-01t09:30+01:00","remark":"=1+1\nтест 日本 👩🔬"', NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (5, 2, 2, 1, '{"serial":"SN-2","pin":null,"site":null,"kg":null,"code":null,"media":[],"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', 'A reason', '2027-01-02T13:50:04.282Z', NULL, 'voided', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (6, 2, 3, 1, '{"serial":"SN-2","pin":null,"site":null,"kg":null,"code":null,"media":[],"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', 'A reason', '2027-01-02T13:50:04.294Z', NULL, 'restored', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (7, 3, 2, 1, '{"serial":"SN-3","pin":null,"site":null,"kg":null,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', 'A reason', '2027-01-02T13:50:04.304Z', NULL, 'voided', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (8, 4, 1, 1, '{"serial":"SN-4","pin":null,"site":"s","kg":null,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:04.311Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (9, 5, 1, 1, '{"serial":"SN-5","pin":null,"site":"n","kg":61.5,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:04.322Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (10, 6, 1, 1, '{"serial":"SN-6","pin":null,"site":"s","kg":201,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:04.322Z', '[{"field":"kg","message":"must be at most 200"}]', 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (11, 7, 1, 1, '{"R":4700,"N":3,"row":"a"}', 'api', NULL, '2027-01-02T13:50:04.675Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (12, 8, 1, 1, '{"tag":"Kept"}', 'api', NULL, '2027-01-02T13:50:04.692Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (13, 9, 1, 1, '{"code":"B7","name":"Bolt","price":"0.25"}', 'api', NULL, '2027-01-02T13:50:04.701Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (14, 10, 1, 1, '{"code":"N1","name":"Nut","price":"0.10"}', 'api', NULL, '2027-01-02T13:50:04.705Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (15, 11, 1, 1, '{"code":"W3","name":"Washer","price":"0.05"}', 'api', NULL, '2027-01-02T13:50:04.711Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (16, 12, 1, 1, '{"ref":"O-1","fax":null,"lines":[{"part":"B7","qty":2,"ordered":2,"amount":"0.50","lots":[{"lot":"L1","grade":"A"},{"lot":"L2","grade":"A"}]},{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]},{"part":"W3","qty":500,"ordered":500,"amount":"25.00","lots":[{"lot":"L3","grade":"A"}]}],"total":"25.50"}', 'api', NULL, '2027-01-02T13:50:04.715Z', '[{"field":"lines[3].qty","message":"must be at most 100"}]', 'saved', NULL, NULL, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"},"lines.part=\"W3\"":{"price":"0.05"}}', '{"lines[2].qty":"UNK"}', NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (17, 12, 2, 1, '{"ref":"O-1","fax":null,"lines":[{"part":"B7","qty":3,"ordered":2,"amount":"0.75","lots":[{"lot":"L1","grade":"A"},{"lot":"L2","grade":null}]},{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]},{"part":"W3","qty":500,"ordered":500,"amount":"25.00","lots":[{"lot":"L3","grade":"A"}]}],"total":"25.75"}', 'api', 'A reason', '2027-01-02T13:50:04.739Z', '[{"field":"lines[3].qty","message":"must be at most 100"}]', 'corrected', NULL, 4, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"},"lines.part=\"W3\"":{"price":"0.05"}}', '{"lines[1].lots[2].grade":"REF","lines[2].qty":"UNK"}', NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (18, 12, 3, 1, '{"ref":"O-1","fax":null,"lines":[{"part":"W3","qty":500,"ordered":500,"amount":"25.00","lots":[{"lot":"L3","grade":"A"}]},{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]},{"part":"B7","qty":3,"ordered":2,"amount":"0.75","lots":[{"lot":"L1","grade":"A"},{"lot":"L2","grade":null}]}],"total":"25.75"}', 'api', 'A reason', '2027-01-02T13:50:04.762Z', '[{"field":"lines[1].qty","message":"must be at most 100"}]', 'corrected', NULL, 4, NULL, NULL, NULL, '{"lines.part=\"W3\"":{"price":"0.05"},"lines.part=\"N1\"":{"price":"0.10"},"lines.part=\"B7\"":{"price":"0.25"}}', '{"lines[2].qty":"UNK","lines[3].lots[2].grade":"REF"}', NULL, '{"ids":[5,6,4,1,2,3],"last":6}', NULL);
INSERT INTO "revisions" VALUES (19, 12, 4, 1, '{"ref":"O-1","fax":null,"lines":[{"part":"W3","qty":500,"ordered":500,"amount":"25.00","lots":[{"lot":"L3","grade":"A"}]},{"part":"B7","qty":3,"ordered":2,"amount":"0.75","lots":[{"lot":"L0","grade":"A"},{"lot":"L1","grade":"A"},{"lot":"L2","grade":null}]},{"part":"N1","qty":9,"ordered":9,"amount":"0.90","lots":[]}],"total":"26.65"}', 'api', 'A reason', '2027-01-02T13:50:04.777Z', '[{"field":"lines[1].qty","message":"must be at most 100"}]', 'corrected', NULL, 6, NULL, NULL, NULL, '{"lines.part=\"W3\"":{"price":"0.05"},"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"}}', '{"lines[2].lots[3].grade":"REF"}', NULL, '{"ids":[5,6,1,7,2,3,4],"last":7}', NULL);
INSERT INTO "revisions" VALUES (20, 13, 1, 1, '{"ref":"O-2","fax":null,"lines":[{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]},{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]}],"total":null}', 'api', NULL, '2027-01-02T13:50:04.782Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"lines.part=\"N1\"":{"price":"0.10"}}', '{"fax":"UNK","lines[1].qty":"UNK","lines[2].qty":"REF"}', NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (21, 14, 1, 1, '{"ref":"O-3","fax":"555 0100","lines":[{"part":"B7","qty":4,"ordered":4,"amount":"1.00","lots":[{"lot":"L4","grade":null},{"lot":"L5","grade":"A"}]}],"total":"1.00"}', 'api', NULL, '2027-01-02T13:50:04.789Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"}}', '{"lines[1].lots[1].grade":"REF"}', NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (22, 15, 1, 1, '{"ref":"O-4","fax":null,"lines":[{"part":"B7","qty":2,"ordered":2,"amount":"0.50","lots":[{"lot":"L6","grade":"A"}]},{"part":"N1","qty":null,"ordered":null,"amount":null,"lots":[]}],"total":"0.50"}', 'api', NULL, '2027-01-02T13:50:04.796Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"}}', '{"lines[2].qty":"UNK"}', NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (23, 16, 1, 1, '{"dock":"n","boxes":[{"gtin":"09520000000011","lot":null,"qty":6,"kg":1.5}]}', 'api', NULL, '2027-01-02T13:50:04.813Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (24, 17, 1, 1, '{"ref":"O-5","fax":null,"lines":[{"part":"W3","qty":1,"ordered":1,"amount":"0.05","lots":[{"lot":"L7","grade":"A"}]}],"total":"0.05"}', 'api', NULL, '2027-01-02T13:50:04.819Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"lines.part=\"W3\"":{"price":"0.05"}}', NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (25, 7, 2, 1, '{"R":4700,"N":4,"row":"a"}', 'sue', 'Double entry changed N', '2027-01-02T13:50:05.609Z', NULL, 'verified', 'sue', 1, 11, 221, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (26, 16, 2, 1, '{"dock":"n","boxes":[{"gtin":"09520000000011","lot":null,"qty":6,"kg":2.5}]}', 'ann', 'Double entry changed boxes[1].kg', '2027-01-02T13:50:06.061Z', NULL, 'verified', 'ann', 1, 28, 260, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (27, 12, 5, 1, '{"ref":"O-1","fax":null,"lines":[{"part":"B7","qty":3,"ordered":2,"amount":"0.75","lots":[{"lot":"L0","grade":"A"},{"lot":"L1","grade":"A"},{"lot":"L2","grade":null}]},{"part":"N1","qty":9,"ordered":9,"amount":"0.90","lots":[]}],"total":"1.65"}', 'sue', 'Not sent', '2027-01-02T13:50:06.316Z', NULL, 'corrected', NULL, 2, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"}}', '{"lines[1].lots[3].grade":"REF"}', NULL, '{"ids":[1,7,2,3,4],"last":7}', NULL);
INSERT INTO "revisions" VALUES (28, 18, 1, 1, '{"serial":"SN-9","pin":null,"site":"s","kg":70,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"mask":null,"day":null,"hour":null,"came":null,"remark":null}', 'ann', NULL, '2027-01-02T13:50:06.479Z', NULL, 'saved', NULL, NULL, 14, 6, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (29, 9, 2, 1, '{"code":"B7","name":"Bolt","price":"0.99"}', 'api', 'A reason', '2027-01-02T13:50:07.637Z', NULL, 'corrected', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (30, 19, 1, 2, '{"serial":"SN-11","pin":null,"site":null,"kg":null,"code":null,"media":null,"paid":null,"price":null,"yearly":null,"count":null,"added":"New","day":null,"hour":null,"came":null,"remark":null}', 'api', NULL, '2027-01-02T13:50:07.657Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (31, 14, 2, 2, '{"ref":"O-3","mail":"a@example.org","lines":[{"part":"B7","qty":4,"ordered":4,"amount":"1.00","lots":[{"lot":"L4"},{"lot":"L5"}]}],"total":"1.00"}', 'api', 'A reason', '2027-01-02T13:50:07.702Z', NULL, 'corrected', NULL, 4, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"}}', NULL, '[{"field":"fax","value":"555 0100","revision":1,"screenVersion":1},{"field":"lines[1].lots[1].grade","value":"REF","missing":true,"revision":1,"screenVersion":1},{"field":"lines[1].lots[2].grade","value":"A","revision":1,"screenVersion":1}]', NULL, NULL);
INSERT INTO "revisions" VALUES (32, 14, 3, 2, '{"ref":"O-3","mail":"a@example.org","lines":[{"part":"B7","qty":5,"ordered":4,"amount":"1.25","lots":[{"lot":"L4"},{"lot":"L5"}]}],"total":"1.25"}', 'api', 'A reason', '2027-01-02T13:50:07.714Z', NULL, 'corrected', NULL, 3, NULL, NULL, NULL, '{"lines.part=\"B7\"":{"price":"0.25"}}', NULL, '[{"field":"fax","value":"555 0100","revision":1,"screenVersion":1},{"field":"lines[1].lots[1].grade","value":"REF","missing":true,"revision":1,"screenVersion":1},{"field":"lines[1].lots[2].grade","value":"A","revision":1,"screenVersion":1}]', NULL, NULL);
INSERT INTO "revisions" VALUES (33, 20, 1, 1, '{"pid":"P1","badge":"b1","site":"A","name":"Zoë"}', 'api', NULL, '2027-01-02T13:50:09.199Z', NULL, 'saved', NULL, NULL, NULL, NULL, '"pid":"p1","badge":"b1","site":"a","name":"zoe"', NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (34, 21, 1, 1, '{"pid":"P2","badge":"b2","site":"A","name":"Bo"}', 'api', NULL, '2027-01-02T13:50:09.199Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (35, 22, 1, 1, '{"pid":"P3","badge":"b3","site":"B","name":"Cy"}', 'api', NULL, '2027-01-02T13:50:09.199Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (37, 24, 1, 1, '{"pid":"P5","badge":null,"site":"A","name":"Ed"}', 'api', NULL, '2027-01-02T13:50:09.535Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (38, 21, 2, 1, '{"pid":"P2","badge":"b2","site":"A","name":"Bo Lee"}', 'api', 'Married', '2027-01-02T13:50:09.535Z', NULL, 'corrected', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (39, 25, 1, 1, '{"pid":"P1","round":1,"site":"A","left":100,"mg":30,"note":null}', 'api', NULL, '2027-01-02T13:50:09.925Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"pid=[\"P1\"]":{"site":"A","_key":"P1"},"pid=[\"b1\"]":{"site":"A","_key":"P1"},"pid=\"P1\"":{"site":"A","_key":"P1"},"_left#1=[null,\"P1\"]":{"result":0}}', NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (40, 26, 1, 1, '{"pid":"P1","round":2,"site":"A","left":70,"mg":20,"note":null}', 'api', NULL, '2027-01-02T13:50:09.940Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"pid=[\"P1\"]":{"site":"A"},"pid=\"P1\"":{"site":"A"},"_left#1=[null,\"P1\"]":{"result":30}}', NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (42, 28, 1, 1, '{"pid":"P3","round":1,"site":"B","left":100,"mg":10,"note":null}', 'api', NULL, '2027-01-02T13:50:09.968Z', NULL, 'saved', NULL, NULL, NULL, NULL, NULL, '{"pid=[\"P3\"]":{"site":"B"},"pid=\"P3\"":{"site":"B"},"_left#1=[null,\"P3\"]":{"result":0}}', NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (43, 25, 2, 1, '{"pid":"P1","round":1,"site":"A","left":80,"mg":35,"note":null}', 'api', 'A reason', '2027-01-02T13:50:10.000Z', NULL, 'corrected', NULL, 2, NULL, NULL, NULL, '{"pid=[\"P1\"]":{"site":"A","_key":"P1"},"pid=\"P1\"":{"site":"A","_key":"P1"},"_left#1=[null,\"P1\"]":{"result":20},"_left#1=[25,\"P1\"]":{"result":20}}', NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (44, 25, 3, 1, '{"pid":"P1","round":1,"site":"A","left":80,"mg":35,"note":null}', 'api', 'A reason', '2027-01-02T13:50:10.040Z', NULL, 'locked', NULL, 0, NULL, NULL, NULL, '{"pid=[\"P1\"]":{"site":"A","_key":"P1"},"pid=\"P1\"":{"site":"A","_key":"P1"},"_left#1=[null,\"P1\"]":{"result":20},"_left#1=[25,\"P1\"]":{"result":20}}', NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (45, 23, 2, 1, '{}', 'sue', 'Withdrew', '2027-01-02T13:50:10.712Z', NULL, 'erased', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (46, 27, 2, 1, '{}', 'sue', 'Withdrew', '2027-01-02T13:50:10.714Z', NULL, 'erased', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (47, 20, 2, 1, '{"pid":"P1","badge":"b1","site":"A","name":"Zoë"}', 'api', 'Enrolment has ended', '2027-01-02T13:50:10.752Z', NULL, 'locked', NULL, 0, NULL, NULL, '"pid":"p1","badge":"b1","site":"a","name":"zoe"', NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (48, 21, 3, 1, '{"pid":"P2","badge":"b2","site":"A","name":"Bo Lee"}', 'api', 'Enrolment has ended', '2027-01-02T13:50:10.752Z', NULL, 'locked', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (49, 22, 2, 1, '{"pid":"P3","badge":"b3","site":"B","name":"Cy"}', 'api', 'Enrolment has ended', '2027-01-02T13:50:10.752Z', NULL, 'locked', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO "revisions" VALUES (50, 24, 2, 1, '{"pid":"P5","badge":null,"site":"A","name":"Ed"}', 'api', 'Enrolment has ended', '2027-01-02T13:50:10.752Z', NULL, 'locked', NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
CREATE TABLE "drafts" ("seq" integer primary key, "key" text not null unique, "room" text not null, "screen" text not null, "screen_version" integer not null, "content" text not null, constraint "drafts_by_room" unique ("room", "screen"));
INSERT INTO "drafts" VALUES (1, '4b16d174-e38a-4be5-8bfb-14eaad380138', 'typing', 'visit', 1, '{"entries":[
["site",{"text":"s","origin":"carried"}],["serial",{"text":"SN-10","origin":"typed"}],["pin",{"text":"","origin":"typed"}],["kg",{"origin":"typed","text":"300","confirmed":"must be at most 200"}],["code",{"text":"","origin":"typed"}],["media",{"text":"2,3","origin":"typed"}],["paid",{"origin":"typed","text":"Yes"}]
],"operator":"ann","leg":1,"accepted":[0],"reviewing":false,"field":"price","typing":true,"words":{"text":"12"}}');
INSERT INTO "drafts" VALUES (2, 'a6a925c7-56fb-49ba-b3cb-85b73fe2d33d', 'reviewing', 'filter', 1, '{"entries":[
["R",{"origin":"typed","text":"1000"}],["N",{"text":"5","origin":"typed"}],["row",{"text":"b","origin":"typed"}]
],"operator":"ann","leg":0,"accepted":[],"reviewing":true}');
INSERT INTO "drafts" VALUES (3, '234037af-0e4b-4996-948c-39353837fe57', 'rows', 'order', 1, '{"entries":[
["ref",{"text":"O-7","origin":"typed"}],["fax",{"text":"","origin":"typed"}],["lines","3"],["lines[1].part",{"text":"B7","origin":"typed"}],["lines[1].qty",{"text":"6","origin":"typed"}],["lines[1].ordered",{"text":"6","origin":"once"}],["lines[1].lots","2"],["lines[1].lots[1].lot",{"text":"L9","origin":"typed"}],["lines[1].lots[1].grade",{"text":"UNK","origin":"typed"}],["lines[1].lots[2].lot",{"text":"L10","origin":"typed"}],["lines[1].lots[2].grade",{"text":"C","origin":"typed"}],["lines[2].part",{"text":"W3","origin":"typed"}],["lines[2].qty",{"text":"UNK","origin":"typed"}],["lines[2].lots","0"],["lines[3].part",{"text":"N1","origin":"typed"}]
],"lookups":{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"W3\"":{"price":"0.05"},"lines.part=\"N1\"":{"price":"0.10"}},"operator":"ann","leg":0,"accepted":[],"reviewing":false,"field":"lines[3].qty","typing":true,"words":{"text":"4"}}');
INSERT INTO "drafts" VALUES (4, '5b508d6b-4b5f-4394-b1f4-ca719e1069ae', 'desk-ann', 'goods', 1, '{"entries":[
["dock",{"text":"s","origin":"typed"}],["boxes","1"],["boxes[1].qty",{"text":"12","origin":"scanned"}],["boxes[1].gtin",{"text":"09520000000011","origin":"scanned"}],["boxes[1].lot",{"text":"AB7","origin":"scanned"}]
],"operator":"ann","leg":0,"accepted":[],"reviewing":false,"field":"boxes[1].kg","typing":true,"words":{"text":"2.","language":"fr"}}');
INSERT INTO "drafts" VALUES (5, '/designer/designing', 'designing', '/designer', 0, '{"name":"guests","base":null,"now":{"design":{"source":"title: Guests\n","title":"Guests","missing":"","languages":"","sources":"","menu":"","access":{},"identity":"","pages":[{"lines":[[{"text":"G","width":1,"style":0},{"text":"u","width":1,"style":0},{"text":"e","width":1,"style":0},{"text":"s","width":1,"style":0},{"text":"t","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":"[","width":1,"style":0},{"text":"g","width":1,"style":0},{"text":"u","width":1,"style":0},{"text":"e","width":1,"style":0},{"text":"s","width":1,"style":0},{"text":"t","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":"]","width":1,"style":0}],[{"text":"A","width":1,"style":0},{"text":"g","width":1,"style":0},{"text":"e","width":1,"style":0},{"text":" ","width":1,"style":0},{"text":"[","width":1,"style":0},{"text":"a","width":1,"style":0},{"text":"g","width":1,"style":0},{"text":"e","width":1,"style":0},{"text":"]","width":1,"style":0}]],"repainted":true,"title":"Guests","when":"","fields":[]}]},"page":0,"cursor":{"row":1,"col":9}}}');
INSERT INTO "drafts" VALUES (6, '7307b374-def2-4959-8ce7-1b1ac0731a0f', 'desk-lee', 'dose', 1, '{"entries":[
["pid",{"text":"P1","origin":"given","unasked":false,"fixed":true}],["round",{"text":"3","origin":"given","unasked":false,"fixed":true}],["mg",{"text":"40","origin":"typed"}]
],"lookups":{"pid=[\"P1\"]":{"site":"A"},"pid=\"P1\"":{"site":"A"},"_left#1=[null,\"P1\"]":{"result":55}},"operator":"lee","leg":0,"accepted":[],"reviewing":false,"field":"note","typing":true,"words":{"text":"Hal"}}');
CREATE TABLE "unique_fields" ("screen" text not null, "field" text not null, "gtin" integer default 0 not null, constraint "unique_fields_by_screen" primary key ("screen", "field"));
INSERT INTO "unique_fields" VALUES ('order', 'ref', 0);
INSERT INTO "unique_fields" VALUES ('order', 'lines.lots.lot', 0);
INSERT INTO "unique_fields" VALUES ('parts', 'code', 0);
INSERT INTO "unique_fields" VALUES ('visit', 'serial', 0);
INSERT INTO "unique_fields" VALUES ('visit', 'code', 1);
INSERT INTO "unique_fields" VALUES ('people', 'pid', 0);
INSERT INTO "unique_fields" VALUES ('dose', 'pid+round', 0);
INSERT INTO "unique_fields" VALUES ('receiving', 'serial', 0);
INSERT INTO "unique_fields" VALUES ('items', 'gtin', 1);
INSERT INTO "unique_fields" VALUES ('delivery', 'note', 0);
CREATE TABLE "imports" ("key" text primary key, "digest" text not null, "answer" text not null);
INSERT INTO "imports" VALUES ('visit/import-1', '61a81cdc174ded0fa5d5abc381abc7d21102826ad94ab2aa7a3ff5b4bd1b0e22', '{"imported":2,"warnings":1}');
CREATE TABLE "accounts" ("id" text primary key, "name" text not null, "role" text not null, "password_hash" text, "keys_json" text not null, "attributes_json" text default '{}' not null);
INSERT INTO "accounts" VALUES ('sue', 'sue', 'supervisor', 'scrypt$32768$8$1$1n8tqo/vgDHy3W17NgSJjg==$0P6o1BC2FUoYftZF4eKY60ZtXfbiSJQuuxnRQn4gj04=', '[]', '{}');
INSERT INTO "accounts" VALUES ('ann', 'ann', 'operator', 'scrypt$32768$8$1$3PE0eIYxp0ArgRgW7oXHeg==$texZpXPrAonKys637N9eIQszL2wxqKZRK20GNEHqlw0=', '[]', '{}');
INSERT INTO "accounts" VALUES ('wes', 'wes', 'watcher', 'scrypt$32768$8$1$cCFHpujzYGbXXp869PD/pg==$2BBc/0d6vlbbt0z2Wq51IuVXNwENnSQYdzucbl/yiuw=', '[]', '{}');
INSERT INTO "accounts" VALUES ('kim', 'kim', 'operator', NULL, '["ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIH8VZiHXtoeTecK4wJWLSqAa+oyt3k3KP5GINQScyS4S"]', '{}');
INSERT INTO "accounts" VALUES ('lee', 'lee', 'lead', 'scrypt$32768$8$1$JyEYn38B2rFocUv3XXweTA==$iirF9VE4ZR1zbfjfLRJU+Bcrl1DTrxKwedYL8cYpsQw=', '[]', '{"site":"A"}');
CREATE TABLE "tokens" ("id" text primary key, "name" text not null, "scope" text not null, "hash" text not null, "created_at" text not null, "attributes_json" text default '{}' not null);
INSERT INTO "tokens" VALUES ('reader', 'reader', 'read', 'cd28a322a9811ba131c62f9da94bbbe9aa6b666b591442ac98898ad3c7192394', '2027-01-02T13:50:00.831Z', '{}');
INSERT INTO "tokens" VALUES ('writeer', 'writeer', 'write', '708662c508795941d0d00ad0c62286e383ba30713be6ed9c67736528d560d899', '2027-01-02T13:50:01.545Z', '{}');
INSERT INTO "tokens" VALUES ('adminer', 'adminer', 'admin', 'e78e0fc09ed60bcc5946ca668ba264e6b2685ccc981f5c1ac5d8d3b38cfd56e5', '2027-01-02T13:50:02.116Z', '{}');
INSERT INTO "tokens" VALUES ('brook', 'brook', 'write', '59c46530d2a0b48936adebb5eb5cd04a451410efdb7d99998ff55b1680baaed9', '2027-01-02T13:50:08.882Z', '{"site":"B"}');
CREATE TABLE "published_screens" ("name" text primary key, "version" integer);
CREATE TABLE "import_block" ("owner" text, "screen" text not null, "first_id" integer not null, "first_seq" integer not null, "records" integer not null);
CREATE TABLE "unique_values" ("record_id" integer not null references "records" ("id"), "screen" text not null, "field" text not null, "value_json" text not null, constraint "unique_values_of_record" primary key ("record_id", "field", "value_json"));
INSERT INTO "unique_values" VALUES (1, 'visit', 'code', '"00036000291452"');
INSERT INTO "unique_values" VALUES (1, 'visit', 'serial', '"SN-1"');
INSERT INTO "unique_values" VALUES (2, 'visit', 'serial', '"SN-2"');
INSERT INTO "unique_values" VALUES (4, 'visit', 'serial', '"SN-4"');
INSERT INTO "unique_values" VALUES (5, 'visit', 'serial', '"SN-5"');
INSERT INTO "unique_values" VALUES (6, 'visit', 'serial', '"SN-6"');
INSERT INTO "unique_values" VALUES (9, 'parts', 'code', '"B7"');
INSERT INTO "unique_values" VALUES (10, 'parts', 'code', '"N1"');
INSERT INTO "unique_values" VALUES (11, 'parts', 'code', '"W3"');
INSERT INTO "unique_values" VALUES (12, 'order', 'lines.lots.lot', '"L1"');
INSERT INTO "unique_values" VALUES (12, 'order', 'lines.lots.lot', '"L2"');
INSERT INTO "unique_values" VALUES (12, 'order', 'ref', '"O-1"');
INSERT INTO "unique_values" VALUES (12, 'order', 'lines.lots.lot', '"L0"');
INSERT INTO "unique_values" VALUES (13, 'order', 'ref', '"O-2"');
INSERT INTO "unique_values" VALUES (14, 'order', 'lines.lots.lot', '"L4"');
INSERT INTO "unique_values" VALUES (14, 'order', 'lines.lots.lot', '"L5"');
INSERT INTO "unique_values" VALUES (14, 'order', 'ref', '"O-3"');
INSERT INTO "unique_values" VALUES (15, 'order', 'lines.lots.lot', '"L6"');
INSERT INTO "unique_values" VALUES (15, 'order', 'ref', '"O-4"');
INSERT INTO "unique_values" VALUES (17, 'order', 'ref', '"O-5"');
INSERT INTO "unique_values" VALUES (17, 'order', 'lines.lots.lot', '"L7"');
INSERT INTO "unique_values" VALUES (18, 'visit', 'serial', '"SN-9"');
INSERT INTO "unique_values" VALUES (19, 'visit', 'serial', '"SN-11"');
INSERT INTO "unique_values" VALUES (20, 'people', 'pid', '"P1"');
INSERT INTO "unique_values" VALUES (21, 'people', 'pid', '"P2"');
INSERT INTO "unique_values" VALUES (22, 'people', 'pid', '"P3"');
INSERT INTO "unique_values" VALUES (24, 'people', 'pid', '"P5"');
INSERT INTO "unique_values" VALUES (25, 'dose', 'pid+round', '["P1","1"]');
INSERT INTO "unique_values" VALUES (26, 'dose', 'pid+round', '["P1","2"]');
INSERT INTO "unique_values" VALUES (28, 'dose', 'pid+round', '["P3","1"]');
CREATE TABLE "parked" ("key" text primary key, "screen" text not null, "screen_version" integer not null, "operator" text not null, "note" text not null, "parked_at" text not null, "room" text not null, "held_until" text not null, "record_id" integer, "revision" integer, "glimpse_json" text not null, "source" text, "content" text not null);
INSERT INTO "parked" VALUES ('87a757ef-fdff-49e0-84de-7f2cc339efe4', 'order', 1, 'ann', 'Half a line', '2027-01-02T13:50:07.052Z', 'rows', '', NULL, NULL, '[["ref","O-6"],["fax","REF (Refused)"],["lines.part","B7"],["lines.qty","8"]]', NULL, '{"entries":[
["ref",{"text":"O-6","origin":"typed"}],["fax",{"text":"REF","origin":"typed"}],["lines","2"],["lines[1].part",{"text":"B7","origin":"typed"}],["lines[1].qty",{"text":"8","origin":"typed"}],["lines[1].ordered",{"text":"8","origin":"once"}],["lines[1].lots","1"],["lines[1].lots[1].lot",{"text":"L8","origin":"typed"}],["lines[1].lots[1].grade",{"text":"B","origin":"typed"}],["lines[2].part",{"text":"N1","origin":"typed"}]
],"lookups":{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"}},"leg":0,"accepted":[],"reviewing":false,"field":"lines[2].qty","typing":true,"words":{"text":"1"}}');
INSERT INTO "parked" VALUES ('9b5cdccd-29e3-4d6c-ab6c-8879dabf6b75', 'order', 1, 'sue', 'One more line', '2027-01-02T13:50:07.430Z', 'correcting', '', 15, 1, '[["total","0.85"],["ref","O-4"],["lines.part","B7"],["lines.qty","2"]]', NULL, '{"entries":[
["total","0.50"],["ref","O-4"],["fax",{"text":"","origin":"given","unasked":true}],["lines",{"text":"3","origin":"given","rowIds":[1,3,null]}],["lines[1].part","B7"],["lines[1].qty","2"],["lines[1].ordered","2"],["lines[1].amount","0.50"],["lines[1].lots",{"text":"1","origin":"given","rowIds":[2]}],["lines[1].lots[1].lot","L6"],["lines[1].lots[1].grade","A"],["lines[2].part","N1"],["lines[2].qty","UNK"],["lines[2].ordered",{"text":"","origin":"given","unasked":true}],["lines[2].amount",{"text":"","origin":"given","unasked":true}],["lines[2].lots","0"],["lines[3].part",{"text":"W3","origin":"typed"}],["lines[3].qty",{"text":"7","origin":"typed"}],["lines[3].ordered",{"text":"7","origin":"once"}],["lines[3].lots","1"]
],"lookups":{"lines.part=\"B7\"":{"price":"0.25"},"lines.part=\"N1\"":{"price":"0.10"},"lines.part=\"W3\"":{"price":"0.05"}},"leg":0,"accepted":[],"reviewing":false,"field":"lines[3].lots[1].lot","typing":true,"words":{"text":""}}');
CREATE TABLE "webhooks" ("id" text primary key, "url" text not null, "secret" text not null, "screen" text, "created_at" text not null, "version" integer not null, "cursor" integer not null, "failures" integer not null, "retry_at" text, "stopped" integer not null, "error_json" text);
INSERT INTO "webhooks" VALUES ('dfd9880e', 'http://127.0.0.1:45247/', 'whsec_v3Rg4/a27UYRPV6DpI6X17GKQvdF/XAkYX01ayb4+9M=', NULL, '2027-01-02T13:50:02.983Z', 6, 20, 4, '2027-01-02T13:50:18.414Z', 0, '{"at":"2027-01-02T13:50:11.266Z","cause":"HTTP 503 Service Unavailable","answer":""}');
CREATE TABLE "sign_outs" ("hash" text primary key, "expires_at" text not null);
CREATE TABLE "imported_files" ("screen" text not null, "digest" text not null, "operator" text not null, "at" text not null, "records" integer not null);
INSERT INTO "imported_files" VALUES ('visit', '61a81cdc174ded0fa5d5abc381abc7d21102826ad94ab2aa7a3ff5b4bd1b0e22', 'api', '2027-01-02T13:50:04.322Z', 2);
INSERT INTO "imported_files" VALUES ('order', '5f1f7bf06e4fd8f7a875245470c867a9b609a9e6efe84f7f8c510b8bda8d02ef', 'api', '2027-01-02T13:50:04.819Z', 1);
INSERT INTO "imported_files" VALUES ('people', '8809cb8dc5d811b546c12a57b31d818838c343ba9d955cb0b27b161ada9f72f1', 'api', '2027-01-02T13:50:09.199Z', 4);
INSERT INTO "imported_files" VALUES ('people', '033e9a0c70fc82e55ee3c80d3eb32357157891d22aa51e323faf8952492f1d78', 'api', '2027-01-02T13:50:09.535Z', 1);
CREATE TABLE "holds" ("name" text primary key, "room" text not null, "operator" text not null, "until" text not null);
CREATE TABLE "source_indexes" ("name" text primary key, "seq" integer not null);
CREATE TABLE "source_keys" ("hash" integer not null, "record_id" integer not null, constraint "source_keys_by_hash" primary key ("hash", "record_id"));
CREATE TABLE "queries" ("id" integer primary key, "record_id" integer not null references "records" ("id"), "field" text not null, "cell" text not null, "state" text not null);
INSERT INTO "queries" VALUES (1, 25, 'mg', 'mg', 'closed');
INSERT INTO "queries" VALUES (2, 26, 'mg', 'mg', 'answered');
INSERT INTO "queries" VALUES (3, 17, 'lines[1].qty', '#1.qty', 'open');
CREATE TABLE "query_notes" ("seq" integer primary key, "query_id" integer not null references "queries" ("id"), "action" text not null, "operator" text not null, "at" text not null, "text" text not null);
INSERT INTO "query_notes" VALUES (1, 1, 'raised', 'api', '2027-01-02T13:50:10.006Z', 'Is this right?');
INSERT INTO "query_notes" VALUES (2, 1, 'closed', 'api', '2027-01-02T13:50:10.016Z', 'It is');
INSERT INTO "query_notes" VALUES (3, 2, 'raised', 'api', '2027-01-02T13:50:10.022Z', 'Is this right?');
INSERT INTO "query_notes" VALUES (4, 2, 'answered', 'api', '2027-01-02T13:50:10.028Z', 'It is');
INSERT INTO "query_notes" VALUES (5, 3, 'raised', 'api', '2027-01-02T13:50:10.033Z', 'Is this right?');
CREATE TABLE "screen_locks" ("screen" text not null, "number" integer not null, "action" text not null, "operator" text not null, "reason" text not null, "at" text not null, constraint "locks_by_screen" primary key ("screen", "number"));
INSERT INTO "screen_locks" VALUES ('people', 1, 'locked', 'api', 'Enrolment has ended', '2027-01-02T13:50:10.749Z');
CREATE TABLE "unpurged" ("seq" integer primary key);
CREATE INDEX "records_by_screen" on "records" ("screen", "id");
CREATE INDEX "records_by_room" on "records" ("screen", "room", "id");
CREATE INDEX "unique_values_by_value" on "unique_values" ("screen", "field", "value_json", "record_id");
CREATE INDEX "imported_files_by_digest" on "imported_files" ("digest", "screen", "at");
CREATE INDEX voidings on revisions (record_id) where action = 'voided';
CREATE INDEX "queries_by_record" on "queries" ("record_id");
CREATE INDEX "queries_by_state" on "queries" ("state", "id");
CREATE INDEX "notes_by_query" on "query_notes" ("query_id");
CREATE INDEX erasures on revisions (seq) where action = 'erased';
