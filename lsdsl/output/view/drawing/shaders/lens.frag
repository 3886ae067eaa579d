// Joins the layers of light.frag, and blurs the one that is out of focus.

#include "view.glsl"

uniform sampler2D sharp, soft;
uniform sampler2D unfocused;  // how far the soft layer is out of focus, from 0 to 1
uniform float blur;           // the radius in pixels of what is infinitely far
uniform float lensFlaws;      // 1 for a photograph's sharpening, grain and dark corners, else 0

// A pixel of the soft layer, as much as its blur spreads it this far. Squared, as light adds up.
vec4 spreadFrom(vec2 aside) {
  ivec2 pixel = clamp(ivec2(gl_FragCoord.xy + aside), ivec2(0), textureSize(soft, 0) - 1);
  vec4 color = texelFetch(soft, pixel, 0);
  float radius = blur * texelFetch(unfocused, pixel, 0).r + 0.5;
  float share = clamp(radius - length(aside), 0.0, 1.0) / (radius * radius);
  return share * vec4(color.rgb * color.rgb / max(color.a, 1e-3), color.a);
}

vec4 sharpAt(ivec2 pixel) {
  return texelFetch(sharp, clamp(pixel, ivec2(0), textureSize(sharp, 0) - 1), 0);
}

void main() {
  ivec2 here = ivec2(gl_FragCoord.xy), right = ivec2(1, 0), up = ivec2(0, 1);
  vec4 front = sharpAt(here), back = texelFetch(soft, here, 0);
  float radius = blur * texelFetch(unfocused, here, 0).r;
  float count = radius > 0.3 ? min(6.0 + 3.0 * radius * radius, 10.0 * samples * samples) : 0.0;
  vec2 chance = chanceAt(gl_FragCoord.xy);
  vec4 sum = spreadFrom(vec2(0.0));
  for (float n = 0.0; n < count; n++) sum += spreadFrom(radius * inDisc(n, count, chance));
  if (count > 0.0 && sum.a > 0.0) back = vec4(sqrt(sum.rgb / sum.a), 1.0) * (1.0 - front.a);
  vec4 color = front + back;

  vec4 beside = sharpAt(here + right) + sharpAt(here - right);
  beside += sharpAt(here + up) + sharpAt(here - up);
  color.rgb -= 0.04 * lensFlaws * (beside.rgb - beside.a * color.rgb);
  vec2 pixel = corner + gl_FragCoord.xy, off = 2.0 * pixel / picture - 1.0;
  float grain = fract(43758.5 * sin(dot(mod(pixel, 512.0), vec2(0.129898, 0.78233)))) - 0.5;
  color.rgb += lensFlaws * (0.014 * grain - 0.04 * dot(off, off) * color.rgb);
  gl_FragData[0] = color;
}
