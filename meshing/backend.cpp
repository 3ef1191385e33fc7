#include "meshing/make_shaft.hpp"
#include "model/backends.hpp"

extern "C" const shaftflex::model::GeometryBackend shaftflex_meshing{
    shaftflex::meshing::make_shaft};
