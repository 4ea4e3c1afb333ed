#version 450
#include "scene.glsl"
#include "scene_inputs.glsl"

layout(binding = 1) uniform sampler2D shadow;
layout(binding = 2) uniform sampler2D picture;
layout(location = 0) out vec4 color;

const float gamma = 2.2;

vec4 texel(vec2 at) {
  const ivec2 size = textureSize(picture, 0);
  // A GPU's mod(x, x) may give x, so no whole multiple goes into it.
  const vec2 wrapped = is_crisp != 0 ? at : mod(floor(at) + 0.5, vec2(size));
  return texelFetch(picture, clamp(ivec2(wrapped), ivec2(0), size - 1), 0);
}

vec4 textured() {
  const vec2 at = place * vec2(textureSize(picture, 0));
  if (is_crisp != 0) return texel(at);
  const vec2 share = fract(at - 0.5);
  return mix(mix(texel(at - 0.5), texel(at + vec2(0.5, -0.5)), share.x),
             mix(texel(at + vec2(-0.5, 0.5)), texel(at + 0.5), share.x), share.y);
}

float sunlit(vec3 normal) {
  const vec3 seen = (sun * vec4(world + normal * sunward.w * 2.5, 1)).xyz;
  const ivec2 size = textureSize(shadow, 0);
  const vec2 at = (seen.xy / 2 + 0.5) * vec2(size) - 0.5;
  float lit = 0;
  for (int y = -1; y <= 2; ++y) {
    for (int x = -1; x <= 2; ++x) {
      const vec2 share = clamp(2 - abs(vec2(x, y) - fract(at)), 0, 1);
      const float nearest = texelFetch(shadow, clamp(ivec2(floor(at)) + ivec2(x, y), ivec2(0), size - 1), 0).r;
      lit += seen.z <= nearest + 2e-4 ? share.x * share.y : 0;
    }
  }
  return lit / 9;
}

void main() {
  // Seen from very near, two pixels may round to the same place.
  const vec3 across = cross(dFdx(world), dFdy(world));
  vec3 face = dot(across, across) > 1e-36 ? normalize(across) : vec3(0, 1, 0);
  if (dot(face, eye.xyz - world) < 0) face = -face;
  const vec4 surface = textured();
  if (world.y > cut || surface.a * paint.a < 0.5) discard;
  const vec3 albedo = mix(pow(surface.rgb, vec3(gamma)) * paint.rgb, mark.rgb, mark.a);

  // A body is seen from inside only where it is cut open, and then passes for its cut face.
  const bool is_inside = gl_FrontFacing != (handedness > 0) && is_double_sided == 0 && cut < 1e30;
  gl_FragDepth = max(gl_FragCoord.z - (is_inside ? 2e-6 : 0), 0);
  vec3 light = vec3(0.25);
  if (!is_inside) {
    vec3 normal = dot(world_normal, world_normal) > 0.01 ? normalize(world_normal) : face;
    if (dot(normal, face) < 0) normal = -normal;
    const vec3 sky = mix(vec3(0.20, 0.20, 0.25), vec3(0.46, 0.50, 0.62), normal.y / 2 + 0.5);
    light = sky * (1 + 0.15 * normal.z) + vec3(0.78, 0.68, 0.50) * max(0, dot(normal, sunward.xyz)) * sunlit(face);
  }
  color = vec4(pow(max(albedo * light, 0), vec3(1 / gamma)), 1);
}
