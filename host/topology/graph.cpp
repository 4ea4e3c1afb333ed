#include "host/topology/graph.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "warpweave/error.hpp"

namespace warpweave {
namespace {

using kernels::Shape;
using kernels::u32;

int most_edges_of_a_cell(const Graph& graph, int labels) {
  if (graph.cells < 1 || graph.cells > Problem::max_graph_cells) {
    throw InputError(
        fmt::format("a graph needs 1 to {} cells, not {}", Problem::max_graph_cells, graph.cells));
  }
  std::vector<int> edges(graph.cells);
  for (const Graph::Edge& edge : graph.edges) {
    if (edge.towards < 0 || edge.towards >= labels) {
      throw InputError(fmt::format("the edge from cell {} to cell {} has direction {}, but the rules have {}",
                                   edge.from, edge.to, edge.towards, labels));
    }
    for (const int cell : {edge.from, edge.to}) {
      if (cell < 0 || cell >= graph.cells) {
        throw InputError(fmt::format("an edge names cell {}, but the graph has {} cells", cell, graph.cells));
      }
      if (++edges[cell] > Problem::max_edges_of_a_cell) {
        throw InputError(fmt::format("cell {} has more than {} edges", cell, Problem::max_edges_of_a_cell));
      }
    }
  }
  return std::max(1, *std::max_element(edges.begin(), edges.end()));
}

/// Writes each cell's distance from `source` to one axis of its landmarks. Returns the cells reached.
std::vector<u32> measure_from(Shape& shape, u32 source, int axis) {
  std::vector<u32> reached{source};
  shape.landmarks[source][axis] = 0;
  for (size_t next = 0; next < reached.size(); ++next) {
    const u32 cell = reached[next];
    for (int slot = 0; slot < shape.slots; ++slot) {
      const u32 neighbour = kernels::arc_cell(shape.arcs[cell * shape.slots + slot]);
      if (neighbour == static_cast<u32>(shape.cells) || shape.landmarks[neighbour][axis] >= 0) continue;
      shape.landmarks[neighbour][axis] = shape.landmarks[cell][axis] + 1;
      reached.push_back(neighbour);
    }
  }
  return reached;
}

/// Cells that are few edges apart get landmarks that differ little. Separate parts are set far apart.
void place_landmarks(Shape& shape) {
  constexpr int gap_between_parts = 1024;
  shape.landmarks.assign(shape.cells, {-1, -1, -1});
  int offset = 0;
  for (int first = 0; first < shape.cells; ++first) {
    if (shape.landmarks[first].x >= 0) continue;
    const std::vector<u32> part = measure_from(shape, first, 0);
    measure_from(shape, part.back(), 1);
    const auto nearer = [&](u32 cell) { return std::min(shape.landmarks[cell].x, shape.landmarks[cell].y); };
    measure_from(
        shape,
        *std::max_element(part.begin(), part.end(), [&](u32 a, u32 b) { return nearer(a) < nearer(b); }), 2);
    for (const u32 cell : part) shape.landmarks[cell].x += offset;
    offset += static_cast<int>(part.size()) + gap_between_parts;
  }
}

}  // namespace

Shape shape_of(const Graph& graph, int labels) {
  Shape shape;
  shape.slots = most_edges_of_a_cell(graph, labels);
  shape.extent = {graph.cells, 1, 1};
  shape.cells = graph.cells;
  shape.labelled = true;
  shape.arcs.assign(static_cast<size_t>(shape.cells) * shape.slots, shape.cells);
  std::vector<int> used(graph.cells);
  const auto add_arc = [&](int from, u32 to, u32 label) {
    shape.arcs[from * shape.slots + used[from]++] = to | label << kernels::arc_label_shift;
  };
  for (const Graph::Edge& edge : graph.edges) {
    add_arc(edge.from, edge.to, edge.towards);
    add_arc(edge.to, edge.from, edge.towards ^ 1);
  }
  for (int cell = 0; cell < shape.cells; ++cell) shape.positions.push_back({cell, 0, 0});
  place_landmarks(shape);
  return shape;
}

}  // namespace warpweave
