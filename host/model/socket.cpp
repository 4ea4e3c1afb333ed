#include "host/model/socket.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
namespace {

constexpr int point_count = 8;
constexpr std::string_view point_names[] = {"north", "northeast", "east", "southeast",
                                            "south", "southwest", "west", "northwest"};
constexpr std::string_view point_letters[] = {"n", "ne", "e", "se", "s", "sw", "w", "nw"};

unsigned parse_points(std::string_view text) {
  unsigned points = 0;
  for (const std::string_view word : formats::split(text, ',')) {
    const std::string name = formats::keyword(word);
    int point = 0;
    while (point < point_count && name != point_names[point] && name != point_letters[point]) ++point;
    if (point == point_count) {
      throw InputError(
          fmt::format(R"(after "@" come points of the compass, such as north or southeast, not "{}")", word));
    }
    points |= 1U << point;
  }
  return points;
}

Socket parse_socket(std::string_view text, bool is_level) {
  const std::size_t at = text.find('@');
  const std::string_view name = formats::trim(text.substr(0, at));
  if (name.empty()) throw InputError("a socket needs a name");
  if (is_level)
    return {{std::string(name)}, true, at == std::string_view::npos ? 0 : parse_points(text.substr(at + 1))};
  if (at != std::string_view::npos)
    throw InputError(fmt::format(R"("{}": only a top or a bottom points somewhere with "@")", text));
  Socket socket;
  if (name.find_first_not_of("0123456789") == std::string_view::npos) {
    for (const char digit : name) socket.labels.emplace_back(1, digit);
    return socket;
  }
  for (const std::string_view word : formats::split(name, ' ')) {
    if (!word.empty()) socket.labels.emplace_back(word);
  }
  return socket;
}

}  // namespace

Socket Socket::mate() const {
  Socket other = *this;
  std::reverse(other.labels.begin(), other.labels.end());
  for (std::string& label : other.labels) {
    if (label.size() > 1 && (label.back() == '+' || label.back() == '-'))
      label.back() = label.back() == '+' ? '-' : '+';
  }
  return other;
}

Socket Socket::posed(Pose pose) const {
  Socket other{labels, is_level, 0};
  if (pose.mirrored) std::reverse(other.labels.begin(), other.labels.end());
  for (int point = 0; point < point_count; ++point) {
    const int turned = (point + 2 * point_count - 2 * pose.turns) % point_count;
    other.points |= (points >> point & 1) << (pose.mirrored ? (point_count - turned) % point_count : turned);
  }
  return other;
}

std::string Socket::text() const {
  std::string spelling;
  for (const std::string& label : labels) spelling.append(spelling.empty() ? "" : " ").append(label);
  char joint = '@';
  for (int point = 0; point < point_count; ++point) {
    if (points >> point & 1) (spelling += std::exchange(joint, ',')) += point_names[point];
  }
  return spelling;
}

Sockets parse_sockets(std::string_view text, bool is_level) {
  Sockets sockets;
  for (const std::string_view one : formats::split(text, '|')) sockets.push_back(parse_socket(one, is_level));
  std::sort(sockets.begin(), sockets.end());
  return sockets;
}

std::string sockets_text(const Sockets& sockets) {
  std::string text;
  for (const Socket& socket : sockets) text.append(text.empty() ? "" : "|").append(socket.text());
  return text;
}

}  // namespace warpweave::model
