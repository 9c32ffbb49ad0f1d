title: Receive
menu: false
review: false
sources: { earlier: receipt }
fields:
  - { id: po, label: Order, width: 10, upper: true, required: true }
  - id: item
    label: Item
    width: 14
    upper: true
    required: true
    lookup: order_lines
    key: sku
    filter: choice.po == po
  - id: open
    label: Open
    type: integer
    width: 6
    compute: item.ordered - sum(earlier.qty where earlier.po == po and earlier.item == item)
  - id: qty
    label: Qty
    type: integer
    width: 6
    min: 1
    required: true
    check: qty <= open
    message: only ${open} are open
