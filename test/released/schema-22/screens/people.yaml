title: People
access: { see: site == user.site }
fields:
  - { id: pid, unique: true }
  - { id: badge }
  - { id: site }
  - { id: name }
