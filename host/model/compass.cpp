#include "host/model/compass.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "host/formats/words.hpp"

namespace warpweave::model {
namespace {

std::string usual_word(const std::string& word, bool cubic) {
  static const std::map<std::string, std::string> others = {
      {"n", "north"},      {"e", "east"},       {"s", "south"},      {"w", "west"},     {"ne", "northeast"},
      {"nw", "northwest"}, {"se", "southeast"}, {"sw", "southwest"}, {"right", "east"}, {"left", "west"}};
  if (word == "up" || word == "top" || word == "above") return cubic ? "top" : "north";
  if (word == "down" || word == "bottom" || word == "below") return cubic ? "bottom" : "south";
  const auto found = others.find(word);
  return found == others.end() ? word : found->second;
}

}  // namespace

Compass::Compass(Lattice lattice) : lattice_(lattice) {
  if (lattice == Lattice::square || lattice == Lattice::cubic) {
    names_ = {"east", "west", "south", "north", "top", "bottom"};
    names_.resize(lattice == Lattice::cubic ? 6 : 4);
    ring_ = {3, 0, 2, 1};
  } else if (staggers_rows(lattice)) {
    names_ = {"east", "west", "southeast", "northwest", "southwest", "northeast"};
    ring_ = {5, 0, 2, 4, 1, 3};
  } else {
    names_ = {"southeast", "northwest", "south", "north", "southwest", "northeast"};
    ring_ = {3, 5, 0, 2, 4, 1};
  }
}

std::vector<Direction> Compass::find(std::string_view word) const {
  const std::string wanted =
      lattice_ ? usual_word(formats::keyword(word), is_cubic()) : formats::keyword(word);
  std::vector<Direction> found;
  for (Direction towards = 0; towards < directions(); ++towards) {
    if (wanted == "all" || (wanted == "sides" && !is_vertical(towards)) ||
        wanted == formats::keyword(names_[towards])) {
      found.push_back(towards);
    }
  }
  return found;
}

std::string Compass::advice(std::string_view word) const {
  std::vector<std::string> known = names_;
  known.erase(std::unique(known.begin(), known.end()), known.end());
  return fmt::format("the directions are {}{}", formats::listed(known, "and"),
                     formats::suggestion(word, known));
}

Pose Compass::then(Pose first, Pose second) const {
  return {(first.turns + turns() + (first.mirrored ? -second.turns : second.turns)) % turns(),
          first.mirrored != second.mirrored};
}

int Compass::posed_side(int side, Pose pose) const {
  const int turned = (side + turns() - pose.turns) % turns();
  // A mirror keeps the first side in its place, unless a corner points north.
  const int first_goes_to = lattice_ && staggers_rows(*lattice_) ? turns() - 1 : turns();
  return pose.mirrored ? (first_goes_to - turned) % turns() : turned;
}

Direction Compass::posed(Direction towards, Pose pose) const {
  const auto side = std::find(ring_.begin(), ring_.end(), towards);
  return side == ring_.end() ? towards : ring_[posed_side(static_cast<int>(side - ring_.begin()), pose)];
}

int Compass::posed_corner(int corner, Pose pose) const {
  return (posed_side(corner, pose) + pose.mirrored) % turns();
}

const std::vector<std::string>& lattice_names() {
  static const std::vector<std::string> names = {"square",    "cubic",       "odd-rows",
                                                 "even-rows", "odd-columns", "even-columns"};
  return names;
}

std::optional<Lattice> parse_hex_layout(std::string_view name) {
  for (auto index = static_cast<std::size_t>(Lattice::hex_odd_rows); index < lattice_names().size();
       ++index) {
    if (formats::keyword(name) == formats::keyword(lattice_names()[index]))
      return static_cast<Lattice>(index);
  }
  return std::nullopt;
}

}  // namespace warpweave::model
