#pragma once

#include <lmdb.h>

#include <memory>

#include "store/lmdb/locked_file.hpp"

namespace sinr {

// Throws RunError for any code but 0.
void require_lmdb(int code);

struct CloseEnvironment {
  void operator()(MDB_env* environment) const { mdb_env_close(environment); }
};
using Environment = std::unique_ptr<MDB_env, CloseEnvironment>;

// Maps only as much as is used. The file's pages must have passed check_pages(), or be none.
Environment open_environment(const LockedFile& file, unsigned flags);

// Aborted unless it is committed.
class Transaction {
 public:
  Transaction(MDB_env* environment, unsigned flags);

  MDB_txn* get() const { return transaction_.get(); }
  MDB_dbi database() const { return database_; }
  void commit() { require_lmdb(mdb_txn_commit(transaction_.release())); }

 private:
  struct Abort {
    void operator()(MDB_txn* transaction) const { mdb_txn_abort(transaction); }
  };

  std::unique_ptr<MDB_txn, Abort> transaction_;
  MDB_dbi database_ = 0;
};

}  // namespace sinr
