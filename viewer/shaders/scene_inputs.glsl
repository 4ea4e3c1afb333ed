layout(location = 0) in vec3 world;
layout(location = 1) in vec3 world_normal;
layout(location = 2) in vec2 place;
layout(location = 3) in vec4 paint;
layout(location = 4) flat in vec4 mark;
layout(location = 5) flat in float handedness;
