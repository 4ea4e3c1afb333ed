#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "warpweave/error.hpp"

namespace warpweave {

/// The places of a level and the ways between them. All lists are in the order of the file. Names, labels
/// and plug types are trimmed, not empty, and of 1,024 bytes at most. One item has at most 256 labels, plug
/// types or attributes, and the names of its attributes are distinct, trimmed, and of 256 bytes at most. The
/// makers throw InputError otherwise.
struct LevelGraph {
  static constexpr int max_nodes = 10'000;
  static constexpr int max_edges = 30'000;

  /// Passes through to the output.
  struct Attribute {
    std::string name;
    std::string value;
    /// Whether `value` is JSON, such as a number or a list, and not a string's own text. Never so from DOT.
    bool is_json = false;
  };
  using Attributes = std::vector<Attribute>;

  /// A place, such as a room.
  struct Node {
    /// No other node has it.
    std::string name;
    /// The node takes a module that has one of them, or any module if there are none.
    std::vector<std::string> labels = {};
    Attributes attributes = {};
    /// For messages. 0 if it comes from no file.
    int line = 0;
  };

  /// What an edge asks of its plug. A gendered plug leads from an "out" connector to an "in" connector.
  enum class Gender {
    any,
    /// A symmetric plug.
    none,
    /// A gendered plug that leads from `from` to `to`.
    forward,
    backward,
    /// Forward or backward.
    either
  };

  /// A way between two places.
  struct Edge {
    /// Indices of `nodes`.
    int from = 0;
    int to = 0;
    /// The edge takes one of these plug types, or any if there are none.
    std::vector<std::string> plugs = {};
    Gender gender = Gender::any;
    Attributes attributes = {};
    int line = 0;
  };

  std::vector<Node> nodes;
  std::vector<Edge> edges;
  Attributes attributes;
  /// For messages. May be empty.
  std::filesystem::path file;

  /// The index of the node, or -1.
  int find(std::string_view name) const;
  /// Null if there is none of that name.
  static const Attribute* find(const Attributes& attributes, std::string_view name);

  /// Reads JSON or Graphviz DOT, whichever the file holds. The graph has a node at least. It may be
  /// disconnected, repeat an edge, or join a node to itself. Adds to `warnings` what looks wrong. Throws
  /// InputError.
  static LevelGraph load(const std::filesystem::path& file, std::vector<std::string>& warnings);
};

}  // namespace warpweave
