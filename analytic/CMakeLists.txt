shaftflex_layer(analytic NUMERICAL PUBLIC model)
