title: Laboratory sample log
fields:
  - { id: sample, label: Sample code, width: 16, required: true, upper: true }
  - { id: material, label: Material, width: 24 }
  - { id: mass, label: Mass (g), type: real, min: 0 }
  - { id: ph, label: pH, type: real, width: 6, min: 0, max: 14 }
  - { id: aliquots, label: Aliquots, type: integer, width: 3, min: 1 }
  - { id: remarks, label: Remarks, width: 50 }
  - { id: next, label: Next terminal, type: control }
