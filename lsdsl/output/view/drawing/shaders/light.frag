// Lights the samples of one pixel, and puts the background behind them.
// It writes two layers with premultiplied alpha: what is in focus, and what the lens may blur;
// and then how far out of focus the second is.

#include "view.glsl"
#include "sky.glsl"
#include "shade.glsl"
#include "reflect.glsl"

uniform sampler2D normals;  // and translucency
uniform float blur;         // the radius in pixels of what is infinitely far
uniform vec2 fading;        // the distances from the plant between which the ground fades out

// Where dead leaves lie, trees overhead dapple the sun. The plant stands in a gap between them.
float underTrees(vec3 below) {
  float gap = 1.5 * exp(-dot(below, below) / (plantSize * plantSize));
  return mix(0.15, 1.0, smoothstep(-0.3, 0.5, signedAt(noise, below.xz / 9.0, 0.0).y + gap));
}

// Near woods, trees that are out of sight throw a few shadows, well away from the plant.
float besideTrees(vec3 below) {
  vec4 crowns = signedAt(noise, below.xz / (40.0 + 9.0 * plantSize) + skyShift, 0.0);
  float gap = 4.0 * exp(-0.5 * dot(below, below) / (plantSize * plantSize + 4.0));
  return mix(1.0, 0.12, smoothstep(0.3, 0.8, crowns.x + 0.35 * crowns.w - gap));
}

// The share of the sun that the surroundings leave to all of a pixel's samples.
float sunPastSurroundings(float depth) {
  if (depth > 0.99 * clipping.y) return 1.0;
  vec3 place = placeAt(gl_FragCoord.xy, depth);
  float share = depth > inFocus.y ? betweenClouds(place.xz) : 1.0;
  // A pattern of shade would fall in streaks down the flat crowns of the woods.
  float aloft = smoothstep(0.6, 1.8, place.y) * step(plantSize + 12.0, length(place.xz));
#ifdef LITTER
  share *= mix(underTrees(place - sun * place.y / max(sun.y, 0.1)), 0.7, aloft);
#elif defined(WOODS)
  share *= mix(besideTrees(place - sun * place.y / max(sun.y, 0.1)), 1.0, aloft);
#endif
  // A level ground is lit as if it rose and fell.
  float swell = signedAt(noise, place.xz / (14.0 * plantSize) + skyShift, 0.0).x;
  return share * (1.0 + 0.16 * swell * (1.0 - smoothstep(0.02, 0.08, place.y / plantSize)));
}

// Outdoors, a camera's S-curve, which reaches white at some 13 times the light of a mid-grey.
// In a studio, colours stay as they are until they near white.
vec3 toned(vec3 light) {
#ifdef SKY
  vec3 steeper = pow(light, vec3(1.29));
  return min(1.24 * steeper / (steeper + 0.69), 1.0);
#else
  return min(light, 0.55) + 0.45 * (1.0 - exp(-max(light - 0.55, 0.0) / 0.45));
#endif
}

// Like film: highlights roll off toward white. Some of that is done with their hue kept.
vec3 developed(vec3 light) {
#ifdef SKY
  // A camera sees no pure green.
  light.rb += vec2(0.13, 0.06) * max(light.g - max(light.r, light.b), 0.0);
#endif
  return mix(toned(light), light * toned(vec3(peak(light))) / peak(light), 0.52);
}

// Samples add up before they are developed, so that a glint finer than a pixel still sparkles.
vec4 layer(vec4 sum) {
  vec3 light = sum.rgb / max(sum.a, 1e-6);
#ifdef SUNLIT
  light = developed(light);
#endif
  return vec4(toShown(light), 1.0) * sum.a / (samples * samples);
}

