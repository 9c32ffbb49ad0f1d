title: Weighing
menu: false
fields:
  - { id: sample, label: Sample, width: 12, required: true, unique: true }
  - { id: grams, label: Grams, type: decimal, places: 4, required: true, readOnly: true }
