title: Order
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
