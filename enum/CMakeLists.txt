sinrsched_add_layer(enum fmt::fmt nlohmann_json::nlohmann_json deps::hwy Threads::Threads)
