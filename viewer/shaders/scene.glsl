layout(binding = 0) uniform Frame {
  mat4 camera;
  mat4 sun;
  vec4 eye;
  // The direction to the sun, and the width of a texel of its shadow.
  vec4 sunward;
  // Instances that stand higher are left out, and so are surfaces above `cut`.
  float last_floor;
  float cut;
};

layout(push_constant) uniform Part {
  int is_for_shadow;
  int is_crisp;
  int is_double_sided;
};
