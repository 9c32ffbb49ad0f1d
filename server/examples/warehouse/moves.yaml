title: Put away
menu: false
review: false
sources: { received: receipt, earlier: moves }
fields:
  - { id: item, label: Item, width: 14, upper: true, required: true }
  - id: waiting
    label: Waiting
    type: integer
    width: 6
    compute: sum(received.qty where received.item == item) - sum(earlier.qty where earlier.item == item)
  - { id: bin, label: Bin, width: 6, upper: true, required: true }
  - id: qty
    label: Qty
    type: integer
    width: 6
    min: 1
    required: true
    check: qty <= waiting
    message: only ${waiting} are waiting
