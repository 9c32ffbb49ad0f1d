title: Clinic visit
correction: beside
pages:
  - title: Patient
    fields:
      - { id: patient, label: Patient number, width: 10, required: true, checkDigit: mod11 }
      - { id: seen, label: Date of visit, type: date, order: dmy, default: today, required: true }
      - id: born
        label: Date of birth
        type: date
        order: dmy
        required: true
        check: born <= seen
        message: it cannot be after the visit
      - { id: age, label: Age, type: integer, width: 3, compute: "years(born, seen)" }
      - { id: sex, label: Sex, type: choice, choices: { f: Female, m: Male, x: Other } }

  - title: Measurements
    layout: |
      ┌─ Body ───────────────────────────────────────────────┐
      │ Height [height] cm   Weight [weight] kg   BMI [bmi ] │
      └──────────────────────────────────────────────────────┘
      ┌─ Blood pressure ─────────────────────────────────────┐
      │ Systolic [systolic]  Diastolic [diastolic] mmHg      │
      └──────────────────────────────────────────────────────┘
    styles:
      - { text: Body, color: cyan, bold: true }
      - { text: Blood pressure, color: cyan, bold: true }
    fields:
      - { id: height, type: decimal, places: 1, min: 40, max: 220, soft: true }
      - { id: weight, type: decimal, places: 1, min: 2, max: 200, soft: true }
      - { id: bmi, type: decimal, places: 1, compute: weight / (height / 100) ^ 2 }
      - { id: systolic, type: integer, min: 50, max: 300 }
      - id: diastolic
        type: integer
        min: 20
        check: diastolic < systolic
        message: it must be below the systolic pressure

  - title: Pregnancy
    fields:
      - { id: pregnant, label: Pregnant, type: boolean, when: sex != "m" and age >= 12 }
      - { id: weeks, label: Weeks, type: integer, width: 2, min: 1, max: 44, when: pregnant }

  - title: Complaints
    fields:
      - id: symptoms
        label: Symptoms
        type: multi
        choices: { 1: Fever, 2: Cough, 3: Headache, 4: Rash, 5: Nausea }
      - id: temperature
        label: Temperature (°C)
        type: decimal
        places: 1
        width: 4
        min: 30
        max: 45
        when: has(symptoms, "1")
      - { id: notes, label: Notes, type: note }
