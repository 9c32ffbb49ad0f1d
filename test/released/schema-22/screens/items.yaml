# What the delivery screen looks its items up in.
title: Items
fields:
  - { id: gtin, label: Barcode, width: 14, required: true, unique: true, checkDigit: gtin }
  - { id: name, label: Name, required: true }
  - { id: price, label: Price, type: decimal, places: 2, required: true, min: 0 }
