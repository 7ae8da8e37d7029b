sinrsched_add_layer(solve sinrsched_store deps::glpk deps::gmpxx deps::gmp)
