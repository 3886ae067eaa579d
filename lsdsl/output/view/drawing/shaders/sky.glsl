// The sky and what stands on the horizon, in the colours that the picture shows.

uniform sampler2D noise;
uniform vec3 sun, zenith, haze, groundColor;
uniform float clouds;
uniform vec2 skyShift;
uniform vec2 horizon;  // its distance, and the height of its hills as a slope

vec3 clearSky(vec3 way) {
  vec3 color = mix(zenith, haze, exp(-4.6 * max(way.y, 0.0)));
  float glare = pow(0.5 + 0.5 * dot(way, sun), 3.0) + 0.5 * clouds * clouds;
  return mix(color, vec3(1.0, 0.98, 0.95), min(0.85 * glare, 1.0));
}

float cloudAt(vec2 at) {
  return signedAt(noise, at, 0.0).x + 0.28 * signedAt(noise, 4.7 * at, 0.0).y;
}

vec3 withClouds(vec3 color, vec3 way) {
  // A dome rather than a ceiling, so that clouds near the horizon keep some height.
  vec2 at = (0.09 + 0.08 * skyShift.x) * way.xz / (max(way.y, 0.0) + 0.2) + skyShift;
  // High streaks first. The sun stays out until the lower clouds cover about half the sky.
  vec2 high = vec2(0.25 * (way.x + 0.7 * way.z), 1.5 * way.y + 0.25 * (way.x - way.z));
  float streaks = signedAt(noise, high + skyShift, 0.0).y + 3.0 * skyShift.y - 1.8;
  color = mix(color, vec3(0.95), 0.22 * smoothstep(-0.3, 2.5, streaks) * min(8.0 * clouds, 1.0));
  float spread = -1.45 + 3.0 * clouds + 3.5 * max(clouds - 0.55, 0.0);
  float density = cloudAt(at) + spread;
  float above = cloudAt(at - 0.01 * normalize(way.xz + 1e-6)) + spread;
  float shaded = clamp(0.2 + 0.3 * (above - density) + 0.2 * above, 0.0, 1.0);
  vec3 cloud = mix(mix(vec3(1.0), haze, 0.2), mix(zenith, vec3(0.7), 0.75), shaded);
  float cover = smoothstep(-0.15, 0.9, density) * smoothstep(-0.01, 0.09, way.y);
  return mix(color, cloud, cover * min(8.0 * clouds, 0.95));
}

// Three ridges, the nearest last. Each has gullies that the sun picks out, and dark scrub.
vec3 withHills(vec3 color, vec3 way, float bearing, float pixel) {
  for (float ridge = 0.0; ridge < 3.0; ridge++) {
    vec4 shape = signedAt(noise, vec2(bearing * (2.0 + ridge), 0.4 * ridge) + skyShift, 0.0);
    float rise = 1.0 + (0.4 + 0.15 * ridge) * shape.z + 0.09 * shape.y;
    float top = horizon.y * exp(-0.6 * ridge) * rise;
    vec2 at = vec2(bearing * 9.0 + 0.6 * way.y * shape.x, way.y * (2.0 + ridge)) + skyShift;
    vec4 slopes = signedAt(noise, at + 0.3 * ridge, 0.0);
    float sunward = slopes.x - signedAt(noise, at + 0.3 * ridge + vec2(0.012, 0.004), 0.0).x;
    float scrub = signedAt(noise, vec2(bearing * 23.0, way.y * 6.0), 0.0).w;
    vec3 land = mix(vec3(0.17, 0.23, 0.17), 0.5 * groundColor + vec3(0.22, 0.21, 0.17),
                    smoothstep(-2.6, 2.6, 0.5 * slopes.y + 2.0 * sunward + 0.6 * scrub));
    float clear = 0.26 + 0.21 * ridge + 1.5 * max(way.y, 0.0);
    vec3 hill = mix(mix(haze, zenith, 0.3), land, clear);
    color = mix(color, hill, smoothstep(-pixel, pixel, top - way.y));
  }
  return color;
}

// The sea begins at a round shore, in surf and shallows.
vec3 withSea(vec3 color, vec3 from, vec3 way, float pixel) {
  vec2 at = from.xz + way.xz * from.y / max(-way.y, 1e-5);
  float offshore = length(at) / horizon.x - 1.0;
  vec4 swell = signedAt(noise, at / (3.0 * horizon.x), log2(1.0 + offshore));
  vec4 ripples = signedAt(noise, vec2(atan(at.x, at.y), 0.35 * log(offshore + 0.3)) * 2.5465, 0.0);
  float shallow = exp(-0.45 * offshore + 0.2 * swell.x);
  vec3 sea = mix(vec3(0.17, 0.36, 0.5), vec3(0.42, 0.64, 0.62), shallow);
  float surf = 0.6 * swell.y + 0.45 * ripples.w + 2.6 * exp(-6.0 * offshore) - 0.3 * offshore;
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
vec3 skyAlong(vec3 from, vec3 way, float pixel) {
  vec3 color = withClouds(clearSky(way), way);
  if (horizon.y > 0.0) color = withHills(color, way, atan(way.x, -way.z) / 6.28319, pixel);
#ifdef SEA
  color = withSea(color, from, way, pixel);
#endif
  return color;
}
