shaftflex_layer(vtk NUMERICAL BACKEND PRIVATE model ${VTK_LIBRARIES})
