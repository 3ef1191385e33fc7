shaftflex_layer(verification PUBLIC model input analytic machining)
