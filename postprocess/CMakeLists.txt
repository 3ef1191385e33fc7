shaftflex_layer(postprocess PUBLIC api PRIVATE LibArchive::LibArchive TBB::tbb)
shaftflex_embed(postprocess shaftflex::postprocess::report_files ${report_files})
add_dependencies(report_files web)
add_subdirectory(vtk)
