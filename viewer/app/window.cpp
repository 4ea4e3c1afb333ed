#include "viewer/app/window.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>

#include "viewer/ui/gui.hpp"
#include "warpweave/error.hpp"

namespace warpweave::viewer {
namespace {

std::string last_glfw_error() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description ? description : "no cause is known";
}

/// A key is known by what the keyboard's layout prints on it, where that is ASCII. Digits stay digits.
int key_as_printed(int key, int scancode) {
  if (key == GLFW_KEY_KP_ENTER) return GLFW_KEY_ENTER;
  const char* const name = key >= '0' && key <= '9' ? nullptr : glfwGetKeyName(key, scancode);
  return name && name[0] > ' ' && name[0] <= '~' ? std::toupper(name[0]) : key;
}

void press_key(int key, bool is_down, int modifiers) {
  // Those that dialogs and text fields heed.
  constexpr std::pair<ImGuiKey, int> keys[] = {{ImGuiKey_Tab, GLFW_KEY_TAB},
                                               {ImGuiKey_LeftArrow, GLFW_KEY_LEFT},
                                               {ImGuiKey_RightArrow, GLFW_KEY_RIGHT},
                                               {ImGuiKey_UpArrow, GLFW_KEY_UP},
                                               {ImGuiKey_DownArrow, GLFW_KEY_DOWN},
                                               {ImGuiKey_Home, GLFW_KEY_HOME},
                                               {ImGuiKey_End, GLFW_KEY_END},
                                               {ImGuiKey_Delete, GLFW_KEY_DELETE},
                                               {ImGuiKey_Backspace, GLFW_KEY_BACKSPACE},
                                               {ImGuiKey_Enter, GLFW_KEY_ENTER},
                                               {ImGuiKey_Escape, GLFW_KEY_ESCAPE},
                                               {ImGuiKey_Space, GLFW_KEY_SPACE},
                                               {ImGuiKey_A, 'A'},
                                               {ImGuiKey_C, 'C'},
                                               {ImGuiKey_V, 'V'},
                                               {ImGuiKey_X, 'X'},
                                               {ImGuiKey_Y, 'Y'},
                                               {ImGuiKey_Z, 'Z'}};
  for (const auto& [of_gui, of_glfw] : keys) {
    if (of_glfw == key) report_key(of_gui, is_down);
  }
  // GLFW gives the modifiers as they were before the key.
  const auto holds = [&](int modifier, int left, int right) {
    return key == left || key == right ? is_down : (modifiers & modifier) != 0;
  };
  report_modifiers(holds(GLFW_MOD_CONTROL, GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL),
                   holds(GLFW_MOD_SHIFT, GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT));
}

}  // namespace

Display::Display() {
  if (glfwInit()) return;
  throw SystemError(fmt::format(
      "there is no display to open a window on ({}). --screenshot OUT.png needs none, and xvfb-run, of the "
      "package xvfb, makes one",
      last_glfw_error()));
}

Display::~Display() { glfwTerminate(); }

std::vector<const char*> Display::vulkan_extensions() {
  std::uint32_t count = 0;
  const char** const names = glfwVulkanSupported() ? glfwGetRequiredInstanceExtensions(&count) : nullptr;
  if (!names) Instance::reject_for_no_driver();
  return {names, names + count};
}

void Display::wait(double seconds) { seconds > 0 ? glfwWaitEventsTimeout(seconds) : glfwPollEvents(); }

void Display::wake() { glfwPostEmptyEvent(); }

Window::Window(const Instance& instance, Pixel size, bool scales) : instance_(instance.get()) {
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, scales);
  glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
  window_ = glfwCreateWindow(size.x, size.y, "warpweave", nullptr, nullptr);
  if (!window_) throw SystemError("the window cannot be opened: " + last_glfw_error());
  check(glfwCreateWindowSurface(instance_, window_, nullptr, &surface_), "draw on the window");
  listen();
}

Window::~Window() {
  vkDestroySurfaceKHR(instance_, surface_, nullptr);
  glfwDestroyWindow(window_);
}

Pixel Window::size() const {
  Pixel size(0);
  if (!glfwGetWindowAttrib(window_, GLFW_ICONIFIED)) glfwGetFramebufferSize(window_, &size.x, &size.y);
  return size;
}

float Window::scale() const {
  float scale = 1;
  glfwGetWindowContentScale(window_, &scale, nullptr);
  return std::clamp(scale, 1.0F, 4.0F);
}

void Window::set_title(const std::string& title) {
  if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_, title.c_str());
}

