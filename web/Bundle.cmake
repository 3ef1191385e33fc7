# Fetches plotly.js and esbuild as package-lock.json pins them, and joins the modules of the report,
# and of the page, into one script each. `report_files` and `page_files` list what each is made of.
find_program(NPM npm REQUIRED)
set(npm_folder ${PROJECT_BINARY_DIR}/npm)
set(manifests ${PROJECT_SOURCE_DIR}/package.json ${PROJECT_SOURCE_DIR}/package-lock.json)
set(plotly ${npm_folder}/node_modules/plotly.js-gl3d-dist-min/plotly-gl3d.min.js)
file(MAKE_DIRECTORY ${npm_folder})
add_custom_command(
  OUTPUT ${plotly}
  COMMAND ${CMAKE_COMMAND} -E copy ${manifests} ${npm_folder}
  COMMAND ${NPM} ci --prefix ${npm_folder} --omit=dev --ignore-scripts --prefer-offline
          --no-audit --no-fund --loglevel=error
  COMMAND ${CMAKE_COMMAND} -E touch_nocreate ${plotly}
  DEPENDS ${manifests}
  COMMENT "Fetching plotly.js"
  VERBATIM)

set(web ${CMAKE_CURRENT_LIST_DIR})
set(bundles ${PROJECT_BINARY_DIR}/web)
file(GLOB modules CONFIGURE_DEPENDS ${web}/*/*.js)
add_custom_command(
  OUTPUT ${bundles}/report.js ${bundles}/page.js
  COMMAND ${npm_folder}/node_modules/.bin/esbuild report=report/main.js page=page/main.js --bundle
          --outdir=${bundles} --log-level=warning
  WORKING_DIRECTORY ${web}
  DEPENDS ${modules} ${plotly}
  COMMENT "Bundling the scripts of the report and the page"
  VERBATIM)
add_custom_target(web DEPENDS ${bundles}/report.js)

set(report_files ${web}/report/page.html ${web}/report/report.css ${bundles}/report.js ${plotly})
set(page_files ${web}/page/index.html ${web}/page/page.css ${bundles}/page.js)
