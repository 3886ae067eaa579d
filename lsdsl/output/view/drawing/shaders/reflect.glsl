// The light that a surface sends to the eye. It needs view.glsl, sky.glsl and shade.glsl.

uniform sampler2D colors;  // and gloss, which only water has above 0.99
uniform vec3 sunlight, skylight, groundlight;
uniform vec4 background;
uniform vec2 inFocus;      // between these depths
uniform float plantSize;
uniform float lowest;      // the height under which the ground hides everything

struct Surface {
  vec3 place, albedo, normal;
  float gloss, translucency;
};

// The shares of the light that reach a surface.
struct Exposure {
  float sun, veiled;  // directly, and through a close neighbour
  float front, back;  // of the sky on either side, past the plant as a whole
  float contact;      // past its close neighbours
  float open;         // of the sky in front, past both
};

vec3 toLinear(vec3 shown) { return pow(shown, vec3(2.2)); }
vec3 toShown(vec3 light) { return pow(light, vec3(1.0 / 2.2)); }
float peak(vec3 color) { return max(max(color.r, color.g), max(color.b, 1e-4)); }

float greenness(vec3 color) {
  return clamp(4.0 * (color.g - max(color.r, color.b)) / peak(color), 0.0, 1.0);
}

vec3 ambient(vec3 normal) {
  return mix(groundlight, skylight, 0.55 + 0.45 * normal.y);
}

// The sun's highlight on a rough surface (GGX), for a sunlight of 1.
float highlight(vec3 normal, vec3 toEye, float gloss) {
  vec3 halfway = normalize(toEye + sun);
  float width = pow(max(1.0 - gloss, 0.12), 4.0), aligned = max(dot(normal, halfway), 0.0);
  float spot = aligned * aligned * (width - 1.0) + 1.0, steep = max(dot(sun, halfway), 0.25);
  float fresnel = 0.04 + min(2.0 * gloss * gloss, 0.96) * pow(1.0 - steep, 5.0);
  return fresnel * width / (spot * spot) * 0.25 / (steep * steep) * min(4.0 * gloss, 1.0);
}

// What water mirrors: the plant, roughly lit, if the way leads behind a part that the camera sees.
vec3 inWater(vec3 place, vec3 way, float nth) {
  vec3 color = toLinear(background.rgb);
#ifdef SKY
  float cloud = smoothstep(-0.3, 0.8, cloudAt(overhead(way)));
  color = 1.1 * toLinear(mix(clearSky(way), vec3(0.9), cloud));
#endif
#ifdef WOODS
  vec4 crowns = signedAt(noise, 0.8 * way.xz + 0.4 * way.y + skyShift, 0.0);
  // Seen from above, it mirrors trees that are out of sight, and else only the low, far ones.
  float tops = clamp(-1.5 * ahead.y, 0.04, 0.55);
  float gap = smoothstep(-0.04, 0.04, way.y / tops - 1.0 + 0.16 * crowns.x + 0.07 * crowns.w);
  color = mix(vec3(0.03, 0.045, 0.015) * exp(0.6 * crowns.y), color, gap);
#endif
  float farthest = max(inFocus.y - dot(place - eye, ahead), 0.3 * (inFocus.y - inFocus.x));
  for (float n = 12.0; n > 0.0; n--) {
    float along = (n - nth / (samples * samples)) / 12.0, stride = farthest * along / 6.0;
    vec3 at = place + way * farthest * along * along;
    float depth = dot(at - eye, ahead);
    ivec2 texel = clamp(ivec2(pixelOf(at) * samples), ivec2(0), textureSize(depths, 0) - 1);
    float behind = depth - depthOf(texelFetch(depths, texel, 0).r);
    bool met = behind > 0.0 && behind < 1.2 * stride && behind * way.y < 0.4 * at.y;
    if (met) color = 0.9 * toLinear(texelFetch(colors, texel, 0).rgb);
  }
  return color;
}

// Nothing outdoors is of one even colour, shape or gloss, or is free of specks.
void weather(inout Surface it) {
  vec2 at = it.place.xy + it.place.z * vec2(0.6, -0.5);
  at /= min(plantSize, 1.1 * picture.y * pixelAt(inFocus.y));
  vec4 broad = signedAt(noise, 0.55 * at, 0.0), fine = signedAt(noise, 2.1 * at.yx, 0.0);
  // Petals are the cleanest, and whatever is dull and solid is gritty as well.
  float rough = 1.0 - min(2.4 * it.translucency * sqrt(peak(it.albedo)), 0.8);
  float gritty = step(it.translucency, 0.01) * (1.0 - smoothstep(0.25, 0.6, it.gloss));
  it.albedo *= 1.0 + rough * (0.045 * broad.w + broad.y * vec3(0.08, 0.045, 0.025));
  it.albedo *= 1.0 + (0.06 * rough + 0.08 * gritty) * fine.w;
  float speck = smoothstep(2.1, 2.9, fine.w + 0.6 * broad.x);
  it.albedo = mix(it.albedo, peak(it.albedo) * vec3(0.6, 0.4, 0.18), 0.5 * speck);
  it.normal = normalize(it.normal + (0.07 * rough + 0.05 * gritty) * vec3(fine.w, broad.w, fine.y));
  it.gloss *= 0.94 + 0.05 * clamp(fine.y + broad.w, -3.0, 1.0);
}

