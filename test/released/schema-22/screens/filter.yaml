title: Filter
layout: |
  Resistance [R       ] ohm   Points [N    ]   Row [row   ]
styles:
  - { text: Resistance, color: cyan, bold: true }
