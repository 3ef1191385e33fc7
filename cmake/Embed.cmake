# shaftflex_embed(TARGET namespace::function files...)
# Compiles the files into TARGET, behind `std::span<const model::EmbeddedFile> function()`.
# The assembler's .incbin does it at once, however large they are.
function(shaftflex_embed target qualified_name)
  string(REGEX MATCH "^(.*)::([a-z_]+)$" _ ${qualified_name})
  set(namespace ${CMAKE_MATCH_1})
  set(function ${CMAKE_MATCH_2})
  set(symbols "")
  set(entries "")
  foreach(path IN LISTS ARGN)
    cmake_path(GET path FILENAME name)
    string(MAKE_C_IDENTIFIER "${function}_${name}" symbol)
    string(APPEND symbols
      "asm(R\"(.pushsection .rodata\n${symbol}: .incbin \"${path}\"\n${symbol}_end:\n.popsection)\");\n"
      "extern \"C\" const char ${symbol}[], ${symbol}_end[];\n")
    string(APPEND entries "      {\"${name}\", {${symbol}, ${symbol}_end}},\n")
  endforeach()

  set(source ${PROJECT_BINARY_DIR}/generated/${function}.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include <span>
#include "model/embedded_file.hpp"
@symbols@
namespace @namespace@ {
std::span<const model::EmbeddedFile> @function@() {
  static const model::EmbeddedFile files[] = {
@entries@  };
  return files;
}
}
]])
  set_source_files_properties(${source} PROPERTIES OBJECT_DEPENDS "${ARGN}")
  add_library(${function} OBJECT ${source})
  target_include_directories(${function} PRIVATE ${PROJECT_SOURCE_DIR})
  # Without ccache, which does not see the files and would give back an old object.
  set_target_properties(${function} PROPERTIES CXX_COMPILER_LAUNCHER "" UNITY_BUILD OFF)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${function}>)
endfunction()
