# Version 2 of the format, which must always load as it does now. Do not edit.
version: 2
policies:
  database: &motor postgres:Host=127.0.0.1;Database=motor;Username=me
  table: motor.policies
  exposure: years
  columns: [a, b]
claims: {database: *motor, table: claims, key: policy, amount: paid, keep_totals: true}
standing_business: {database: *motor, table: in_force}
claim_types: {all: {pure_premium: 100}}
points: {factors: [area]}
hold_out: false
scenarios:
  tables:
  queries:
    policies: {table: null, query: SELECT * FROM p}
    claims: {table: null, query: SELECT * FROM c}
    standing_business: {table: null, query: SELECT * FROM s}
