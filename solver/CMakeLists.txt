# OpenBLAS must come before deal.II's libraries, among which GSL has a far slower CBLAS.
shaftflex_layer(solver PUBLIC model meshing PRIVATE SuiteSparse::CHOLMOD DealII::DealII Spectra::Spectra TBB::tbb)
