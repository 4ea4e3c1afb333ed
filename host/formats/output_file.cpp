#include "host/formats/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <utility>

#include "host/formats/temporary_files.hpp"
#include "warpweave/error.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

constexpr mode_t anyone_reads_and_writes = 0666;
constexpr std::size_t buffer_bytes = std::size_t{1} << 18;

[[noreturn]] void fail(const fs::path& file, int error = errno) {
  throw SystemError(
      fmt::format("{}: cannot be written: {}", file.string(), std::generic_category().message(error)));
}

fs::path folder_of(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

void make_folder_of(const fs::path& file) {
  std::error_code error;
  fs::create_directories(folder_of(file), error);
  if (error) fail(file, error.value());
}

fs::path temporary_beside(const fs::path& file, const OutputFile* owner) {
  std::random_device random;
  fs::path name = folder_of(file) / fmt::format(".warpweave-{:08x}{:08x}.tmp", random(), random());
  note_temporary_file(owner, name);
  return name;
}

bool is_open_as(const struct stat& file, int descriptor) {
  struct stat opened {};
  return fstat(descriptor, &opened) == 0 && opened.st_dev == file.st_dev && opened.st_ino == file.st_ino;
}

void replace_file(const fs::path& from, const fs::path& to) {
  if (rename(from.c_str(), to.c_str()) != 0) fail(to);
}

/// Calls `transfer(done)` until `size` bytes have moved. False if it gives none.
template <class Transfer>
bool transfer_all(const fs::path& file, std::size_t size, Transfer transfer) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t moved = transfer(done);
    if (moved == 0) return false;
    if (moved < 0 && errno != EINTR) fail(file);
    if (moved > 0) done += moved;
  }
  return true;
}

}  // namespace

File::File(const fs::path& name, int flags) : name_(name) {
  descriptor_ = open(name.c_str(), flags | O_CLOEXEC, anyone_reads_and_writes);
  if (descriptor_ < 0) fail(name);
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void File::write(std::string_view bytes) const {
  const auto step = [&](std::size_t done) { return ::write(descriptor_, &bytes[done], bytes.size() - done); };
  if (!transfer_all(name_, bytes.size(), step)) fail(name_, ENOSPC);
}

void File::write_at(std::uint64_t offset, std::string_view bytes) const {
  const auto step = [&](std::size_t done) {
    return pwrite(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
  };
  if (!transfer_all(name_, bytes.size(), step)) fail(name_, ENOSPC);
}

bool File::read_at(std::uint64_t offset, std::span<char> bytes) const {
  return transfer_all(name_, bytes.size(), [&](std::size_t done) {
    return pread(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
  });
}

// A file system without locks must not stop the work, so only a lock that is held counts.
bool File::try_lock() const {
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) return false;
  struct stat named {};
  return stat(name_.c_str(), &named) == 0 && is_open_as(named, descriptor_);
}

// EINVAL means that the file system cannot sync.
void File::sync() const {
  if (fsync(descriptor_) != 0 && errno != EINVAL) fail(name_);
}

void File::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0 && errno != EINTR) fail(name_);
}

OutputFile::OutputFile(const fs::path& name) {
  file_.name_ = name;
  struct stat present {};
  const bool exists = stat(name.c_str(), &present) == 0;
  if (exists && is_open_as(present, STDOUT_FILENO)) {
    file_.descriptor_ = dup(STDOUT_FILENO);
  } else if (exists && is_open_as(present, STDERR_FILENO)) {
    file_.descriptor_ = dup(STDERR_FILENO);
  } else if (exists && !S_ISREG(present.st_mode)) {
    file_.descriptor_ = open(name.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    // A rename asks only the folder for leave, and would replace a file that its owner has protected.
    if (exists && faccessat(AT_FDCWD, name.c_str(), W_OK, AT_EACCESS) != 0) fail(name);
    target_ = link_target(name);
    make_folder_of(target_);
    // A file without a name vanishes even if the process is killed. Naming it later needs /proc.
    static const bool has_proc = access("/proc/self/fd", X_OK) == 0;
    if (has_proc) {
      file_.descriptor_ =
          open(folder_of(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, anyone_reads_and_writes);
    }
    if (file_.descriptor_ < 0) {
      temporary_ = temporary_beside(target_, this);
      file_.descriptor_ =
          open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, anyone_reads_and_writes);
    }
    if (exists && file_.descriptor_ >= 0) fchmod(file_.descriptor_, present.st_mode & ACCESSPERMS);
  }
  if (file_.descriptor_ >= 0) return;
  forget_temporary_file(this);
  fail(name);
}

OutputFile::~OutputFile() {
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  forget_temporary_file(this);
}

void OutputFile::write(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() < buffer_bytes) return;
  file_.write(buffer_);
  buffer_.clear();
}

ByteSink OutputFile::sink() {
  return [this](std::string_view bytes) { write(bytes); };
}

void OutputFile::commit(Sync sync) {
  file_.write(buffer_);
  if (!target_.empty() && sync == Sync::yes) file_.sync();
  if (!target_.empty() && temporary_.empty()) name_unnamed_file();
  file_.close();
  if (temporary_.empty()) return;
  replace_file(temporary_, target_);
  forget_temporary_file(this);
  temporary_.clear();
}

void OutputFile::name_unnamed_file() {
  const std::string self = fmt::format("/proc/self/fd/{}", file_.descriptor_);
  const auto link_as = [&](const fs::path& name) {
    return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
  };
  if (link_as(target_)) return;
  if (errno != EEXIST) fail(file_.name_);
  // A link cannot replace a file, but a rename can.
  temporary_ = temporary_beside(target_, this);
  if (!link_as(temporary_)) fail(file_.name_);
}

void prepare_to_write(const fs::path& file) {
  std::error_code ignored;
  const fs::file_status status = fs::status(file, ignored);
  if (fs::is_directory(status)) fail(file, EISDIR);
  if (fs::is_other(status)) return;
  const OutputFile never_committed(file);
}

fs::path link_target(fs::path file) {
  // As many as Linux follows.
  constexpr int max_links = 40;
  std::error_code ignored;
  for (int links = 0; fs::is_symlink(file, ignored); ++links) {
    if (links == max_links) fail(file, ELOOP);
    file = file.parent_path() / fs::read_symlink(file);
  }
  return file;
}

fs::path partial_name(const fs::path& file) { return link_target(file) += ".partial"; }

void publish_partial(const fs::path& file) {
  const fs::path partial = partial_name(file);
  File(partial, O_WRONLY).sync();
  struct stat older {};
  if (stat(file.c_str(), &older) == 0) chmod(partial.c_str(), older.st_mode & ACCESSPERMS);
  replace_file(partial, link_target(file));
}

std::uintmax_t size_or_zero(const fs::path& file) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(file, error);
  return error ? 0 : size;
}

}  // namespace warpweave::formats
