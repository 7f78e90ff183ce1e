# French motor liability, from freMTPL2freq.csv and freMTPL2sev.csv of the R package CASdatasets (Dutang and Charpentier).
# The data is not part of this project. Name its folder:
#   rating run data/french-motor/study.yaml --data FOLDER --out out/french
# yaml-language-server: $schema=../../docs/study.schema.json
version: 1
title: French motor liability rate review

policies:
  file: freMTPL2freq.csv
  exposure: Exposure
  claim_count: ClaimNb

claims:
  file: freMTPL2sev.csv
  key: IDpol
  amount: ClaimAmount

# claim_count is the claims that have an amount. ClaimNb counts 37% more, and with the same mean cost would overcharge by as much.
frequency:
  formula: >-
    claim_count ~ Area + factor(cap(VehPower, 10)) + band(VehAge, 1, 11) + band(DrivAge, 21, 26, 31, 41, 51, 71)
    + band(BonusMalus, 51, 60, 70, 85, 100, 120) + VehBrand + VehGas + Region
  family: poisson

claim_types:
  liability:
    cost:
      formula: claim_cost ~ band(VehAge, 1, 11) + band(DrivAge, 21, 26, 31, 41, 51, 71) + VehBrand
      exposure: claim_count
      family: gamma
    # One claim of 4 million would otherwise set the relativities of its own levels.
    cap: 50000

expenses:
  illustrative: true
  share_of_premium: 0.15
  per_claim: 150
  renewal: 20

points:
  factors:
    - Area
    - factor(cap(VehPower, 10))
    - band(VehAge, 1, 11)
    - band(DrivAge, 21, 26, 31, 41, 51, 71)
    - band(BonusMalus, 51, 60, 70, 85, 100, 120)
    - VehBrand
    - VehGas
    - Region
