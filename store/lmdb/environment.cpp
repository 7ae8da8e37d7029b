#include "store/lmdb/environment.hpp"

#include <cerrno>

#include "enum/base/error.hpp"

namespace sinr {

void require_lmdb(int code) {
  // LMDB reports a write that only partly fitted as EIO.
  if (code == EIO) throw RunError("the disk is full, or has failed");
  if (code != 0) throw RunError("{}", mdb_strerror(code));
}

Environment open_environment(const LockedFile& file, unsigned flags) {
  MDB_env* created = nullptr;
  require_lmdb(mdb_env_create(&created));
  Environment environment(created);
  // LMDB rounds a size that is too small up to what is used.
  require_lmdb(mdb_env_set_mapsize(created, 1));
  require_lmdb(
      mdb_env_open(created, file.own_path().c_str(), flags | MDB_NOSUBDIR | MDB_NOLOCK, 0666));
  return environment;
}

Transaction::Transaction(MDB_env* environment, unsigned flags) {
  MDB_txn* begun = nullptr;
  require_lmdb(mdb_txn_begin(environment, nullptr, flags, &begun));
  transaction_.reset(begun);
  require_lmdb(mdb_dbi_open(begun, nullptr, 0, &database_));
}

}  // namespace sinr
