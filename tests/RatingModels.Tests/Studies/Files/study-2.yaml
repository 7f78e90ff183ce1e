# Version 2 of the format, which must always load as it does now. Do not edit.
version: 2
policies:
  file: p.csv
  cover: {start: start, end: end, split_years: true, share: [n, cost], earn: premium, repeat: value}
claims: {file: c.csv, key: policy, accident: accident, id: claim, amount: paid, plus: [reserve, fees], less: recovered, drop_repeats: true}
frequency: {formula: claim_count ~ 1, family: poisson}
claim_types:
  all:
    cost: {formula: claim_cost ~ 1, family: gamma, exposure: claim_count}
points: {factors: [area]}
