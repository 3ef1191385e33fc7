shaftflex_layer(postprocess
  PUBLIC model input analytic machining dynamics advice study
  PRIVATE LibArchive::LibArchive TBB::tbb ${VTK_LIBRARIES})
set_property(SOURCE result.cpp PROPERTY COMPILE_DEFINITIONS SHAFTFLEX_VERSION="${PROJECT_VERSION}")

include(report/Bundle.cmake)
shaftflex_embed(postprocess shaftflex::postprocess::report_files ${report_files})
