// Under mpirun, the name of a store stands for the files of its shards.
#pragma once

#include <string>
#include <vector>

#include "enum/base/shard.hpp"

namespace sinr {

// "net.mdb" gives "net.0-of-3.mdb".
std::string shard_file(const std::string& store, Shard shard);
// "net.*-of-3.mdb", with which a shell names them all.
std::string shard_pattern(const std::string& store, std::uint32_t shards);

struct ShardFile {
  std::string path;
  Shard shard;  // as the name says
};

// What this process sees of `store`: that very file, as shard 0/1, and the files of its shards, by
// count and then by index.
std::vector<ShardFile> visible_shard_files(const std::string& store);

}  // namespace sinr
