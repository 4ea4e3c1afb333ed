#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace warpweave::viewer {

class FileDialog {
 public:
  struct Question {
    std::string title;
    /// The folder to start in, with a name to propose if it does not end in a slash.
    std::filesystem::path start;
    /// Only for saving. The first is added to a name that has none of them.
    std::vector<std::string> extensions;
    std::function<void(const std::filesystem::path&)> on_answer;
  };

  void ask(Question question);
  void draw();
  bool is_open() const { return is_open_; }

 private:
  struct Entry {
    bool is_file = false;
    std::string name;

    bool operator<(const Entry& other) const {
      return is_file == other.is_file ? name < other.name : other.is_file;
    }
  };

  void enter(const std::filesystem::path& folder);
  void draw_entries();
  void draw_formats();
  void confirm();

  Question question_;
  bool is_open_ = false;
  bool wants_focus_ = false;
  std::filesystem::path folder_;
  std::vector<Entry> entries_;
  std::string name_;
  std::string remark_;
  /// The file that the user has been warned of replacing.
  std::filesystem::path doomed_;
  std::filesystem::path answer_;
};

}  // namespace warpweave::viewer
