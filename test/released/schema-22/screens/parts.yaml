title: Parts
fields:
  - { id: code, unique: true }
  - { id: name }
  - { id: price, type: decimal, places: 2 }
