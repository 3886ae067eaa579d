// How much of the sun and of the sky reaches a place. Each sample of a pixel takes its own few
// taps of a pattern, and the pixel's mean does the smoothing.

uniform sampler2D depths;     // as the camera sees them
uniform sampler2D sunDepths;  // in the sun's unit cube
uniform mat4 toSun;
uniform float sunCube;        // its side in metres
uniform float sunRadius;      // in radians
uniform sampler3D openness;
uniform mat4 toGrid;
uniform float gridCell;
uniform float reach;          // of anything that looks at other pixels, in pixels

// How far above a point of the sun's cube its shadow begins, some way aside. 0 if it is lit.
float shadowAbove(vec3 at, vec2 aside, vec2 slope) {
  ivec2 side = textureSize(sunDepths, 0);
  ivec2 texel = clamp(ivec2((at.xy + aside) * vec2(side)), ivec2(0), side - 1);
  float first = texelFetch(sunDepths, texel, 0).r;
  float own = at.z + min(dot(slope, aside), 0.0) - 1.5 / float(side.x);
  return first < 1.0 ? max(own - first, 0.0) : 0.0;
}

// A shadow is as soft as its cause is far: crisp at the foot of a stem, and blurred under a crown.
// The second share is of the sun that is only veiled, by something so close that light gets through.
vec2 sunAt(vec3 place, vec3 normal, float nth, vec2 chance) {
  float texel = 1.0 / float(textureSize(sunDepths, 0).x), count = samples * samples;
  vec3 at = (toSun * vec4(place + normal * (1.2 * texel * sunCube), 1.0)).xyz;
  vec3 facing = normalize(mat3(toSun) * normal);
  vec2 slope = facing.xy / max(-facing.z, 0.2);
  vec2 aside = inDisc(nth, count, chance) * (0.7 * sunRadius + texel);
  vec3 found = vec3(shadowAbove(at, vec2(0.0), slope), shadowAbove(at, aside, slope),
                    shadowAbove(at, -aside, slope));
  float height = dot(found, vec3(1.0)) / max(dot(sign(found), vec3(1.0)), 1.0);
  aside = inDisc(nth, count, chance.yx) * (height * sunRadius + 0.8 * texel);
  float hidden = 0.5 * (sign(shadowAbove(at, aside, slope)) + sign(shadowAbove(at, -aside, slope)));
  return vec2(1.0 - hidden, hidden * exp(-height * sunCube / (1.2 * gridCell)));
}

// The share of the sky that the plant as a whole leaves: in front of a surface, and behind it.
vec2 skyAt(vec3 place, vec3 normal) {
  vec3 at = (toGrid * vec4(place + normal * (0.9 * gridCell), 1.0)).xyz;
  vec4 cell = textureLod(openness, at, 0.0);
  float lean = 0.3 * dot(2.0 * cell.xyz - 1.0, normal);
  vec3 inside = min(at, 1.0 - at);
  float weight = smoothstep(0.0, 0.16, min(inside.x, inside.z));
  return mix(vec2(1.0), clamp(cell.w + vec2(lean, -lean), 0.0, 1.0), weight);
}

// Grass and stones are not in the sun's view, so their short shadows are found in the camera's.
float pastCover(vec3 place, vec3 toward, float depth, float nth) {
  float farthest = 0.45 * reach * pixelAt(depth), along = (nth + 1.0) / (samples * samples);
  vec3 at = place + toward * farthest * along;
  ivec2 texel = clamp(ivec2(pixelOf(at) * samples), ivec2(0), textureSize(depths, 0) - 1);
  float behind = (dot(at - eye, ahead) - depthOf(texelFetch(depths, texel, 0).r)) / farthest;
  return behind > 0.12 && behind < 1.5 ? 0.0 : 1.0;
}

// The share that close neighbours leave, as far as the camera sees them.
float contactAt(vec2 pixel, float depth, vec3 place, vec3 normal, float nth, vec2 chance) {
  float radius = reach * pixelAt(depth);
  ivec2 last = textureSize(depths, 0) - 1;
  float hidden = 0.0;
  vec2 way = inDisc(nth, samples * samples, chance);
  for (int tap = 0; tap < 4; tap++) {
    way = vec2(-way.y, way.x);
    vec2 aside = way * (tap % 2 == 0 ? reach * length(way) : 0.2 * reach);
    ivec2 texel = clamp(ivec2((pixel + aside) * samples), ivec2(0), last);
    vec3 other = placeAt((vec2(texel) + 0.5) / samples, depthOf(texelFetch(depths, texel, 0).r));
    float distance = length(other - place) + 1e-3 * radius;
    float rise = dot(other - place, normal) / distance;
    hidden += clamp(1.5 * rise - 0.2, 0.0, 1.0) * clamp(1.6 - 0.6 * distance / radius, 0.0, 1.0);
  }
  return 1.0 - hidden / 4.0;
}
