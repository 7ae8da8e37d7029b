#pragma once

#include <string>
#include <string_view>

#include "enum/network/network.hpp"

namespace sinr {

// Reads a "sinrsched-network" document. Throws InputError, which names `file` and the place.
Network network_from_json(std::string_view text, std::string_view file);

// Equal networks give equal text, which reads back to the same network.
std::string network_to_json(const Network& network);

// As in the file's "interference" field.
std::string_view interference_name(Interference interference);

}  // namespace sinr
