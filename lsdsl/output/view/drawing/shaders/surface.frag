// Notes what one sample sees: its colour and gloss, its normal and translucency.
// Lighting waits for light.frag, so that it is paid for once however many leaves overlap.

//VTK::CustomUniforms::Dec
//VTK::Output::Dec
uniform sampler2D image;   // premultiplied by its alpha
uniform sampler2D relief;  // a normal map

in vec3 place;
in vec3 facing;
in vec3 tint;
in vec2 uv;
flat in int copy;
flat in vec3 traits;

// An edge that can be seen is cut cleanly. Where detail is finer than a pixel, the share of samples
// that it covers is kept, so far needles thin out but never vanish.
void cutOut(float alpha) {
  vec2 texels = fwidth(uv) * vec2(textureSize(image, 0));
  float blurred = clamp(max(texels.x, texels.y) - 1.0, 0.0, 1.0);
  blurred *= 1.0 - smoothstep(0.05, 0.25, fwidth(alpha));
  float dither = fract(dot(vec3(gl_FragCoord.xy, copy & 1023), vec3(0.754878, 0.56984, 0.618034)));
  if (alpha <= mix(0.42, 0.01 + 0.98 * dither, blurred)) discard;
}

// Meshes have no tangents, so the ways of u and v come from their change between samples.
vec3 embossed(vec3 normal, vec3 right, vec3 up) {
  vec3 first = cross(up, normal), second = cross(normal, right);
  float side = sign(dot(right, first));
  vec3 alongU = first * dFdx(uv.x) + second * dFdy(uv.x);
  vec3 alongV = first * dFdx(uv.y) + second * dFdy(uv.y);
  vec3 tilt = 2.0 * texture(relief, uv).xyz - 1.0;
#ifdef TUBES
  tilt.xy += 0.9 * (2.0 * textureLod(relief, uv * vec2(0.23, 0.11), 3.0).xy - 1.0);  // lumps
#endif
  vec3 across = tilt.x * alongU / max(length(alongU), 1e-20);
  across += tilt.y * alongV / max(length(alongV), 1e-20);
  return normalize(side * across + max(tilt.z, 0.1) * normal);
}

void main() {
  vec3 right = dFdx(place), up = dFdy(place);
  vec3 normal = normalize(facing), own = color;
  bool back = dot(normal, cross(right, up)) < 0.0;
#ifdef RELIEF
  normal = embossed(normal, right, up);
#endif
#ifdef TEXTURED
#ifdef WIRE
  vec4 texel = textureLod(image, uv, 20.0);  // its mean colour
#else
  vec4 texel = texture(image, uv);
#endif
  own *= texel.rgb / max(texel.a, 1e-3);
#if defined(TUBES) && defined(SUNLIT)
  // A far larger copy of a bark's image weathers it, and hides how it repeats.
  vec3 weathering = textureLod(image, uv * vec2(0.23, 0.11), 3.0).rgb;
  vec3 lighter = weathering / (textureLod(image, uv, 20.0).rgb + 0.01);
  own *= mix(vec3(1.0), clamp(lighter, 0.7, 1.3), 0.6);
  float lichen = 0.2 + 0.5 * smoothstep(1.0, 1.25, lighter.g);
  own = mix(own, dot(own, vec3(0.36)) * vec3(0.95, 1.03, 0.9), lichen * step(own.g, 1.05 * own.r));
#endif
#ifdef CUT_OUT
  cutOut(texel.a);
#endif
#endif
#ifdef COVER
  float grit = fract(43758.5 * sin(dot(floor(place * 450.0), vec3(0.129898, 0.78233, 0.37719))));
  own *= 0.86 + 0.28 * grit;
#endif
  vec3 shown = own * tint;
  // Unless they are told otherwise, leaves shine more than petals, and are pale and dull beneath.
  float green = clamp(12.0 * (shown.g - max(0.9 * shown.r, shown.b)), 0.0, 1.0);
  float shine = mix(gloss.x, gloss.y, green);
#ifndef TUBES
  float leafy = clamp(8.0 * (shown.g - max(shown.r, shown.b)), 0.0, 1.0);
  shown *= 1.0 + (0.03 + 0.06 * leafy) * traits.x + leafy * vec3(0.09, 0.03, -0.06) * traits.y;
  shine += 0.4 * shine * (1.0 - shine) * traits.z;
#endif
#ifdef THIN
  if (back) {
    normal = -normal;
    shine *= 1.0 - 0.4 * green;
#ifdef UNDERSIDE
    shown = mix(shown, underside * tint, 0.5);
#elif defined(SUNLIT)
    shown = mix(shown, shown.g * vec3(1.05, 1.2, 0.85), 0.3 * green);
#endif
  }
#endif
  float through = translucency;
#if defined(COVER) || defined(TUBES) && !defined(TEXTURED)
  through = max(through, 0.17 * green);  // grass and green stems let light in
#endif
#ifdef COVER
  shine *= smoothstep(0.15, 0.35, shown.g);  // shade that is painted on has no gloss
#endif
  gl_FragData[0] = vec4(shown, shine);
  gl_FragData[1] = vec4(0.5 + 0.5 * normal, through);
}
