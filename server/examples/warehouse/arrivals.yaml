title: Receive
view: order_lines
sources: { received: receipt }
columns:
  - po
  - sku
  - name
  - id: open
    label: Open
    type: integer
    compute: ordered - sum(received.qty where received.po == po and received.item == sku)
where: open > 0
orderBy: [po, sku]
opens: { screen: receipt, values: { po: po, item: sku } }
