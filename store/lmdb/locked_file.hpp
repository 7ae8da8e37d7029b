#pragma once

#include <filesystem>

namespace sinr {

// An open store file, and the two locks that stand in for LMDB's lock file. They lie on the file
// itself, so a store is one file, a read-only folder works, and a killed process leaves nothing.
// Where the file system has no locks, all of them succeed.
class LockedFile {
 public:
  enum class Access { read, write, create };

  // Throws InputError when it cannot be opened. To write, it also takes the writer's lock, and
  // throws InputError when another has that. Messages call the file `name`.
  LockedFile(const std::filesystem::path& path, Access access, const std::filesystem::path& name);
  LockedFile(const LockedFile&) = delete;
  LockedFile& operator=(const LockedFile&) = delete;
  ~LockedFile();

  int descriptor() const { return descriptor_; }
  // A path that reaches this very file, even after another has taken its name.
  const std::filesystem::path& own_path() const { return own_path_; }
  std::uintmax_t size() const;

  // Held by a writer for each commit, and by readers, together, while they walk the tree of pages.
  class TreeLock {
   public:
    explicit TreeLock(const LockedFile& file);
    TreeLock(const TreeLock&) = delete;
    TreeLock& operator=(const TreeLock&) = delete;
    ~TreeLock();

   private:
    int descriptor_;
  };

 private:
  int descriptor_;
  bool writing_;
  std::filesystem::path own_path_;
};

}  // namespace sinr
