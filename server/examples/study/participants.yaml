title: Participants
menu: false
access:
  see: site == user.site
  add: site == user.site and user.role == "lead"
  change: site == user.site and user.role == "lead"
fields:
  - { id: pid, label: Participant, unique: true, required: true, upper: true }
  - { id: site, label: Site, type: choice, choices: { A: Ashford, B: Brook }, required: true }
  - { id: name, label: Name, required: true }
