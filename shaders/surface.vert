// Projects a vertex and lights it. Surfaces are flat, so light per vertex is exact.

layout(location = 0) in vec3 position;
layout(location = 1) in float value;
layout(location = 2) in float inward;
layout(location = 3) in vec3 normal;
layout(location = 4) in vec4 colour;

uniform mat4 view;
uniform mat4 projection;
uniform vec2 haze_ramp; // haze = x + y * depth
uniform float contrast; // how dark a surface gets as it turns from the light

out vec2 fields; // value, inward
flat out vec4 paint;
flat out vec2 air; // light, haze

#ifdef VOXELS
uniform vec3 box_corner;
uniform vec3 box_size;
uniform float inset; // how far behind a surface its voxels are looked up
out vec3 in_box; // from 0 to 1
#endif

const vec3 key_light = normalize(vec3(-0.32, 0.62, 0.72));

void main()
{
    vec4 seen = view * vec4(position, 1.0);
    gl_Position = projection * seen;

    float light = 1.0;
    if (dot(normal, normal) > 0.5) {
        vec3 n = normalize(mat3(view) * normal);
        n = dot(n, seen.xyz) * projection[2][3] + n.z * projection[3][3] < 0.0 ? -n : n;
        float lit = 0.8 * max(dot(n, key_light), 0.0) + 0.58 * max(n.z, 0.0);
        light = 1.0 - contrast * (1.0 - min(lit, 1.1));
    }
    fields = vec2(value, inward);
#ifdef VOXELS
    in_box = (position - inset * normal - box_corner) / box_size;
#endif
    paint = colour;
    air = vec2(light, clamp(haze_ramp.x - haze_ramp.y * seen.z, 0.0, 1.0));
}
