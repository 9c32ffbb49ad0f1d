title: Count
menu: false
review: false
sources: { moves: moves }
fields:
  - { id: bin, label: Bin, width: 6, upper: true, required: true }
  - { id: item, label: Item, width: 14, upper: true, required: true }
  - { id: counted, label: Counted, type: integer, width: 6, min: 0, required: true }
  - { id: day, label: Day, type: date, hidden: true, compute: today() }
  - id: expected
    label: Expected
    type: integer
    hidden: true
    compute: sum(moves.qty where moves.item == item and moves.bin == bin)
