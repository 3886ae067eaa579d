// Blurs the layer of light.frag that is out of focus. Its alpha is then the radius of that blur.

#include "view.glsl"

uniform sampler2D soft;
uniform sampler2D unfocused;  // how far the soft layer is out of focus, from 0 to 1
uniform float blur;           // the radius in pixels of what is infinitely far

// A pixel of the soft layer, as much as its blur spreads it this far. Squared, as light adds up.
// What shows as nearly white was far brighter, and so spreads into a disc.
// Nothing spreads over this pixel farther than its `own` blur, or its outline would stay sharp.
vec4 spreadFrom(vec2 aside, float own) {
  ivec2 pixel = clamp(ivec2(gl_FragCoord.xy + aside), ivec2(0), textureSize(soft, 0) - 1);
  vec4 color = texelFetch(soft, pixel, 0);
  vec3 light = pow(color.rgb / max(color.a, 1e-3), vec3(2.0));
  float radius = min(blur * texelFetch(unfocused, pixel, 0).r, own) + 0.5;
  float share = clamp(radius - length(aside), 0.0, 1.0) / (radius * radius);
  return share * color.a / (1.25 - min(dot(light, vec3(0.3, 0.4, 0.3)), 1.0)) * vec4(light, 1.0);
}

void main() {
  float astray = texelFetch(unfocused, ivec2(gl_FragCoord.xy), 0).r, radius = blur * astray;
  float count = radius > 0.3 ? min(6.0 + 2.0 * radius * radius, 7.0 * samples * samples) : 0.0;
  vec2 chance = chanceAt(gl_FragCoord.xy);
  vec4 sum = spreadFrom(vec2(0.0), radius);
  for (float n = 0.0; n < count; n++) sum += spreadFrom(radius * inDisc(n, count, chance), radius);
  gl_FragData[0] = vec4(sqrt(sum.rgb / max(sum.a, 1e-9)), astray);
}