Exposure exposureOf(Surface it, vec2 pixel, float depth, float nth, vec2 chance) {
  vec2 sunny = sunAt(it.place, dot(it.normal, sun) < 0.0 ? -it.normal : it.normal, nth, chance);
  float contact = contactAt(pixel, depth, it.place, it.normal, nth, chance);
  contact = mix(contact, 1.0, 0.4 * it.translucency * peak(it.albedo));  // petals let light by
  vec2 sky = pow(skyAt(it.place, it.normal), vec2(it.translucency > 0.0 ? 1.5 : 1.2));
  float open = sky.x * contact * contact;
#ifdef SKY
  float atTheFoot = exp(-abs(it.place.y) / (0.04 * plantSize));
  open *= 1.0 - 0.55 * (1.0 - abs(it.normal.y)) * atTheFoot;
#ifndef QUICK
  if (atTheFoot > 0.3) sunny.x *= pastCover(it.place, sun, depth, nth);
#endif
#endif
  return Exposure(sunny.x, sunny.y, sky.x, sky.y, contact, open);
}

// Leaves that grew in the open are yellower and lighter than those that grew in the shade.
vec3 ripened(Surface it, Exposure gets) {
  float leafy = greenness(it.albedo) * smoothstep(0.17, 0.24, it.translucency);
  return it.albedo * (1.0 + leafy * (gets.front + gets.back - 0.7) * vec3(0.24, 0.1, -0.04));
}

vec3 fromInFront(Surface it, Exposure gets) {
  float height = abs(it.place.y) / plantSize;
  float grounded = lowest > -plantSize ? 1.0 - smoothstep(0.0, 0.004, height) : 0.0;
  // What is hidden from the sky sees its neighbours instead, which are coloured like itself
  // unless it is the ground.
  vec3 neighbours = min(1.15 * it.albedo, 0.86 - 0.7 * grounded);
  vec3 bounced = gets.open / (1.0 - neighbours * (1.0 - gets.open));
  float direct = gets.sun * max(dot(it.normal, sun), 0.0);
  direct *= mix(gets.contact, 1.0, 0.75 - 0.55 * grounded);
  // It also spreads within a thin organ, past where that turns away from it.
  float edgeOn = 1.0 - min(abs(dot(it.normal, sun)), 1.0);
  direct += 0.45 * gets.sun * it.translucency * peak(it.albedo) * edgeOn * edgeOn;
  // Sunlight scatters on from organ to organ, and is greener the deeper it gets.
  float inside = (1.0 - gets.front) * gets.contact;
  vec3 near = (0.25 + 0.6 * it.translucency) * gets.front * inside + 0.5 * bounced * (1.0 - gets.contact);
  vec3 deep = mix(it.albedo / peak(it.albedo), vec3(0.8, 1.0, 0.45), 0.6) * inside;
  vec3 scattered = near * it.albedo * (1.0 - grounded) + 0.05 * sqrt(gets.front) * deep;
  scattered += 0.22 * it.translucency * gets.veiled * it.albedo * it.albedo / peak(it.albedo);
  return ambient(it.normal) * bounced + sunlight * (direct + scattered);
}

// Light that has come through a petal is deeper in colour, and a green leaf turns it yellower.
vec3 fromBehind(Surface it, Exposure gets, vec3 toEye) {
  vec3 hue = it.albedo / peak(it.albedo);
  float green = greenness(it.albedo);
  vec3 tint = mix(vec3(1.0), hue, 0.4 - 0.4 * green) * mix(vec3(1.0), vec3(1.75, 1.55, 0.55), green);
  float away = max(-dot(it.normal, sun), 0.0), open = gets.back * gets.contact;
  vec3 throughOne = vec3(1.3 * pow(away, 0.7)), throughTwo = (0.04 + 0.45 * it.albedo * away) * open;
  float glare = 1.0 + 1.2 * pow(max(-dot(toEye, sun), 0.0), 4.0);
  vec3 sunny = sunlight * glare * mix(throughTwo, throughOne, gets.sun);
  return it.translucency * tint * (sunny + 0.35 * ambient(-it.normal) * open);
}

vec3 lit(Surface it, Exposure gets, vec3 toEye, float nth) {
  vec3 mirrored = reflect(-toEye, it.normal);
  float grazing = pow(1.0 - clamp(dot(it.normal, toEye), 0.0, 1.0), 4.0);
  float sheen = min(2.0 * it.gloss, 1.0) * (0.04 + grazing * it.gloss * it.gloss * it.gloss);
  float skyward = smoothstep(it.gloss - 1.05, 1.05 - it.gloss, mirrored.y);
  vec3 around = mix(0.6 * groundlight, (skylight + 0.04 * sunlight) * (1.8 - mirrored.y), skyward);
  around *= mix(vec3(0.5, 0.62, 0.32), vec3(1.0), gets.front);  // among leaves, it mirrors leaves
#ifdef WATER
  if (it.gloss > 0.99) {
    around = inWater(it.place, vec3(mirrored.x, abs(mirrored.y), mirrored.z), nth);
    sheen = 0.14 + 0.86 * sheen;  // the real sky is far brighter than the picture shows it
  }
#endif
  float glint = gets.sun * max(dot(it.normal, sun), 0.0) * highlight(it.normal, toEye, it.gloss);
  vec3 diffuse = it.albedo * (fromInFront(it, gets) + fromBehind(it, gets, toEye));
  return mix(diffuse, around * gets.open, sheen) + sunlight * glint;
}
