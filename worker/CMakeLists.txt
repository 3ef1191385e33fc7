shaftflex_layer(worker PUBLIC api)
