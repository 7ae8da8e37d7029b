#pragma once

#include <string>

namespace sinr {

// The whole of a user's text file, as UTF-8. Throws InputError, which names the file.
std::string read_text_file(const std::string& path);

}  // namespace sinr
