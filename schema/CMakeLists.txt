shaftflex_layer(schema PUBLIC model nlohmann_json::nlohmann_json)
