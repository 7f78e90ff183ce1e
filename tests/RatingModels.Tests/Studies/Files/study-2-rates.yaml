# Version 2 of the format, which must always load as it does now. Do not edit.
version: 2
policies: {file: p.csv, exposure: years}
claim_types: {damage: {pure_premium: 100}}
expenses: {catastrophes: 4%, reinsurance: 3%, profit: 5%}
existing: {tariff: today.csv}
rates:
  factors: [area, band(age, 25, 35, missing = level), curve(value, 1000, 5000), area:use]
  change: 8%
  by_peril: false
  fee: 12.5
  minimum_premium: 60
  money_unit: 0.5
  decimals: 3
  base: {area: 01234}
  select:
    area:
      north: 1.1
      no: [{relativity: 0.9, peril: damage, reason: Thin data}, {relativity: 0.8, peril: injury}]
  blend: 25%
  limit: {area: 10%, age: 0.2}
  rising: value
  falling: [age, use]
  as_indicated: use
points: {factors: [area], loss_ratio: 65%}
hold_out: {share: 30%, seed: 7}
loss_ratios: [colour, band(age, 30, 50)]
last_review: last
scenarios:
  first:
  second:
    rates: {change: null, loss_ratio: 70%, blend: {area: 50%}, limit: 5%}
    points: {loss_ratio: null, change: -2%}
    expenses: {profit: {share_of_premium: 1%, share_of_risk_premium: 2%, per_policy: 3}}
  third: {points: null}
