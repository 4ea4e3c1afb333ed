#include "host/cli/progress_bar.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

namespace warpweave::cli {
namespace {

constexpr const char* erase_line = "\r\x1b[K";
constexpr int bar_width = 20;
/// Shorter runs show no bar.
constexpr double quiet_seconds = 0.25;

std::string rate_text(double rate) {
  if (rate >= 1e6) return fmt::format("{:.1f}M", rate / 1e6);
  return rate >= 1e3 ? fmt::format("{:.1f}k", rate / 1e3) : fmt::format("{:.1f}", rate);
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

StatusLine::~StatusLine() {
  if (shown_) std::fputs(erase_line, stderr);
}

void StatusLine::show(const std::string& text) {
  if (!isatty(STDERR_FILENO)) return;
  std::fputs((erase_line + text.substr(0, terminal_width() - 1)).c_str(), stderr);
  shown_ = true;
}

std::string time_text(double seconds) {
  const auto whole = static_cast<std::int64_t>(std::min(seconds + 0.5, 1e12));
  if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::function<void(const Progress&)> ProgressBar::callback() {
  if (!isatty(STDERR_FILENO)) return nullptr;
  return [this](const Progress& progress) { draw(progress); };
}

void ProgressBar::draw(const Progress& progress) {
  const double seconds = stopwatch_.seconds();
  if (seconds < quiet_seconds || progress.cells == 0) return;
  const auto cells_done = static_cast<double>(progress.cells_done);
  const double share = std::min(1.0, cells_done / static_cast<double>(progress.cells));
  std::string line = fmt::format(" {:3}%  ", static_cast<int>(share * 100));
  if (progress.maps > 1) line += fmt::format("{}/{} maps  ", progress.maps_done, progress.maps);
  line += rate_text(cells_done / seconds) + " cells/s";
  if (share > 0) line += fmt::format("  {} left", time_text(seconds * (1 - share) / share));
  // The bar gives way to the figures.
  const int room = static_cast<int>(terminal_width()) - static_cast<int>(line.size()) - 3;
  const int width = std::clamp<int>(room, 1, bar_width);
  const int filled = static_cast<int>(share * width);
  status_.show(fmt::format("[{}{}]{}", std::string(filled, '#'), std::string(width - filled, '.'), line));
}

}  // namespace warpweave::cli
