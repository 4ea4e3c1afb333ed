#include "host/dungeon/mazes/curve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "host/dungeon/chart.hpp"

namespace warpweave::dungeon {

std::string curve_as_csv(std::span<const CurvePoint> curve) {
  std::string text =
      "iteration,training_reward,reward,playable,solution_length,linearity,isolated_walls,pits,diversity\n";
  for (const CurvePoint& point : curve) {
    const MazeScore& score = point.held_out;
    text += fmt::format("{},{},{:.4f},{:.4f},{:.2f},{:.1f},{:.2f},{:.2f},{:.4f}\n", point.iteration,
                        point.training_reward ? fmt::format("{:.4f}", *point.training_reward) : "",
                        score.reward, score.playable, score.solution_length, score.linearity,
                        score.isolated_walls, score.pits, score.diversity);
  }
  return text;
}

formats::Image draw_curve(std::span<const CurvePoint> curve) {
  struct Series {
    const char* name;
    formats::Color color;
    std::vector<std::array<double, 2>> points = {};
  };
  std::array<Series, 4> all{{{"playable share", 0xff50912d},
                             {"diversity", 0xffc8692d},
                             {"reward", 0xff3737c8},
                             {"reward in training", 0xffaaaae6}}};
  ChartAxis iterations{"iterations", static_cast<double>(curve.front().iteration),
                       std::max(curve.front().iteration + 5.0, static_cast<double>(curve.back().iteration))};
  ChartAxis values{"on held-out placements", 0, 1};
  for (const CurvePoint& point : curve) {
    const double x = point.iteration;
    all[0].points.push_back({x, point.held_out.playable});
    all[1].points.push_back({x, point.held_out.diversity});
    all[2].points.push_back({x, point.held_out.reward});
    if (point.training_reward) all[3].points.push_back({x, *point.training_reward});
  }
  for (const Series& series : all) {
    for (const auto& [x, y] : series.points) {
      values.least = std::min(values.least, y);
      values.most = std::max(values.most, y);
    }
  }
  Chart chart(iterations, values, 320, 180, 120);
  for (int number = std::ssize(all) - 1; number >= 0; --number) {
    const Series& series = all[number];
    chart.draw_line(series.points, series.color);
    const int top = Chart::top + number * formats::line_height;
    chart.fill(chart.legend_left(), top + 2, 8, 3, series.color);
    chart.write(chart.legend_left() + 12, top, series.name);
  }
  return chart.picture();
}

}  // namespace warpweave::dungeon
