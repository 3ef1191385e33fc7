shaftflex_layer(machining NUMERICAL PUBLIC model input gcode analytic PRIVATE TBB::tbb)
set_target_properties(machining PROPERTIES UNITY_BUILD_BATCH_SIZE 12)
