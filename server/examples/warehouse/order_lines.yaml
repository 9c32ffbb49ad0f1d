title: Order lines
menu: false
identity: [po, sku]
fields:
  - { id: po, label: Order, upper: true }
  - { id: sku, label: Item, upper: true }
  - { id: name, label: Name }
  - { id: ordered, label: Ordered, type: integer, min: 1, required: true }
