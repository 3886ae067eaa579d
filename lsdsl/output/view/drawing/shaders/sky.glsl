// The sky and what stands on the horizon, in the colours that the picture shows.

uniform sampler2D noise;
uniform vec3 sun, zenith, haze, groundColor;
uniform float clouds;
uniform vec2 skyShift;
uniform vec2 horizon;  // its distance, and the height of its hills as a slope

vec3 clearSky(vec3 way) {
  vec3 color = mix(zenith, haze, exp(-4.0 * max(way.y, 0.0)));
  float glare = pow(0.5 + 0.5 * dot(way, sun), 3.0) + 0.5 * clouds * clouds;
  return mix(color, vec3(1.0, 0.98, 0.95), min(0.85 * glare, 1.0));
}

// The place on the clouds' floor that a way leads to. It is a dome, so they end at the horizon.
vec2 overhead(vec3 way) {
  return (0.1 + 0.06 * skyShift.x) * way.xz / (max(way.y, 0.0) + 0.13);
}

// Above 0 in a cloud. The sun stays out until they cover about half the sky.
float cloudAt(vec2 at) {
  float spread = -1.6 + 3.0 * clouds + 4.5 * max(clouds - 0.55, 0.0);
  return signedAt(noise, at + skyShift, 0.0).x + spread;
}

// Rounded lumps with creases between them, at two sizes.
float billows(vec2 at) {
  float large = signedAt(noise, at, 0.0).x, small = signedAt(noise, 3.0 * at, 0.0).y;
  return 0.5 - 0.45 * abs(large) - 0.2 * abs(small);
}

vec3 withStreaks(vec3 color, vec3 way) {
  vec2 at = vec2(0.25 * (way.x + 0.7 * way.z), 1.5 * way.y + 0.25 * (way.x - way.z));
  float streaks = signedAt(noise, at + skyShift, 0.0).y + 3.0 * skyShift.y - 1.8;
  return mix(color, vec3(0.95), 0.2 * smoothstep(-0.3, 2.8, streaks) * min(8.0 * clouds, 1.0));
}

// Heaps with flat, grey floors and white tops, as slices from the top down.
vec3 withClouds(vec3 color, vec3 way, float bearing, float chance) {
  vec2 at = overhead(way);
  if (cloudAt(1.05 * at) < -1.2) return color;  // far from any
  vec2 face = vec2(5.0 * bearing, way.y + 0.25 * log(max(way.y, 0.0) + 0.25));
  float lumps = billows(face);
  float sunward = lumps - billows(face + 0.004 * normalize(vec2(dot(sun, rightward), sun.y)));
  vec3 white = mix(vec3(1.0, 0.99, 0.97), haze, 0.08), grey = mix(zenith, vec3(0.78, 0.8, 0.79), 0.72);
  float clear = smoothstep(-0.02, 0.14, way.y) * min(8.0 * clouds, 1.0);
  float slices = 1.0 + 2.0 * samples;
  for (float n = slices; n > 0.0; n--) {
    float height = (n - 0.35 - 0.3 * chance) / slices;
    float depth = cloudAt(at * (1.0 + 0.15 * height)) + (0.4 + 0.5 * height) * lumps;
    float light = 0.85 + 0.9 * height - 0.7 * tanh(depth);
    light += sunward * (0.3 + height) * exp(-abs(depth));
    float cover = 1.0 - exp(-11.0 / slices * max(depth - 1.1 * height * height, 0.0));
    color = mix(color, mix(grey, white, clamp(light, 0.0, 1.0)), cover * clear);
  }
  return color;
}

// How far a hillside stands out: sharp spurs between gullies, at two sizes.
float spurs(vec2 at) {
  return -abs(signedAt(noise, at, 0.0).z) - 0.3 * abs(signedAt(noise, 3.0 * at, 0.0).z);
}

