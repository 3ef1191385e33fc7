shaftflex_layer(machining NUMERICAL PUBLIC model input gcode analytic PRIVATE TBB::tbb)
