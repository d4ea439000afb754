// Colours a surface, and draws outlines and contours on it. Compiled once for each combination
// of MAPPED, LOGARITHMIC, CONTOURS and VOXELS, since a software renderer pays for every branch.

in vec2 fields;
flat in vec4 paint;
flat in vec2 air;

uniform sampler2D colour_map;
uniform vec2 scale;   // position on the map = (value - x) * y
uniform vec2 contour; // number of the contour = (value - x) * y
uniform float contour_ink;
uniform vec2 outline; // half-width in pixels, darkness
uniform vec2 opacity; // of the surface, of its outline
uniform vec3 background;

#ifdef VOXELS
in vec3 in_box;
uniform vec3 is_periodic;       // 1 along an axis where the voxels repeat, else 0
uniform highp sampler3D voxels; // their places in the colour map
#endif

out vec4 result;

// How much of this pixel is covered by a line at `distance` units from it, in a quantity that
// changes as `quantity` does.
float line(float distance, float quantity, float half_width)
{
    float per_pixel = length(vec2(dFdx(quantity), dFdy(quantity)));
    return clamp(half_width + 0.5 - distance / max(per_pixel, 1e-9), 0.0, 1.0);
}

void main()
{
    vec3 colour = paint.rgb;
#if MAPPED
#if LOGARITHMIC
    float position = (log2(max(fields.x, 1e-37)) - scale.x) * scale.y;
#else
    float position = (fields.x - scale.x) * scale.y;
#endif
    int texel = int(clamp(position, 0.0, 1.0) * 255.0 + 0.5);
    colour = mix(texelFetch(colour_map, ivec2(texel, 0), 0).rgb, colour, paint.a);
#endif
#ifdef VOXELS
    // The nudge keeps a cut between two layers of voxels from showing both.
    ivec3 size = textureSize(voxels, 0);
    vec3 place = mix(in_box, fract(in_box), is_periodic);
    ivec3 voxel = clamp(ivec3(place * vec3(size) + 0.1), ivec3(0), size - 1);
    int code = int(texelFetch(voxels, voxel, 0).r * 255.0 + 0.5);
    colour = mix(texelFetch(colour_map, ivec2(code, 0), 0).rgb, colour, paint.a);
#endif

    float on_outline = line(max(fields.y, 0.0), fields.y, outline.x);
    // Outlines are black, except on colours so dark that black would not show.
    float ink = max(0.62 - 2.6 * dot(colour, vec3(0.3, 0.55, 0.15)), 0.0);
    float darkness = outline.y;
#ifdef VOXELS
    darkness = min(1.6 * darkness, 1.0); // they are all that shows of the twin
#endif
#if MAPPED
    darkness *= 1.0 - 0.6 * paint.a; // veiled grains recede behind the voids
#endif
    colour = mix(colour * air.x, vec3(2.0 * ink), darkness * on_outline);

#if CONTOURS
    float level = (fields.x - contour.x) * contour.y;
    float on_contour = line(abs(fract(level + 0.5) - 0.5), level, 1.5 * outline.x);
    // Where the pressure is flat, as on the inlet, a contour would flood the surface.
    on_contour *= step(paint.a, 0.99) * step(1e-5, fwidth(level));
    colour = mix(colour, vec3(contour_ink), 0.85 * on_contour);
#endif

    result = vec4(mix(colour, background, air.y), mix(opacity.x, opacity.y, on_outline));
}
