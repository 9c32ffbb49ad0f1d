title: Count
view: moves
sources: { counts: counts }
groupBy: [bin, item]
columns: [bin, item]
where: not any(counts.bin == bin and counts.item == item and counts.day == today())
opens: { screen: counts, values: { bin: bin, item: item } }
