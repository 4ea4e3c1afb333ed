#include "kernels/cuda/device_instance.cuh"
#include "kernels/cuda/solve_kernel.cuh"

namespace warpweave::kernels::cuda {
namespace {

std::vector<u8> make_support_tables(const Instance& instance, int bytes) {
  SupportTableLayout layout{bytes, 4 * table_words(bytes), labels_in_row};
  std::vector<u8> tables(layout.size() * divide_up(instance.labels, labels_in_row));
  for (u8* table = tables.data(); layout.first_label < instance.labels; layout.first_label += labels_in_row) {
    fill_support_table(instance, layout, table);
    table += layout.size();
  }
  return tables;
}

}  // namespace

InstanceView upload_instance(const Instance& instance, Arena& arena) {
  const Phase phase("upload tables");
  const Stream stream;
  // Most tables are temporaries, which must outlive their copy.
  const auto upload = [&](const auto& values) {
    const auto* copy = arena.upload_async(values, stream);
    stream.wait();
    return copy;
  };
  const int bytes = table_bytes_for(instance);

  InstanceView view{};
  view.tiles = instance.tiles;
  view.labels = instance.labels;
  view.slots = instance.graph != nullptr ? instance.graph->slots : instance.labels;
  view.set_stride = 2 * instance.words;
  view.words = bytes != 0 ? table_words(bytes) : view.set_stride;
  // Each lane of a team takes up to 128 tiles, until the team is the whole warp.
  view.team_bits = std::min<u32>(5, std::bit_width((view.set_stride - 1) / 4));
  view.table_bytes = bytes;
  view.is_graph = instance.graph != nullptr;
  view.has_gap = instance.has_gap;
  view.has_one_weight_table = instance.has_one_weight_table();
  view.measure = instance.measure;
  view.layout = instance.layout;
  view.start_strides = instance.start_strides;
  view.weight_strides = instance.weight_strides;

  view.rows = reinterpret_cast<const u32*>(upload(instance.rows));
  view.start_domains = reinterpret_cast<const u32*>(upload(instance.start_domains));
  view.start_of = upload(instance.start_of);
  view.weights = upload(instance.weights);
  view.weights_of = upload(instance.weights_of);
  view.logs = upload(std::vector<u16>(log_table.begin(), log_table.end()));
  view.terms = upload(instance.terms);
  view.terms_table =
      upload(make_sums_table(instance.terms, instance.tiles, static_cast<int>(4 * view.words)));
  if (view.is_graph) view.graph_arcs = upload(instance.graph->arcs);
  if (!instance.demand_sets.empty())
    view.demand_sets = reinterpret_cast<const u32*>(upload(instance.demand_sets));
  view.choice_node_count = static_cast<u32>(instance.choice_nodes.size());
  if (view.choice_node_count != 0) {
    view.choice_nodes = upload(instance.choice_nodes);
    view.node_weights = upload(instance.node_weights);
  }
  if (bytes != 0) {
    view.weights_table = upload(make_sums_table(instance.weights, instance.tiles, bytes));
    view.support_table = upload(make_support_tables(instance, bytes));
  } else {
    const SupportGroups support = make_support_groups(instance);
    view.groups = upload(support.groups);
    view.pieces = upload(support.pieces);
    view.first_link = upload(support.first_link);
    view.links = upload(support.links);
  }
  return view;
}

ShapeView upload_shape_async(const Shape& shape, Arena& arena, const Stream& stream) {
  ShapeView view{};
  view.arcs = arena.upload_async(shape.arcs, stream);
  view.positions = arena.upload_async(shape.positions, stream);
  view.places = shape.landmarks.empty() ? view.positions : arena.upload_async(shape.landmarks, stream);
  view.border = arena.upload_async(shape.border, stream);
  view.cells = shape.cells;
  view.border_arcs = static_cast<u32>(shape.border.size());
  view.period = shape.period;
  return view;
}

}  // namespace warpweave::kernels::cuda
