#include "cli/shell/inputs.hpp"

#include "cli/formats/text_file.hpp"
#include "enum/network/network_json.hpp"
#include "store/store_file.hpp"

namespace sinr {

Network load_network(const std::string& path) {
  if (looks_like_store(path)) return StoreFile(path).network();
  return network_from_json(read_text_file(path), path);
}

}  // namespace sinr
