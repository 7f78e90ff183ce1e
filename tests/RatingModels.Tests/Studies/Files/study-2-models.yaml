# Version 2 of the format, which must always load as it does now. Do not edit.
version: 2
policies: {file: p.csv, exposure: years, year: year}
frequency:
  formula: >-
    n ~ smooth(age, strength = [180, 3.2]) + smooth(make, order = 0) + smooth(power, weight) + fuse(bonus, key = policy)
    + lasso(body, strength = 5) + spatial(postcode) + spatial(town, long, lat)
    + factor(size, levels = [low, medium, high]) + band(value, 1000, missing = level)
  family: poisson
  neighbours: c.csv
  offset: today.csv
  peril: damage
claim_types:
  damage:
    cost: {formula: cost ~ area, family: gamma, exposure: n, robust: true}
    cap: 50000
    large_claim_loading: 1.12
  glass:
    pure_premium: {formula: glass ~ area, family: quasi-poisson, cluster: policy}
points: {factors: [area]}
hold_out: {years: [2023, 2024]}
