#include "host/dungeon/mazes/weights_file.hpp"

#include <fmt/core.h>

#include <charconv>
#include <stdexcept>

#include "host/formats/hash.hpp"
#include "host/formats/json_node.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave::embedded {
std::string_view maze_weights_file();
}  // namespace warpweave::embedded

namespace warpweave::dungeon {
namespace {

constexpr std::string_view network_format = "warpweave-maze-network";

std::string weights_text(const MazeNetwork::Data& network) {
  constexpr std::size_t weights_of_a_line = 16;
  std::string text;
  for (std::size_t i = 0; i < network.weights.size(); ++i) {
    if (i > 0) text += ',';
    text += i % weights_of_a_line == 0 ? "\n    " : " ";
    text += std::to_string(static_cast<int>(network.weights[i]));
  }
  return text;
}

}  // namespace

MazeNetwork::Data read_weights(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  const formats::JsonNode root = formats::read_json(file, warnings);
  root.require_format(network_format, 1);
  const formats::JsonNode& weights = root.required("weights");
  root.warn_of_unknown_keys({"format", "version", "iterations", "weights"}, warnings);
  if (weights.items().size() != maze_weights)
    weights.reject(fmt::format("a network has {} weights, not {}", maze_weights, weights.items().size()));
  MazeNetwork::Data network;
  for (const formats::JsonNode& weight : weights.items())
    network.weights.push_back(static_cast<float>(weight.integer(-max_weight, max_weight)));
  if (const formats::JsonNode* const iterations = root.find("iterations"))
    network.iterations = iterations->integer(0, 2'000'000'000);
  return network;
}

void write_weights(const MazeNetwork::Data& network, const std::filesystem::path& file) {
  formats::OutputFile output(file);
  output.write(fmt::format(
      "{{\n  \"format\": \"{}\",\n  \"version\": 1,\n  \"iterations\": {},\n  \"weights\": [{}\n  ]\n}}\n",
      network_format, network.iterations, weights_text(network)));
  output.commit();
}

MazeNetwork::Data shipped_weights() {
  // `write_weights` wrote it, so its numbers are the iterations and then the weights. To parse it as any JSON
  // would take longer than to make a dungeon.
  std::string_view text = embedded::maze_weights_file();
  std::vector<float> numbers;
  for (std::size_t at = text.find("iterations"); at < text.size(); ++at) {
    int number = 0;
    const auto [end, error] = std::from_chars(text.data() + at, text.data() + text.size(), number);
    if (error != std::errc()) continue;
    numbers.push_back(static_cast<float>(number));
    at = end - text.data();
  }
  if (numbers.size() != 1 + maze_weights)
    throw std::logic_error("the built-in weights do not fit the network");
  return {{numbers.begin() + 1, numbers.end()}, static_cast<std::uint32_t>(numbers.front())};
}

std::uint64_t hash_of_weights(const MazeNetwork::Data& network) {
  std::string bytes;
  for (const float weight : network.weights) {
    const auto bits = static_cast<unsigned>(weight + max_weight);
    bytes += {static_cast<char>(bits), static_cast<char>(bits >> 8)};
  }
  return formats::hash_of(bytes);
}

}  // namespace warpweave::dungeon
