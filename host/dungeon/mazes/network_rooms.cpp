#include "host/dungeon/mazes/network_rooms.hpp"

#include <fmt/core.h>

#include "host/dungeon/mazes/latent_search.hpp"
#include "host/dungeon/mazes/weights_file.hpp"
#include "host/internals.hpp"

namespace warpweave::dungeon {

NetworkRooms::NetworkRooms(std::filesystem::path weights)
    : file_(std::move(weights)),
      network_(file_.empty() ? MazeNetwork() : MazeNetwork::load(file_, warnings_)) {}

DrawnRoom NetworkRooms::room(std::uint64_t seed, const MazePlacement& placement, int effort) const {
  LatentSearch search = search_latents(network_, seed, placement, std::int64_t{latent_attempts} * effort);
  std::string reason;
  if (!search.maze)
    reason = fmt::format("none of the network's first {} mazes can be played", search.attempts);
  return {std::move(search.maze), search.attempts, false, std::move(reason)};
}

std::uint64_t NetworkRooms::fingerprint() const { return hash_of_weights(data_of(network_)); }

std::vector<std::filesystem::path> NetworkRooms::files() const {
  if (file_.empty()) return {};
  return {file_};
}

std::vector<Maze> NetworkRooms::rooms_between(std::uint64_t seed, std::uint64_t last_seed, int count,
                                              const MazePlacement& placement, int effort) const {
  const std::int64_t attempts = std::int64_t{latent_attempts} * effort;
  const LatentSearch first = search_latents(network_, seed, placement, attempts);
  const LatentSearch last = search_latents(network_, last_seed, placement, attempts);
  if (!first.maze || !last.maze) return {};
  return network_.interpolate(first.latent, last.latent, count, placement);
}

std::unique_ptr<RoomSource> network_rooms(const std::filesystem::path& weights) {
  return std::make_unique<NetworkRooms>(weights);
}

}  // namespace warpweave::dungeon
