// Joins what is in focus to what is not. Outdoors, it adds what a camera does to a photograph.

#include "view.glsl"

uniform sampler2D sharp, soft;
uniform sampler2D blurred;  // from lens.frag
uniform float blur;

vec4 beside(sampler2D image, vec2 aside) {
  ivec2 pixel = clamp(ivec2(gl_FragCoord.xy + aside), ivec2(0), textureSize(image, 0) - 1);
  return texelFetch(image, pixel, 0);
}

// Squared, as light adds up: a bright sky eats into the twigs before it.
vec3 joined(vec4 front, vec3 back) {
  return front.rgb * front.rgb / max(front.a, 1e-3) + back * back * (1.0 - front.a);
}

vec3 photographed() {
  vec4 front = beside(sharp, vec2(0.0)), back = beside(blurred, vec2(0.0));
  vec2 chance = chanceAt(gl_FragCoord.xy);
  float count = samples > 1.0 ? 8.0 : 0.0, unit = min(picture.x, picture.y) / 1000.0;
  vec4 smoothed = vec4(back.rgb, 1.0);
  vec3 halo = vec3(0.0);
  for (float n = 0.0; n < count; n++) {
    // The lens's few taps leave a grain in a wide blur, which its neighbours even out.
    vec2 way = inDisc(n, count, chance);
    vec4 other = beside(blurred, 0.2 * blur * back.a * way);
    smoothed += vec4(other.rgb, 1.0) * step(abs(other.a - back.a), 0.1) * step(1e-3, other.g);
    // Glass scatters a little of the brightest light over what is next to it.
    way *= min(5.0 * unit, 20.0) * length(way);
    vec3 near = joined(beside(sharp, way), beside(blurred, way).rgb);
    halo += near * smoothstep(0.15, 0.9, near.g) / count;
  }
  vec3 light = joined(front, smoothed.rgb / smoothed.a);
  light += vec3(0.13, 0.115, 0.1) * max(halo - light, 0.0);

  vec2 pixel = corner + gl_FragCoord.xy, off = 2.0 * pixel / picture - 1.0;
  float grain = fract(43758.5 * sin(dot(mod(pixel, 512.0), vec2(0.129898, 0.78233)))) - 0.5;
  return sqrt(light * (1.0 - 0.1 * dot(off, off) * (1.0 - light))) + 0.014 * grain;
}

void main() {
#ifdef SKY
  gl_FragData[0] = vec4(photographed(), 1.0);
#else
  gl_FragData[0] = beside(sharp, vec2(0.0)) + beside(soft, vec2(0.0));
#endif
}
