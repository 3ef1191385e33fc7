shaftflex_layer(dynamics PUBLIC model machining)