// Four ridges, of which the nearest hides the rest. The sun picks out its spurs, and dark scrub
// grows in its gullies.
vec3 withHills(vec3 color, vec3 way, float bearing, float pixel) {
  float ridge = 0.0, below = 0.0, deepest = 0.0;
  for (float n = 0.0; n < 4.0; n++) {
    vec4 shape = signedAt(noise, vec2(bearing * (2.0 + n), 0.4 * n) + skyShift, 0.0);
    float rise = 1.0 + (0.35 + 0.08 * n) * shape.z + 0.09 * shape.y + 0.012 * shape.w;
    float top = horizon.y * exp(-0.33 * n) * rise;
    if (top > way.y) ridge = n, below = top - way.y;
    deepest = max(deepest, top - way.y);
  }
  if (deepest <= 0.0) return color;
  vec2 at = vec2(bearing * 12.0, 2.2 * way.y + 0.8 * below) + skyShift + 0.3 * ridge;
  float spur = spurs(at), side = sign(dot(sun, rightward));
  float sunward = spur - spurs(at + vec2(0.005 * side, 0.002));
  vec4 scrub = signedAt(noise, vec2(bearing * 31.0, way.y * 11.0), 0.0);
  float bare = smoothstep(-0.7, 0.7, 0.6 * scrub.x + 0.7 * scrub.w + 1.2 * spur + 0.8);
  vec3 land = mix(vec3(0.17, 0.22, 0.15), 0.55 * groundColor + vec3(0.13, 0.13, 0.1), bare);
  land *= mix(vec3(0.55, 0.62, 0.75), vec3(1.3), smoothstep(-0.22, 0.18, sunward));
  float clear = 0.27 + 0.125 * ridge - 1.3 * min(below, 0.05);
  return mix(color, mix(mix(haze, zenith, 0.4), land, clear), min(deepest / pixel, 1.0));
}

// The sea begins at a round shore, in surf and shallows.
vec3 withSea(vec3 color, vec3 from, vec3 way, float pixel) {
  vec2 at = from.xz + way.xz * from.y / max(-way.y, 1e-5);
  float offshore = length(at) / horizon.x - 1.0;
  vec4 swell = signedAt(noise, at / (3.0 * horizon.x), log2(1.0 + offshore));
  vec4 ripples = signedAt(noise, vec2(atan(at.x, at.y), 0.35 * log(offshore + 0.3)) * 2.5465, 0.0);
  float shallow = exp(-0.45 * offshore + 0.2 * swell.x);
  vec3 sea = mix(vec3(0.2, 0.38, 0.52), vec3(0.44, 0.66, 0.64), shallow);
  float surf = 0.6 * swell.y + 0.7 * ripples.w + 3.2 * exp(-4.0 * offshore) - 0.3 * offshore;
  sea = mix(sea * (1.0 + 0.04 * swell.w + 0.05 * ripples.w), vec3(0.9), smoothstep(0.4, 2.6, surf));
  sea = mix(sea, haze, 0.3 * exp(300.0 * min(way.y, 0.0)));
  return mix(color, sea, smoothstep(-pixel, pixel, -way.y));
}

// The share of the sun that the clouds leave on the ground, away from the plant.
float betweenClouds(vec2 at) {
  float cloud = signedAt(noise, at / (2.5 * horizon.x) + skyShift, 0.0).x + mix(-1.9, 2.0, clouds);
  return 1.0 - 0.6 * smoothstep(-0.4, 0.7, cloud) * smoothstep(0.08, 0.2, length(at) / horizon.x);
}

// `pixel` is the angle that a pixel spans.
vec3 skyAlong(vec3 from, vec3 way, float pixel, float chance) {
  float bearing = atan(way.x, -way.z) / 6.28319;
  vec3 color = withClouds(withStreaks(clearSky(way), way), way, bearing, chance);
  if (horizon.y > 0.0 && way.y < 2.5 * horizon.y) color = withHills(color, way, bearing, pixel);
#ifdef LITTER
  color = mix(color, vec3(1.0), 0.45);  // a picture that is exposed for shade bleaches the sky
#endif
#ifdef SEA
  color = withSea(color, from, way, pixel);
#endif
  return color;
}
