title: Stock
view: moves
groupBy: [item, bin]
columns: [item, bin, { id: qty, label: On hand, type: integer, compute: sum(group.qty) }]
where: qty != 0
orderBy: [bin, item]
