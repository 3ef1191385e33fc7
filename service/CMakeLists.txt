shaftflex_layer(service PUBLIC model PRIVATE input PkgConfig::httplib)
