# A delivery with its lines. Scan an item's GS1 label, type its barcode, or type part of its name.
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
