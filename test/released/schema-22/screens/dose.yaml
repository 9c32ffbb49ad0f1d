title: Dose
menu: false
identity: [pid, round]
sources: { earlier: dose }
access:
  see: site == user.site
  add: site == user.site
  change: user.role == "lead"
fields:
  - { id: pid, lookup: people, key: [pid, badge], filter: 'choice.site != "C"' }
  - { id: round, type: integer }
  - { id: site, compute: pid.site }
  - { id: left, type: integer, compute: 100 - sum(earlier.mg where earlier.pid == pid) }
  - { id: mg, type: integer, check: mg <= left, message: "only ${left} are left" }
  - { id: note }
