// Places one vertex of one instance, in metres with Y up.

//VTK::CustomUniforms::Dec
in vec3 normalMC;
in vec2 tcoord;
in vec4 glyphColor;
in mat3 glyphNormalMatrix;
uniform sampler2D vertexColors;

out vec3 place;
out vec3 facing;
out vec3 tint;
out vec2 uv;
flat out int copy;
flat out vec3 traits;  // from -1 to 1: how light, how yellow and how glossy

void main() {
  place = (toSpace * GCMCMatrix * vertexMC).xyz;
  facing = normalize(mat3(toSpace) * normalize(glyphNormalMatrix * normalMC));
#ifdef TUBES
  // Tubes swell by what the thinnest one lacks to stay in sight: a fraction of a pixel.
  place += facing * max(leastRadius * abs((toClip * vec4(place, 1.0)).w) - thinnest, 0.0);
#endif
  gl_Position = toClip * vec4(place, 1.0);
  copy = gl_InstanceID;
  tint = glyphColor.rgb;
  // No two organs are alike. Their traits follow their bearing, so that they hold still in a film.
  vec3 bearing = normalize(glyphNormalMatrix[0]) + 0.7 * normalize(glyphNormalMatrix[1]);
  traits = variety * sin(mat3(7, -5, 3, 4, 9, -6, -8, 3, 7) * bearing);
#ifdef COLORED
  int width = textureSize(vertexColors, 0).x;
  tint *= texelFetch(vertexColors, ivec2(gl_VertexID % width, gl_VertexID / width), 0).rgb;
#endif
#if defined(TEXTURED) || defined(RELIEF)
  uv = tcoord;
#else
  uv = vec2(0.0);
#endif
}
