// The ground, as a surface that each sample's ray meets. It writes what surface.frag writes.

#include "view.glsl"

uniform sampler2D grain;    // height, its two slopes, and patches
uniform vec3 groundColor;
uniform vec4 groundGrain;   // the finest tile's width, contrast, bump and gloss
uniform vec3 groundPatches;
uniform float groundRadius;
uniform vec3 land;          // how far from the eye it is level, its steepest slope, and a phase

// The depth at which a pixel sees the ground, or the farthest depth. It rises as in land.py.
float groundDepth(vec2 pixel) {
  vec3 ray = rayAt(pixel);
  float above = placeAt(pixel, 0.0).y, bearing = atan(ray.x, ray.z + 1e-9) + land.z;
  float slope = land.y * (0.5 + 0.38 * sin(7.0 * bearing) + 0.12 * sin(19.0 * bearing));
  float toLevel = above / max(-ray.y, 1e-9);
  float toSlope = (above + slope * land.x) / max(slope * length(ray.xz) - ray.y, 1e-9);
  return min(min(toLevel, toSlope), clipping.y);
}

void main() {
  vec2 pixel = gl_FragCoord.xy / samples;
  float depth = groundDepth(pixel);
  vec2 at = placeAt(pixel, depth).xz;
  if (depth >= clipping.y || depth <= clipping.x || length(at) > groundRadius) discard;

  // The grain is filtered for a sample's width and not its length, or it would blur with distance.
  float tile = groundGrain.x;
  float level = log2(pixelAt(depth) / samples / tile * 256.0) + 0.7;
  vec4 fine = signedAt(grain, at / tile, level);
  vec4 middling = signedAt(grain, at / (7.0 * tile), level - log2(7.0));
  vec4 coarse = signedAt(grain, at / (53.0 * tile), level - log2(53.0));

  vec3 relief = fine.xyz + 0.6 * middling.xyz + 0.3 * coarse.xyz;
  float patches = 0.6 * middling.w + 0.8 * coarse.w;
  vec3 color = groundColor * exp(groundPatches * patches + groundGrain.y * relief.x);
  vec3 normal = normalize(vec3(-groundGrain.z * relief.y, 1.0, -groundGrain.z * relief.z));
  gl_FragData[0] = vec4(color, groundGrain.w);
  gl_FragData[1] = vec4(0.5 + 0.5 * normal + (chanceAt(gl_FragCoord.xy).x - 0.5) / 255.0, 0.0);
  gl_FragDepth = storedDepth(1.0003 * depth);  // just under whatever lies on it
}
