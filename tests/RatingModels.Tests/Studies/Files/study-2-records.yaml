# Version 2 of the format, which must always load as it does now. Do not edit.
version: 2
policies:
  <<: &reading {delimiter: ;, decimal: comma, encoding: utf-8, sheet: Data, time_zone: UTC, keep_totals: true, columns: [a, b]}
  file: p.csv
  exposure: years
  key: policy
  dates: day-first
  cover: {start: start, end: end, cancelled: off, end_is_covered: false, valuation: 2024-12-31, day_count: calendar-year}
  stream: true
  keep: &keep [a > 1, b != 'x']
  derive: &derive {c: a + 1}
  look_up: &look_up {<<: *reading, file: c.csv, key: postcode, table_key: code, otherwise: 01234}
claims:
  {<<: *reading, file: c.csv, key: policy, amount: paid, first_of_duplicates: true, keep: *keep, derive: *derive, look_up: *look_up}
standing_business: {<<: *reading, file: p.csv, dates: month-first, stream: false, keep: *keep, derive: *derive, look_up: *look_up}
claim_types: {all: {pure_premium: {<<: *reading, file: c.csv, column: cost}}}
points: {factors: [area]}
hold_out: 25%
