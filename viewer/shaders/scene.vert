#version 450
#include "scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texture_place;
layout(location = 3) in vec4 color;
// The scale is negative for a mirror in x.
layout(location = 4) in vec4 origin_and_scale;
layout(location = 5) in vec4 rotation;
layout(location = 6) in vec4 tint;

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 world_normal;
layout(location = 2) out vec2 place;
layout(location = 3) out vec4 paint;
layout(location = 4) flat out vec4 mark;
layout(location = 5) flat out float handedness;

vec3 posed(vec3 point) {
  point.x *= handedness;
  return point + 2 * cross(rotation.xyz, cross(rotation.xyz, point) + rotation.w * point);
}

void main() {
  handedness = sign(origin_and_scale.w);
  world = origin_and_scale.xyz + posed(position) * abs(origin_and_scale.w);
  world_normal = posed(normal);
  place = texture_place;
  paint = color;
  mark = tint;
  const bool is_left_out = origin_and_scale.y > last_floor;
  gl_Position = is_left_out ? vec4(2, 2, 2, 1) : (is_for_shadow != 0 ? sun : camera) * vec4(world, 1);
}
