// The camera, and the way from a pixel and its depth to a place. Places are in metres, with Y up.

uniform vec3 eye, rightward, upward, ahead;
uniform vec2 spread;    // half the picture's width and height, at a depth of 1 unless parallel
uniform float parallel;
uniform vec2 clipping;  // the nearest and the farthest depth
uniform vec2 picture;   // its size in pixels
uniform vec2 corner;    // of the tile being drawn, in the picture's pixels
uniform float samples;  // along each side of a pixel

// For a pixel of the tile: how far right and up it is, at a depth of 1 unless the view is parallel.
vec2 offAxis(vec2 pixel) {
  return (2.0 * (corner + pixel) / picture - 1.0) * spread;
}

vec3 placeAt(vec2 pixel, float depth) {
  vec2 off = offAxis(pixel) * mix(depth, 1.0, parallel);
  return eye + off.x * rightward + off.y * upward + depth * ahead;
}

vec2 pixelOf(vec3 place) {
  vec3 seen = (place - eye) * mat3(rightward, upward, ahead);
  return (0.5 + 0.5 * seen.xy / spread / mix(seen.z, 1.0, parallel)) * picture - corner;
}

// The way that a pixel looks, as the step that takes it 1 deeper.
vec3 rayAt(vec2 pixel) {
  vec2 off = offAxis(pixel) * (1.0 - parallel);
  return off.x * rightward + off.y * upward + ahead;
}

// The width of a pixel in metres.
float pixelAt(float depth) {
  return 2.0 * spread.y / picture.y * mix(depth, 1.0, parallel);
}

float depthOf(float stored) {
  float near = clipping.x, far = clipping.y;
  if (parallel > 0.0) return mix(near, far, stored);
  return near * far / (near + (1.0 - stored) * (far - near));
}

float storedDepth(float depth) {
  float near = clipping.x, far = clipping.y;
  return (depth - near) / (far - near) * (parallel > 0.0 ? 1.0 : far / depth);
}

// A tile of noise from paint.py, with a mean of 0 and a spread of 1.
vec4 signedAt(sampler2D tile, vec2 at, float level) {
  return (textureLod(tile, at, level) - 0.5) * (255.0 / 40.0);
}

// The nth of `count` points that cover the unit disc evenly, turned and shifted by `chance`.
vec2 inDisc(float n, float count, vec2 chance) {
  float angle = 2.39996 * n + 6.28319 * chance.x;
  return sqrt((n + chance.y) / count) * vec2(cos(angle), sin(angle));
}

vec2 chanceAt(vec2 pixel) {
  pixel = mod(floor(corner + pixel), 1024.0);
  return fract(pixel * mat2(0.7548777, 0.5698403, 0.4142136, 0.7320508));
}
