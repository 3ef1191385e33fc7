shaftflex_layer(service PUBLIC worker PRIVATE postprocess PkgConfig::httplib)
shaftflex_embed(service shaftflex::service::page_files ${page_files})
add_dependencies(page_files web)
