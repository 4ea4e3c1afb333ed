#version 450
// Each pixel is the mean of the texels under its footprint. Enlarged texels so stay crisp, and shrunken ones
// do not shimmer.

layout(binding = 0) uniform sampler2D texels;
layout(location = 0) out vec4 color;

layout(push_constant) uniform Placing {
  vec4 to_texel;
  vec4 background;
  vec2 corner;
  vec2 offset;
  vec2 footprint;
  ivec2 size;
};

vec4 texel_at(ivec2 place) {
  const bool is_inside = all(greaterThanEqual(place, ivec2(0))) && all(lessThan(place, size));
  return is_inside ? texelFetch(texels, place, 0) : vec4(0);
}

void main() {
  const vec2 middle = mat2(to_texel) * (gl_FragCoord.xy - corner) + offset;
  const vec2 from = middle - footprint / 2;
  const vec2 to = middle + footprint / 2;
  const ivec2 first = ivec2(floor(from));
  const ivec2 last = max(first, ivec2(ceil(to)) - 1);
  if (first == last) {
    color = texel_at(first);
  } else {
    vec4 sum = vec4(0);
    for (int y = first.y; y <= last.y; ++y) {
      for (int x = first.x; x <= last.x; ++x) {
        const vec2 share = (min(to, vec2(x, y) + 1) - max(from, vec2(x, y))) / footprint;
        const vec4 texel = texel_at(ivec2(x, y));
        sum += vec4(texel.rgb, 1) * texel.a * share.x * share.y;
      }
    }
    color = vec4(sum.rgb / max(sum.a, 1e-6), sum.a);
  }
  if (background.a > 0) color = vec4(mix(background.rgb, color.rgb, color.a), 1);
}
