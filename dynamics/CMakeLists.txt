shaftflex_layer(dynamics NUMERICAL PUBLIC model input analytic machining PRIVATE TBB::tbb)
