#version 450
#include "scene.glsl"
#include "scene_inputs.glsl"

void main() {
  if (world.y > cut) discard;
}
