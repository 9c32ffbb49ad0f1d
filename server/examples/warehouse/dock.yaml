title: Put away
view: receipt
sources: { moves: moves }
groupBy: [item]
columns:
  - item
  - id: waiting
    label: Waiting
    type: integer
    compute: sum(group.qty) - sum(moves.qty where moves.item == item)
where: waiting > 0
opens: { screen: moves, values: { item: item } }
