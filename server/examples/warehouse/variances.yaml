title: Variances
menu: false
view: counts
columns:
  - day
  - bin
  - item
  - expected
  - counted
  - { id: difference, label: Difference, type: integer, compute: counted - expected }
where: difference != 0
orderBy: [-day, bin]
