shaftflex_layer(advice PUBLIC model input machining PRIVATE NLopt::nlopt)
