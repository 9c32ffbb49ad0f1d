# A household, with a row for each of its members.
title: Household
lists:
  villages:
    - { code: 11, label: Amberley, district: n }
    - { code: 12, label: Ashford, district: n }
    - { code: 21, label: Birchwood, district: s }
    - { code: 22, label: Brookend, district: s }
pages:
  - title: Members
    fields:
      - {
          id: district,
          label: District,
          type: choice,
          required: true,
          choices: { n: North, s: South },
        }
      - id: village
        label: Village
        type: choice
        required: true
        choices: villages
        filter: choice.district == district
      - {
          id: size,
          label: People who live here,
          type: integer,
          width: 2,
          required: true,
          min: 1,
          max: 30,
        }
      - id: members
        label: Members
        type: rows
        count: size
        fields:
          - id: name
            label: Name
            required: true
            check: not repeated(name)
            message: two members have this name; add an initial
          - { id: sex, label: Sex, type: choice, required: true, choices: { f: Female, m: Male } }
          - {
              id: age,
              label: Age,
              type: integer,
              width: 3,
              required: true,
              min: 0,
              max: 120,
              help: "How old is ${name}?",
            }
          - id: mother
            label: Mother
            type: choice
            when: age < 18
            help: "Which of them is the mother of ${name}? Enter alone, if none is."
            choices: members.name
            filter: choice.sex == "f" and choice.age >= age + 12
      - {
          id: children,
          label: Children under 5,
          type: integer,
          compute: count(members where members.age < 5),
        }
  - title: Young children
    when: children > 0
    fields:
      - { id: about, type: info, label: "Children under 5: ${children}" }
      - {
          id: carer,
          label: Who looks after them most?,
          type: choice,
          choices: members.name,
          filter: choice.age >= 10,
        }
      - { id: net, label: Do they sleep under a net?, type: boolean }
