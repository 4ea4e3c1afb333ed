#include "viewer/app/loop.hpp"

#include "host/batch/stopwatch.hpp"
#include "viewer/app/window.hpp"
#include "viewer/gpu/swapchain.hpp"
#include "viewer/ui/interface.hpp"
#include "warpweave/error.hpp"

namespace warpweave::viewer {

void run_window(const Instance& instance, Workbench& bench, const Framing& framing,
                const std::atomic<bool>& stop) {
  // Dear ImGui needs a few frames to settle after a change.
  constexpr int settling_frames = 3;
  constexpr double seconds_while_playing = 1.0 / 60;
  constexpr double seconds_at_rest = 0.2;
  // Showing a frame does not always wait for the display.
  constexpr double shortest_frame = 1.0 / 240;
  constexpr double seconds_until_lost = 3;
  Window window(instance, framing.window.value_or(usual_window_size), !framing.window);
  Device device(instance, window.surface());
  Swapchain swapchain(device, window.surface());
  float scale = window.scale();
  std::optional<Gui> gui(std::in_place, instance, device, swapchain.pass(), scale);
  Window::connect_to_gui();
  Interface interface(*gui, bench, framing);

  const batch::Stopwatch clock;
  double updated = 0;
  double drawn = 0;
  bool is_failing = false;
  double first_failed = 0;
  for (int frames_due = settling_frames; !interface.has_quit() && !stop;) {
    const bool is_playing = bench.map() && bench.map()->playback() == MapDocument::Playback::playing;
    Display::wait(frames_due > 0 || window.has_events() ? 0
                  : is_playing                          ? seconds_while_playing
                                                        : seconds_at_rest);
    const double now = clock.seconds();
    if (window.has_events()) frames_due = settling_frames;
    if (bench.update(now - std::exchange(updated, now)))
      frames_due = std::max(frames_due, is_playing ? 1 : settling_frames);
    // Progress moves, and a text cursor blinks.
    const Worker::Status status = bench.worker.status();
    const bool moves =
        (!status.title.empty() && status.kind != Worker::Kind::yielding) || ImGui::GetIO().WantTextInput;
    if (status.title != interface.shown_status() || (moves && now - drawn >= seconds_at_rest))
      frames_due = std::max(frames_due, 1);
    if (frames_due == 0) continue;
    --frames_due;

    if (const float wished = window.scale(); std::exchange(scale, wished) != wished) {
      // The font is drawn at one size. The new one takes the old one's place, so the interface keeps it.
      gui.emplace(instance, device, swapchain.pass(), scale);
      Window::connect_to_gui();
      frames_due = settling_frames;
    }
    const Pixel size = window.size();
    const Input input = window.next_input();
    // While a key's release waits in the queue, slow frames must not make the key repeat.
    const double passed = now - std::exchange(drawn, now);
    gui->frame(size, window.has_events() ? std::min(passed, shortest_frame) : passed,
               [&] { interface.draw(input); });
    if (swapchain.show(size, canvas_color, [&](VkCommandBuffer commands) { gui->draw(commands); }) ||
        size.x <= 0 || size.y <= 0) {
      is_failing = false;
    } else {
      frames_due = std::max(frames_due, 1);
      if (!std::exchange(is_failing, true)) first_failed = now;
      // A Wayland display that has ended shows nothing, and asks to close for ever.
      if (input.wants_to_close && now - first_failed > seconds_until_lost)
        throw SystemError("the window can no longer be shown");
    }
    window.set_title(interface.title());
    std::this_thread::sleep_for(std::chrono::duration<double>(drawn + shortest_frame - clock.seconds()));
  }
}

}  // namespace warpweave::viewer
