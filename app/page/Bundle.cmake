# Joins the page's modules, and those of the report that they import, into one script.
file(GLOB modules CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.js ${PROJECT_SOURCE_DIR}/postprocess/report/*.js)
set(script ${CMAKE_CURRENT_BINARY_DIR}/page.js)
add_custom_command(
  OUTPUT ${script}
  COMMAND ${PROJECT_BINARY_DIR}/npm/node_modules/.bin/esbuild main.js --bundle --outfile=${script}
          --log-level=warning
  WORKING_DIRECTORY ${CMAKE_CURRENT_LIST_DIR}
  DEPENDS ${modules} ${PROJECT_BINARY_DIR}/npm/node_modules/plotly.js-gl3d-dist-min/plotly-gl3d.min.js
  COMMENT "Bundling the page's scripts"
  VERBATIM)

set(page_files ${CMAKE_CURRENT_LIST_DIR}/index.html ${CMAKE_CURRENT_LIST_DIR}/page.css ${script})
