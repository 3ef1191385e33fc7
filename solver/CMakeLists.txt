# OpenBLAS must come before deal.II's libraries, among which GSL has a far slower CBLAS.
shaftflex_layer(solver NUMERICAL BACKEND PUBLIC model meshing
  PRIVATE SuiteSparse::CHOLMOD DealII::DealII Spectra::Spectra TBB::tbb)
set_property(SOURCE element.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)  # it alone reads deal.II
# Amesos brings the names of Teuchos into the global namespace, where they upset fmt.
set_property(SOURCE joint_system.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(solver PROPERTIES UNITY_BUILD_BATCH_SIZE 10)
