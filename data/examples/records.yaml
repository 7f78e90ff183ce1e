# A study from raw records. The files are made up.
version: 1
policies:
  file: policy-records.csv
  cover: {start: start, end: end, cancelled: cancelled, split_years: true, valuation: 2024-12-31}
  keep: use != 'taxi'
  derive:
    age: age(born, start)
  look_up: &zones {file: zones.csv, key: postcode}
claims: {file: claim-records.csv, key: policy, amount: paid, accident: accident}
standing_business:
  file: policy-records.csv
  keep: date(end) >= '2024-12-31' and blank(cancelled)
  look_up: *zones
frequency: {formula: claim_count ~ 1, family: poisson}
claim_types:
  all:
    cost: {formula: claim_cost ~ 1, family: gamma, exposure: claim_count}
    index: {2023: 1, 2024: 1}
points:
  factors: [zone]
