title: { en: Goods, fr: Marchandises }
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
