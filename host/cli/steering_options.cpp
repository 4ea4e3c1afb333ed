#include "host/cli/steering_options.hpp"

#include <fmt/core.h>

#include "host/cli/values.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {
namespace {

using Text = const std::string&;
using formats::trim;

/// None if any is not a coordinate.
std::vector<int> coordinates_in(std::string_view text) {
  std::vector<int> numbers;
  for (const std::string_view part : formats::split(text, ',')) {
    const std::int64_t number = formats::parse_integer(part).value_or(-1);
    if (number < 0 || number > Problem::max_side) return {};
    numbers.push_back(static_cast<int>(number));
  }
  return numbers;
}

Cell read_place(std::string_view text, SteeringArguments& steering) {
  std::vector<int> numbers = coordinates_in(text);
  if (numbers.empty() || numbers.size() > 3) refuse(text, "a place X,Y or X,Y,Z, counted from 0");
  if (numbers.size() == 1) steering.place_without_y = trim(text);
  numbers.resize(3);
  return {numbers[0], numbers[1], numbers[2]};
}

Region read_region(std::string_view text) {
  const std::vector<int> n = coordinates_in(text);
  if (n.size() == 4 && n[2] > 0 && n[3] > 0) return {n[0], n[1], n[2], n[3], 0, 0};
  if (n.size() == 6 && n[3] > 0 && n[4] > 0 && n[5] > 0) return {n[0], n[1], n[3], n[4], n[2], n[5]};
  refuse(text, "a region X,Y,W,H or X,Y,Z,W,H,D");
}

/// The two sides of the equals sign at `sign`, neither of them empty.
std::pair<std::string, std::string> sides_of(std::string_view text, std::size_t sign,
                                             std::string_view expected) {
  if (sign == std::string_view::npos || trim(text.substr(0, sign)).empty() ||
      trim(text.substr(sign + 1)).empty())
    refuse(text, expected);
  return {std::string(trim(text.substr(0, sign))), std::string(trim(text.substr(sign + 1)))};
}

Steering::Pin read_pin(Text text, SteeringArguments& steering) {
  const auto [place, tiles] = sides_of(text, text.find('='), "X,Y=TILE, such as 3,4=water");
  return {read_place(place, steering), tiles};
}

std::vector<Cell> read_key_points(Text text, SteeringArguments& steering) {
  std::vector<Cell> points;
  for (const std::string_view point : formats::split(text, ':'))
    points.push_back(read_place(point, steering));
  if (points.size() < 2) refuse(text, "two places or more, such as 0,0:31,20");
  return points;
}

Steering::Weighting read_weighting(Text text) {
  constexpr std::string_view expected = "NAME=W or NAME=W@X,Y,W,H, such as forest/tree=2.5";
  const auto [name, rest] = sides_of(text, text.rfind('='), expected);
  const std::size_t at = rest.find('@');
  const std::optional<double> weight = formats::parse_number(rest.substr(0, at));
  if (!weight || *weight < 0) refuse(text, expected);
  if (at == std::string::npos) return {{name, *weight}};
  return {{name, *weight}, read_region(rest.substr(at + 1))};
}

Steering::Amount read_amount(Text text) {
  constexpr std::string_view expected =
      "TILE=MIN..MAX, such as tree=10..40, tree=..5, tree=3 or tree=10..20%";
  const auto [tiles, range] = sides_of(text, text.rfind('='), expected);
  const bool in_percent = range.ends_with('%') || range.ends_with("%..");
  const auto bound = [&](std::string_view number) -> std::optional<double> {
    number = trim(number);
    if (number.empty()) return std::nullopt;
    if (in_percent && number.ends_with('%')) number.remove_suffix(1);
    const std::optional<double> value = formats::parse_number(number);
    if (!value || *value < 0 || (!in_percent && !formats::parse_integer(number))) refuse(text, expected);
    return value;
  };
  const std::size_t dots = range.find("..");
  Steering::Amount amount{tiles, bound(range.substr(0, dots)),
                          bound(dots == std::string::npos ? range : range.substr(dots + 2)), in_percent};
  if (!amount.least && !amount.most) refuse(text, expected);
  return amount;
}

}  // namespace

OptionGroup steering_options(SteeringArguments& steering) {
  return {
      "Control (places are pixels for a picture, and X,Y,Z in 3D)",
      {{"--pin", "X,Y=TILE", "Hold a place to a tile, tag, #rrggbb or meta-tile; may repeat",
        [&](Text text) { steering.pins.push_back(read_pin(text, steering)); }},
       {"--paint", "MASK.png", "Hold places to the tiles or meta-tiles of these colours; transparent is free",
        [&](Text text) { steering.paint = read_path(text); }},
       {"--sketch", "FILE", "Fill in a sketch from the editor",
        [&](Text text) { steering.sketch = read_path(text); }},
       {"--from", "MAP", "Keep this map, but for --region and for what a larger --size adds",
        [&](Text text) { steering.from = read_path(text); }},
       {"--region", "X,Y,W,H", "The part of that map to remake; may repeat",
        [&](Text text) { steering.remade.push_back(read_region(text)); }},
       {"--weight", "NAME=W",
        "Weigh a tile or an edge PARENT/CHILD anew, with @X,Y,W,H in a region; may repeat",
        [&](Text text) { steering.weights.push_back(read_weighting(text)); }},
       {"--density", "GREY.png", "More floor where this picture is light, and less where it is dark",
        [&](Text text) { steering.density = read_path(text); }},
       {"--walkable", "TILES", "Names, tags or colours, each perhaps with its open sides: bend:north+east",
        [&](Text text) { steering.walkable.push_back(text); }},
       {"--path", "X,Y:X,Y", "Walkable tiles join these two or more places; may repeat",
        [&](Text text) { steering.paths.push_back(read_key_points(text, steering)); }},
       {"--connected", "", "All walkable tiles are one region",
        [&](Text /*text*/) { steering.connected = true; }},
       {"--amount", "TILE=MIN..MAX",
        "Bound how often it appears, in places or in %; either may be left out; may repeat",
        [&](Text text) { steering.amounts.push_back(read_amount(text)); }}}};
}

void require_whole_places(const SteeringArguments& steering, Size map) {
  if (steering.place_without_y.empty() || (map.height == 1 && map.depth <= 1)) return;
  refuse(steering.place_without_y, fmt::format("a place {}; one number does only for a graph or a single row",
                                               map.depth > 1 ? "X,Y,Z" : "X,Y"));
}

std::optional<Size> stated_size(const Request& request, const formats::Job& job, const Model& model) {
  const Steering& steering = request.steering;
  const bool file_has_size = !steering.paint.empty() || !steering.sketch.empty() || !steering.from.empty();
  if (file_has_size && !request.size) {
    if (!request.depth) return std::nullopt;
    if (job.model.grid.empty())
      throw InputError("with --paint, --sketch or --from, give the layers as --size WxHxD");
  }
  const Size size = size_of(job, model);
  require_whole_places(request.steering, size);
  return size;
}

std::optional<Wrap> stated_wrap(const Request& request, const formats::Job& job, const Model& model) {
  if (request.periodic || request.wrap || request.steering.sketch.empty()) return wrap_of(job, model);
  return std::nullopt;
}

}  // namespace warpweave::cli
