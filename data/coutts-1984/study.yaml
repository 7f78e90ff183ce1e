# Coutts's rate review of 1980, from the claims to the points table.
# yaml-language-server: $schema=../../docs/study.schema.json
version: 1
title: Private car rate review (Coutts, 1984)

policies:
  file: frequency.csv
  exposure: exposure

standing_business:
  file: premiums.csv
  weight: standing_business

# One frequency serves every claim type, so each cost is for each claim of any type.
frequency:
  formula: claims ~ cover + car_age + vehicle_group + policyholder_age
  family: binomial
  method: owls
  back_transform: empirical

# The spans are those that reproduce Table 17, not those that section 3.1 states.
claim_types:
  damage:
    cost:
      # Table 6 has 9,821 claims where Table 5 has 9,028 comprehensive ones, so this cost does not reconcile with that frequency.
      - where: {cover: Comp}
        file: damage.csv
        formula: average_cost ~ car_age + vehicle_group + policyholder_age
        weight: claims
        family: gaussian
        method: owls
      - {file: premiums.csv, column: damage_cost, keys: &cell [cover, car_age, vehicle_group, policyholder_age]}
    inflation: {rate: 0.07, years: 1.75}
  injury:
    cost: {file: premiums.csv, column: injury_cost, keys: *cell}
    inflation: {rate: 0.13, years: 3.5}
  property:
    cost: {file: premiums.csv, column: property_cost, keys: *cell}
    inflation: {rate: 0.10, years: 2.25}

expenses:
  share_of_premium: 0.45

points:
  factors: *cell
  method: owls
  rounding: nearest

# Column 6 of Table 26.
existing:
  tariff: existing-tariff.json

# Each scenario changes only what it names. The first gives the proposed tariff.
scenarios:
  published: {}
  high inflation:
    claim_types:
      damage: {inflation: {rate: 0.11}}
      injury: {inflation: {rate: 0.17}}
      # 1.10^2.25 × (1.11 / 1.07)^1.75
      property: {inflation: {rate: null, years: null, factor: 1.321378}}
  variable expenses:
    expenses:
      share_of_premium: 0.17
      per_claim: 14
      new_business: 6
      lapse: 1.5
      years_to_lapse: 3
      renewal: 1.5
      endorsement: 2.25
      inflation: 0.10
  reversed weights:
    standing_business: {file: reversed-business.csv}
  separate covers:
    points: {separate_by: cover}
  irls:
    frequency: {method: irls, back_transform: inverse-link}
    points: {method: wls, rounding: best}