void Window::push(GLFWwindow* window, Event::Kind kind, std::function<void(Input&)> apply) {
  constexpr int frames_for_a_dialog = 4;
  std::deque<Event>& events = static_cast<Window*>(glfwGetWindowUserPointer(window))->events_;
  events.push_back({kind, std::move(apply)});
  if (kind == Event::Kind::command)
    events.insert(events.end(), frames_for_a_dialog, {Event::Kind::change, [](Input& /*input*/) {}});
}

void Window::listen() {
  using Kind = Event::Kind;
  glfwSetWindowUserPointer(window_, this);
  glfwSetCursorPosCallback(window_, [](GLFWwindow* window, double x, double y) {
    Pixel units;
    Pixel pixels;
    glfwGetWindowSize(window, &units.x, &units.y);
    glfwGetFramebufferSize(window, &pixels.x, &pixels.y);
    const ImVec2 at = to_imgui(Point(x, y) * Point(pixels) / Point(glm::max(units, 1)));
    push(window, Kind::motion, [at](Input& /*input*/) { ImGui::GetIO().MousePos = at; });
  });
  glfwSetCursorEnterCallback(window_, [](GLFWwindow* window, int has_entered) {
    push(window, Kind::motion, [has_entered](Input& /*input*/) {
      if (!has_entered && !ImGui::IsAnyMouseDown()) ImGui::GetIO().MousePos = {-FLT_MAX, -FLT_MAX};
    });
  });
  glfwSetScrollCallback(window_, [](GLFWwindow* window, double across, double up) {
    push(window, Kind::motion, [=](Input& /*input*/) {
      ImGui::GetIO().MouseWheelH += static_cast<float>(across);
      ImGui::GetIO().MouseWheel += static_cast<float>(up);
    });
  });
  glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned letter) {
    push(window, Kind::motion, [letter](Input& /*input*/) { ImGui::GetIO().AddInputCharacter(letter); });
  });
  glfwSetMouseButtonCallback(window_, [](GLFWwindow* window, int button, int action, int /*modifiers*/) {
    if (button >= ImGuiMouseButton_COUNT) return;
    push(window, Kind::change,
         [=](Input& /*input*/) { ImGui::GetIO().MouseDown[button] = action == GLFW_PRESS; });
  });
  glfwSetKeyCallback(window_, [](GLFWwindow* window, int raw_key, int scancode, int action, int modifiers) {
    const int key = key_as_printed(raw_key, scancode);
    // A key that is held must not run up a queue.
    if (key < 0 ||
        (action == GLFW_REPEAT && static_cast<Window*>(glfwGetWindowUserPointer(window))->has_events()))
      return;
    const Shortcut shortcut{key, (modifiers & GLFW_MOD_SHIFT ? Shortcut::shift : 0) |
                                     (modifiers & GLFW_MOD_CONTROL ? Shortcut::control : 0)};
    const bool is_command = action == GLFW_PRESS && ((modifiers & GLFW_MOD_CONTROL) || key == GLFW_KEY_ENTER);
    push(window, is_command ? Kind::command : Kind::change, [=](Input& input) {
      press_key(key, action != GLFW_RELEASE, modifiers);
      if (action != GLFW_RELEASE && !(modifiers & (GLFW_MOD_ALT | GLFW_MOD_SUPER)))
        input.shortcuts.push_back(shortcut);
    });
  });
  glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** names) {
    push(window, Kind::command,
         [files = std::vector<std::filesystem::path>(names, names + count)](Input& input) {
           input.dropped = files;
         });
  });
  glfwSetWindowCloseCallback(window_, [](GLFWwindow* window) {
    push(window, Kind::command, [](Input& input) { input.wants_to_close = true; });
  });
  const auto redraw = [](GLFWwindow* window, auto... /*news*/) {
    push(window, Kind::motion, [](Input& /*input*/) {});
  };
  glfwSetWindowRefreshCallback(window_, redraw);
  glfwSetFramebufferSizeCallback(window_, redraw);
  glfwSetWindowContentScaleCallback(window_, redraw);
}

void Window::connect_to_gui() {
  ImGuiIO& io = ImGui::GetIO();
  // One slow frame between a press and its release must not make the key repeat.
  io.KeyRepeatDelay = 0.5;
  io.GetClipboardTextFn = [](void* /*user*/) { return glfwGetClipboardString(nullptr); };
  io.SetClipboardTextFn = [](void* /*user*/, const char* text) { glfwSetClipboardString(nullptr, text); };
}

Input Window::next_input() {
  Input input;
  for (bool is_first = true; !events_.empty(); is_first = false) {
    const bool is_motion = events_.front().kind == Event::Kind::motion;
    if (!is_motion && !is_first) break;
    events_.front().apply(input);
    events_.pop_front();
    if (!is_motion) break;
  }
  return input;
}

}  // namespace warpweave::viewer
