#include "store/lmdb/locked_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "enum/base/error.hpp"

namespace sinr {
namespace {

constexpr off_t kWriterByte = 0;
constexpr off_t kTreeByte = 1;

// False only when another holds it. These locks belong to the open file, not to the process.
bool lock_byte(int descriptor, int command, short type, off_t byte) {
  struct flock range {};
  range.l_type = type;
  range.l_start = byte;
  range.l_len = 1;
  while (fcntl(descriptor, command, &range) != 0) {
    if (errno != EINTR) return errno != EAGAIN && errno != EACCES;
  }
  return true;
}

int open_flags(LockedFile::Access access) {
  // A named pipe must not make the open wait.
  const int always = O_CLOEXEC | O_NONBLOCK;
  if (access == LockedFile::Access::read) return always | O_RDONLY;
  return always | O_RDWR | (access == LockedFile::Access::create ? O_CREAT | O_NOFOLLOW : 0);
}

bool still_named(int descriptor, const std::filesystem::path& path) {
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && stat(path.c_str(), &named) == 0 &&
         held.st_ino == named.st_ino;
}

}  // namespace

LockedFile::LockedFile(const std::filesystem::path& path, Access access,
                       const std::filesystem::path& name)
    : descriptor_(open(path.c_str(), open_flags(access), 0666)), writing_(access != Access::read) {
  if (descriptor_ < 0) {
    throw InputError("{}: cannot be {}: {}", name.string(), writing_ ? "written" : "read",
                     std::strerror(errno));
  }
  struct stat status {};
  const char* fault = nullptr;
  if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) {
    fault = "is not a regular file, as a store is";
  } else if (writing_ && !(lock_byte(descriptor_, F_OFD_SETLK, F_WRLCK, kWriterByte) &&
                           still_named(descriptor_, path))) {
    fault = "another process is writing this store";
  }
  if (fault != nullptr) {
    close(descriptor_);
    throw InputError("{}: {}", name.string(), fault);
  }
  own_path_ = fmt::format("/proc/self/fd/{}", descriptor_);
  if (!still_named(descriptor_, own_path_)) own_path_ = path;
}

LockedFile::~LockedFile() { close(descriptor_); }

std::uintmax_t LockedFile::size() const {
  struct stat status {};
  return fstat(descriptor_, &status) == 0 ? status.st_size : 0;
}

LockedFile::TreeLock::TreeLock(const LockedFile& file) : descriptor_(file.descriptor_) {
  lock_byte(descriptor_, F_OFD_SETLKW, file.writing_ ? F_WRLCK : F_RDLCK, kTreeByte);
}

LockedFile::TreeLock::~TreeLock() { lock_byte(descriptor_, F_OFD_SETLK, F_UNLCK, kTreeByte); }

}  // namespace sinr
