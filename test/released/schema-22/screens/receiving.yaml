# For a scanner that ends each code with Enter. There is no review: the last field saves.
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
