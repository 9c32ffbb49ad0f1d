title: Visit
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
