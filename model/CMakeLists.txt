shaftflex_layer(model NUMERICAL PUBLIC Eigen3::Eigen fmt::fmt)
