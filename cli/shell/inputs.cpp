#include "cli/shell/inputs.hpp"

#include "cli/formats/text_file.hpp"
#include "enum/network/network_json.hpp"

namespace sinr {

Network load_network(const std::string& path) {
  return network_from_json(read_text_file(path), path);
}

}  // namespace sinr
