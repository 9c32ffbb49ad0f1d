title: Personal information
fields:
  - { id: name, label: Name, width: 30, required: true }
  - { id: street, label: Street, width: 40 }
  - { id: city, label: City, width: 25 }
  - { id: state, label: State, width: 2, upper: true }
  - { id: postcode, label: Postcode, width: 10, upper: true }
  - { id: id_number, label: ID number, width: 12 }
  - { id: born, label: Date of birth, type: date, order: mdy, max: today }
