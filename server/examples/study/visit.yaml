title: Visit
menu: false
identity: [pid, visit]
access:
  see: site == user.site
  add: site == user.site
  change: site == user.site and (_operator == user.name or user.role == "lead")
fields:
  - { id: pid, label: Participant, lookup: participants, upper: true }
  - { id: visit, label: Visit, type: integer, min: 1, max: 3 }
  - { id: site, label: Site, compute: pid.site }
  - {
      id: weight,
      label: Weight (kg),
      type: decimal,
      places: 1,
      min: 30,
      max: 150,
      soft: true,
      required: true,
    }
  - { id: job, label: Occupation }
