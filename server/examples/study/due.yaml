title: Visits due
view: participants
sources: { done: visit }
columns:
  - pid
  - name
  - {
      id: next,
      label: Visit,
      type: integer,
      compute: "coalesce(max(done.visit where done.pid == pid), 0) + 1",
    }
where: next <= 3
orderBy: [pid]
opens: { screen: visit, values: { pid: pid, visit: next } }
