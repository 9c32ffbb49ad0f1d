title: Due
view: people
sources: { given: dose }
columns: [pid, { id: next, type: integer, compute: count(given where given.pid == pid) + 1 }]
opens: { screen: dose, values: { pid: pid, round: next } }
