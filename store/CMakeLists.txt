sinrsched_add_layer(store sinrsched_enum deps::lmdb Boost::iostreams ZLIB::ZLIB)
