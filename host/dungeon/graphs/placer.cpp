#include "host/dungeon/graphs/placer.hpp"

#include <limits>

namespace warpweave::dungeon::graphs {
namespace {

/// Short searches from the start do better than a long one, which stays under its first choices.
constexpr int visits_in_a_search = 48;
constexpr int searches_of_an_ear = 6;
/// An ear may have to enclose a branch, and cannot go round the whole of its runway.
constexpr double room_of_the_next_search = 0.65;

}  // namespace

/// Scales each weight by about exp(-strain).
void Placer::lean(std::vector<Option>& options) {
  double least = std::numeric_limits<double>::max();
  for (const Option& option : options) least = std::min(least, option.strain);
  for (Option& option : options) {
    double factor = 1 + std::min(option.strain - least, 1e3) / 8;
    for (int squaring = 0; squaring < 3; ++squaring) factor *= factor;
    option.weight /= factor;
  }
}

bool Placer::is_allowed(int half, int from_connector, const Passage& passage) const {
  const Network& network = blueprint_.network;
  return passage.kind_before == board_.connector(network.owner(half), from_connector).kind &&
         board_.allows_module(network.across(half), passage.module);
}

/// Takes one out, by weight.
Placer::Option Placer::draw(std::vector<Option>& options) {
  double total = 0;
  for (const Option& option : options) total += option.weight;
  double left = total * 0x1p-32 * draws_.next();
  std::size_t chosen = 0;
  while (chosen + 1 < options.size() && (left -= options[chosen].weight) >= 0) ++chosen;
  const Option option = std::exchange(options[chosen], options.back());
  options.pop_back();
  work_ += 4 + options.size() / 16;
  return option;
}

bool Placer::place_first(int node) {
  const std::vector<Module>& modules = blueprint_.set->modules;
  std::vector<Passage> whole(modules.size());
  std::vector<Option> options;
  for (int module = 0; module < std::ssize(modules); ++module) {
    whole[module].module = module;
    if (board_.allows_module(node, module))
      options.push_back({&whole[module], 0, weight_of(modules[module])});
  }
  while (!options.empty()) {
    board_.put(node, {draw(options).passage->module});
    if (board_.commit({&node, 1})) return true;
    board_.lift(node);
  }
  return false;
}

// Small tables are quick to make. Larger ones pay once the search has cost as much as they do.
std::size_t Placer::table_work() const { return std::clamp<std::size_t>(work_, 1 << 14, 1 << 18); }

bool Placer::put(int half, const Option& option) {
  const int node = blueprint_.network.across(half);
  if (!board_.put_across(half, option.from_connector, *option.passage)) return false;
  const int out = option.passage->out;
  if ((out < 0 || foresight_.approves(node, out, option.goal)) && runways_.add(node, out, option.goal))
    return true;
  board_.lift(node);
  return false;
}

void Placer::lift(int node) {
  runways_.remove(node);
  board_.lift(node);
}

bool Placer::place_one_of(int half, std::vector<Option> options) {
  const int node = blueprint_.network.across(half);
  work_ += options.size();
  while (!options.empty()) {
    if (!put(half, draw(options))) continue;
    if (board_.commit({&node, 1})) return true;
    lift(node);
  }
  return false;
}

bool Placer::place_across(int half, double room) {
  const Passages& passages = blueprint_.reach.passages(half ^ 1, -1);
  std::vector<Option> options;
  for (const int from : board_.free_connectors(half)) {
    for (const Passage& passage : passages.all) {
      if (is_allowed(half, from, passage)) options.push_back({&passage, from, passage.weight});
    }
  }
  // Rather than fail, it shortens the runways.
  for (const double scale : {room, room / 4, 0.0}) {
    runways_.begin({&half, 1}, scale);
    if (place_one_of(half, options)) return true;
    if (scale == 0) break;
  }
  return false;
}

bool Placer::advance(const Ear& ear, double room) {
  const Network& network = blueprint_.network;
  const std::vector<const Passages*> row = blueprint_.reach.passages(ear);
  const Stride stride = strides_of(row)[0];
  const int last = ear.back() ^ 1;
  std::vector<Option> options;
  work_ += row.size();
  for (const int to : board_.free_connectors(last)) {
    const Pose to_goal = board_.view_from(network.owner(last), to);
    for (const int from : board_.free_connectors(ear[0])) {
      const Pose door = to_goal * board_.door(network.owner(ear[0]), from);
      for (const Passage& passage : row[0]->all) {
        const Pose next = door * passage.step;
        if (is_allowed(ear[0], from, passage) && stride.reaches(next, blueprint_.tolerance.distance))
          options.push_back({&passage, from, passage.weight, stride.strain(next), {network.owner(last), to}});
      }
    }
  }
  lean(options);
  runways_.begin(ear, room);
  foresight_.begin(ear, room, table_work());
  return place_one_of(ear[0], std::move(options));
}

// Depth first from the ear's start. Near its end, a door must be in the table that was grown from there.
bool Placer::extend(Closing& closing, std::size_t index, int from_connector, const Pose& door) {
  if (index == closing.nodes.size()) return board_.commit(closing.nodes);
  const std::size_t after = closing.nodes.size() - 1 - index;
  const DoorSet* const table = after < closing.tables.size() ? closing.tables[after].get() : nullptr;
  const Stride& stride = closing.strides[index];
  const int half = closing.ear[index];
  std::vector<Option> options;
  for (const Passage& passage : closing.row[index]->all) {
    const Pose next = door * passage.step;
    if (stride.reaches(next, blueprint_.tolerance.distance) &&
        (!table || table->holds(next, passage.kind_after)) && is_allowed(half, from_connector, passage) &&
        board_.allows_kind(closing.ear[index + 1], passage.kind_after)) {
      options.push_back(
          {&passage, from_connector, passage.weight, table ? 0 : stride.strain(next), closing.goal});
    }
  }
  work_ += closing.row[index]->all.size();
  if (!table) lean(options);
  while (!options.empty() && closing.visits_left > 0) {
    const Option option = draw(options);
    const Passage& passage = *option.passage;
    if (!put(half, option)) continue;
    --closing.visits_left;
    if (extend(closing, index + 1, passage.out, door * passage.step)) return true;
    lift(closing.nodes[index]);
  }
  return false;
}

bool Placer::close(const Ear& ear, double room) {
  const Network& network = blueprint_.network;
  const int start = network.owner(ear[0]);
  const int end = network.across(ear.back());
  std::vector<std::pair<int, int>> doors;
  for (const int from : board_.free_connectors(ear[0])) {
    for (const int to : board_.free_connectors(ear.back() ^ 1)) {
      if (start != end || from != to) doors.emplace_back(from, to);
    }
  }
  draws_.shuffle(std::span(doors));

  const std::vector<const Passages*> row = blueprint_.reach.passages(ear);
  Closing closing{ear, {}, row, strides_of(row)};
  for (std::size_t i = 1; i < ear.size(); ++i) closing.nodes.push_back(network.owner(ear[i]));
  runways_.begin(ear, room);
  foresight_.begin(ear, room, table_work());
  for (int searches = 0; !doors.empty() && searches < searches_of_an_ear;) {
    const auto [from, to] = doors.back();
    doors.pop_back();
    closing.tables = blueprint_.reach.tables(row, board_.mate_of(end, to), table_work());
    closing.goal = {end, to};
    closing.visits_left = visits_in_a_search;
    if (extend(closing, 0, from, board_.view_from(end, to) * board_.door(start, from))) return true;
    // A search that came to its end need not be repeated.
    if (closing.visits_left > 0) continue;
    doors.insert(doors.begin(), {from, to});
    ++searches;
    room *= room_of_the_next_search;
    runways_.begin(ear, room);
  }
  return false;
}

}  // namespace warpweave::dungeon::graphs
