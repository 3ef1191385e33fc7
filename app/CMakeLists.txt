shaftflex_layer(app PUBLIC input gcode analytic solver machining service postprocess
                PRIVATE Boost::program_options TBB::tbb)

file(GLOB shipped_cases CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cases/*.toml)
shaftflex_embed(app shaftflex::app::shipped_cases ${shipped_cases})

include(page/Bundle.cmake)
shaftflex_embed(app shaftflex::app::page_files ${page_files})

add_executable(shaftflex main.cpp)
target_link_libraries(shaftflex PRIVATE app)
set_target_properties(shaftflex PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