void main() {
  int side = int(samples);
  ivec2 first = ivec2(gl_FragCoord.xy) * side;
  int count = 0;
  for (int n = 0; n < side * side; n++)
    if (texelFetch(depths, first + ivec2(n % side, n / side), 0).r < 1.0) count = side * side;

  vec2 chance = samples > 1.0 ? chanceAt(gl_FragCoord.xy) : vec2(0.1, 0.6);
  float sunShare = 1.0;
#if defined(SKY) && !defined(SEA)
  sunShare = sunPastSurroundings(depthOf(texelFetch(depths, first + side / 2, 0).r));
#endif
  vec4 sharp = vec4(0.0), soft = vec4(0.0);
#ifdef LITTER
  vec3 air = vec3(0.62, 0.68, 0.42);  // under trees it is green, and thick with dust
  float clearness = 110.0;
#else
  vec3 air = toLinear(mix(haze, zenith, 0.4));
  float clearness = 1000.0;  // metres
#endif
  float unfocused = 0.0;
  for (int n = 0; n < count; n++) {
    ivec2 texel = first + ivec2(n % side, n / side);
    vec2 pixel = (vec2(texel) + 0.5) / samples;
    float stored = texelFetch(depths, texel, 0).r, depth = depthOf(stored);
    vec3 place = placeAt(pixel, depth);
    vec4 surface = texelFetch(colors, texel, 0), facing = texelFetch(normals, texel, 0);
    vec3 normal = normalize(2.0 * facing.xyz - 1.0);
#if defined(SUNLIT)
    Surface it = Surface(place, toLinear(surface.rgb), normal, surface.a, facing.a);
#if defined(SKY) && !defined(QUICK)
    if (it.gloss < 0.99) weather(it);
#endif
    Exposure gets = exposureOf(it, pixel, depth, float(n), chance);
#ifdef SKY
    it.albedo = ripened(it, gets);
#endif
    gets.sun *= sunShare;
    gets.veiled *= sunShare;
    vec3 light = min(lit(it, gets, -normalize(rayAt(pixel)), float(n)), 5.0);
#elif defined(FACE_LIT)
    vec3 light = toLinear(surface.rgb * (0.62 + 0.38 * abs(dot(normal, ahead))));
#else
    vec3 light = toLinear(surface.rgb);
#endif
#ifdef SKY
    light = mix(light, air, 0.24 - 0.24 * exp(-max(depth - inFocus.y, 0.0) / clearness));
#endif
    float shown = stored < 1.0 && place.y > lowest - 1e-3 * depth ? 1.0 : 0.0;
    shown *= 1.0 - smoothstep(fading.x, fading.y, length(place.xz));
    float astray = clamp(max(1.0 - inFocus.y / depth, inFocus.x / depth - 1.0), 0.0, 1.0);
    // Samples change layer one by one, so that a hair fades out of focus.
    if (astray * blur < 2.0 * (float(n) + 0.5) / float(count)) astray = 0.0;
    if (astray > 0.0) soft += shown * vec4(light, 1.0);
    else sharp += shown * vec4(light, 1.0);
    unfocused += shown * astray / (samples * samples);
  }

  sharp = layer(sharp);
  soft = layer(soft);
  float empty = 1.0 - sharp.a - soft.a;
#ifdef SKY
  vec3 sky = vec3(0.0);
  if (empty > 1e-3) sky = skyAlong(eye, normalize(rayAt(gl_FragCoord.xy)), pixelAt(1.0), chance.y);
  // Squared, as light adds up.
  vec3 both = soft.rgb * soft.rgb / max(soft.a, 1e-3) + sky * sky * max(empty, 0.0);
  soft = vec4(sqrt(both * max(1.0 - sharp.a, 0.0)) + (chance.x - 0.5) / 255.0, 1.0 - sharp.a);
#else
  soft += background * background.a * empty;
#endif
  gl_FragData[0] = sharp;
  gl_FragData[1] = soft;
  gl_FragData[2] = vec4((unfocused + empty) / max(1.0 - sharp.a, 1e-3));
}
