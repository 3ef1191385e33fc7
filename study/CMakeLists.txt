shaftflex_layer(study PUBLIC model input schema)
