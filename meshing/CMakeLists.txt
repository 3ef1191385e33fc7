shaftflex_layer(meshing NUMERICAL BACKEND PUBLIC model PRIVATE input Gmsh::Gmsh OpenCASCADE::OpenCASCADE)
