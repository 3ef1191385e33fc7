shaftflex_layer(dynamics PUBLIC model input analytic machining PRIVATE TBB::tbb)
