# Version 1 of the format, which must always load as it does now. Do not edit.
version: 1
title: 2025
policies: {file: p.csv, exposure: years, year: year, claim_count: n, delimiter: tab, decimal: comma, encoding: windows-1250}
claims: {file: c.csv, key: policy, amount: paid, policy_key: id, type: peril, columns: [policy, paid, peril]}
standing_business: {file: p.csv, weight: in_force}
rating_period: {start: 2025-07-01, months: 6, policy_months: 3}
investment_return: 2%
frequency:
  formula: claim_count ~ area + factor(year)
  family: negative-binomial
  theta: 2
  link: log
  base: [first, area=01234]
  fix: {area: {no: 1.5}}
  rising: a
  falling: [b, c]
  bad_rows: exclude
  max_iterations: 9
  hold: {year: 2024}
  unseen: base
  development: {2024: 1.1}
  level: 12%
  trend: {rate: -1%, from: 2024-07-01}
claim_types:
  damage:
    cost:
      - {where: {zone: 01234, garage: no, age: 4-7}, file: c.csv, formula: mean ~ area, family: gaussian, weight: n, method: owls}
      - {where: {zone: 2}, file: c.csv, column: cost, keys: [area]}
      - {where: {zone: 3}, value: 5}
      - 700
    development: {2024: 1.2}
    index: {2023: 1.07, 2024: 1}
    cap: 5e4
    cap_is_indexed: true
    inflation: {rate: 7%, from: 2024-07-01, settlement_months: 3}
  injury:
    frequency: {sources: [{column: injury_rate}]}
    cost: {one_way: [area, band(age, 25, 35)], first_year: 2020, last_year: 2023, amount: injury, claim_count: n}
    index: {rates: {2023: 10%, 2024: 21%}, to: 2025-01-01, settlement_months: 6, accident_years: [2022, 2023]}
    inflation: {rate: 0.13, years: 3.5}
  glass:
    pure_premium: {formula: claim_cost ~ area, family: tweedie, power: 1.5, back_transform: inverse-link}
    inflation: {factor: 1.3}
expenses:
  {share_of_premium: 17%, per_claim: 14, new_business: 6, lapse: 1.5, years_to_lapse: 3, renewal: 2, endorsement: 2.25,
   inflation: 10%, contingency: 5%, illustrative: true}
points:
  factors: [area, factor(cap(power, 4, 10)), a:b]
  step: 1.05
  method: owls
  rounding: nearest
  money_unit: 1
  separate_by: cover
  pin: {area: {01234: 3}}
  rising: power
  falling: area
  within: 2
  minimum_premium: 50
existing: {tariff: tariff-1.json, cap: {rise: 20%, fall: 10%}}
scenarios:
  first:
  second:
    claim_types: {glass: null, damage: {cost: 800, inflation: {rate: 11%}}}
    points: {factors: [area], within: null}
    existing: {tariff: null, premium: today}
