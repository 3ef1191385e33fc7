shaftflex_layer(input
  PUBLIC model nlohmann_json::nlohmann_json
  PRIVATE muparser::muparser tomlplusplus::tomlplusplus)
# Its short names for quantities would hide those of its neighbours.
set_property(SOURCE case_keys.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
