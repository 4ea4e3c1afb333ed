#version 450
// Turns a texture of ids and an atlas into texels. See `Composition`.

layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0) uniform usampler2D ids;
layout(binding = 1) readonly buffer Atlas { uint atlas[]; };
layout(binding = 2) readonly buffer Overlaps { ivec4 overlaps[]; };
layout(binding = 3, rgba8) uniform writeonly image2D texels;

layout(push_constant) uniform Composition {
  vec4 to_block;
  ivec2 across;
  ivec2 down;
  ivec2 size;
  ivec2 first;
  ivec2 cells;
  ivec2 picture;
  ivec2 sprite;
  int step;
  int overlap_count;
};

const uint nothing = 0xffff;

uint pixel_of(ivec2 cell, ivec2 place) {
  if (any(lessThan(cell, ivec2(0))) || any(greaterThanEqual(cell, cells))) return 0;
  const uint id = texelFetch(ids, cell, 0).r;
  return id == nothing ? 0 : atlas[(id * sprite.y + place.y) * sprite.x + place.x];
}

// The same integers as `model::over`, so that a picture equals the command line's.
uint over(uint top, uint bottom) {
  const uint alpha = top >> 24;
  if (alpha == 0) return bottom;
  if (alpha == 255 || bottom >> 24 == 0) return top;
  const uint through = (bottom >> 24) * (255 - alpha);
  const uint total = alpha * 255 + through;
  const uvec3 shifts = uvec3(0, 8, 16);
  const uvec3 mixed =
      (((uvec3(top) >> shifts) & 255) * alpha * 255 + ((uvec3(bottom) >> shifts) & 255) * through + total / 2) / total;
  return mixed.r | mixed.g << 8 | mixed.b << 16 | (total + 127) / 255 << 24;
}

uint overlapping(ivec2 point) {
  const ivec2 block = ivec2(floor(mat2(to_block) * vec2(point)));
  const ivec2 inside = point - block.x * across - block.y * down;
  uint color = 0;
  uint cover = 0;
  for (int i = 0; i < overlap_count; ++i) {
    const ivec2 place = inside - overlaps[i].zw;
    if (any(lessThan(place, ivec2(0))) || any(greaterThanEqual(place, picture))) continue;
    const uint pixel = pixel_of(2 * block + overlaps[i].xy, place * sprite / picture);
    color = over(pixel, color);
    cover += pixel >> 24;
  }
  // Shrunken pictures have soft edges, which together cover their seam.
  return step == 1 ? color : (color & 0xffffff) | min(cover * 3 / 2, 255) << 24;
}

void main() {
  const ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(texel, size))) return;
  const ivec2 point = first + texel * step;
  const uint color = overlap_count == 0 ? pixel_of(point / sprite, point % sprite) : overlapping(point);
  imageStore(texels, texel, unpackUnorm4x8(color));
}
