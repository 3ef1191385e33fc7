shaftflex_layer(cli PUBLIC api PRIVATE worker postprocess Boost::program_options)
