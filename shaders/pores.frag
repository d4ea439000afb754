// The surface of the pores. A ray is cut to the planes, and then steps through the solid by the
// distance to the nearest wall. Where it starts within a pore, it shows the cut through that pore.

uniform mat4 view;
uniform mat4 projection;
uniform mat4 unprojection; // from clip space back to the scene
uniform vec2 target_size;

const int n_planes = 7;
uniform vec4 planes[n_planes]; // each keeps the points with dot(xyz, point) <= w

uniform vec3 box_corner;
uniform vec3 box_size;
uniform highp sampler3D walls;
uniform vec2 wall_code;         // distance in voxels = x * texel + y; positive in the solid
uniform highp sampler3D voxels; // their places in the colour map; 0 in the solid
uniform sampler2D colour_map;
uniform float glass;      // 1 around streamlines, else 0
uniform float least_step; // voxels

out vec4 result;

const vec3 key_light = normalize(vec3(-0.42, 0.62, 0.66));
const int most_steps = 5000;
const float rim_width = 0.6; // voxels
const float rim_cosine = 0.5;

// Below, points are in voxels from the corner of the box.
vec3 n_voxels;

float wall_distance(vec3 point)
{
    return wall_code.x * textureLod(walls, point / n_voxels, 0.0).r + wall_code.y;
}

// How far along the unit vector `direction` the first wall is; over `reach` where there is none.
float march(vec3 start, vec3 direction, float reach, float clearance)
{
    float along = 0.0;
    float stride = 0.0;
    float before = clearance;
    for (int i = 0; i < most_steps && clearance > 0.0 && along < reach; i++) {
        before = clearance;
        stride = min(clearance + least_step, reach - along + 1e-3);
        along += stride;
        clearance = wall_distance(start + along * direction);
    }
    if (clearance > 0.0)
        return reach + 1.0;
    return min(along + stride * clearance / max(before - clearance, 1e-6), reach);
}

// The gradient, from the corners of a tetrahedron. It points into the solid.
vec3 wall_normal(vec3 point)
{
    const vec2 d = vec2(0.8, -0.8);
    vec3 sum = d.xyy * wall_distance(point + d.xyy) + d.yyx * wall_distance(point + d.yyx) +
               d.yxy * wall_distance(point + d.yxy) + d.xxx * wall_distance(point + d.xxx);
    return sum / max(length(sum), 1e-6);
}

// Interpolated among those of the eight nearest voxels that are pore.
vec3 colour_at(vec3 point)
{
    vec3 low = floor(point - 0.5);
    vec3 share = point - 0.5 - low;
    vec2 sum = vec2(1e-6);
    for (int i = 0; i < 8; i++) {
        vec3 corner = vec3(ivec3(i, i >> 1, i >> 2) & 1);
        vec3 weight = mix(1.0 - share, share, corner);
        float code =
            255.0 * texelFetch(voxels, ivec3(clamp(low + corner, vec3(0), n_voxels - 1.0)), 0).r;
        sum += vec2(code, min(code, 1.0)) * weight.x * weight.y * weight.z;
    }
    return texelFetch(colour_map, ivec2(int(sum.x / sum.y + 0.5), 0), 0).rgb;
}

// From 1 in the open to 0 in a crevice, where other walls are close.
float openness(vec3 point, vec3 normal)
{
    return 0.5 * clamp(wall_distance(point + 3.0 * normal) / 2.6, 0.0, 1.0) +
           0.5 * clamp(wall_distance(point + 9.0 * normal) / 6.0, 0.0, 1.0);
}

// `normal` and `toward_eye` are in view space. `daylight` falls with depth in the rock.
vec3 shade(vec3 colour, vec3 normal, vec3 toward_eye, float daylight)
{
    float diffuse = 0.56 + 0.36 * max(dot(normal, key_light), 0.0) +
                    0.26 * max(dot(normal, toward_eye), 0.0);
    float gloss = pow(max(dot(normal, normalize(key_light + toward_eye)), 0.0), 36.0);
    return daylight * (diffuse * colour + 0.3 * gloss + 0.035);
}

vec3 in_scene(float depth)
{
    vec4 point = unprojection * vec4(2.0 * gl_FragCoord.xy / target_size - 1.0, depth, 1.0);
    return point.xyz / point.w;
}

void main()
{
    n_voxels = vec3(textureSize(walls, 0));
    vec3 origin = in_scene(-1.0);
    vec3 direction = normalize(in_scene(1.0) - origin);
    vec3 normal = -direction;
    float enters = 0.0;
    float leaves = 1e3;
    for (int i = 0; i < n_planes; i++) {
        float slope = dot(planes[i].xyz, direction);
        float crossing = (planes[i].w - dot(planes[i].xyz, origin)) / (slope == 0.0 ? 1e-12 : slope);
        if (slope >= 0.0) {
            leaves = min(leaves, crossing);
        } else if (crossing > enters) {
            enters = crossing;
            normal = planes[i].xyz;
        }
    }
    if (enters >= leaves)
        discard;

    vec3 to_voxels = n_voxels / box_size;
    float voxels_a_unit = length(direction * to_voxels);
    vec3 heading = direction * to_voxels / voxels_a_unit;
    vec3 start = (origin + enters * direction - box_corner) * to_voxels;
    float reach = (leaves - enters) * voxels_a_unit;
    float clearance = wall_distance(start);
    float along = march(start, heading, reach, clearance);
    if (along > reach)
        discard;

    vec3 point = start + along * heading;
    vec3 seen = origin + (enters + along / voxels_a_unit) * direction;
    float is_wall = float(clearance > 0.0);
    normal = mix(normal, wall_normal(point), is_wall);
    float depth_in_rock = 1e3;
    for (int i = 0; i < n_planes; i++)
        depth_in_rock = min(depth_in_rock, planes[i].w - dot(planes[i].xyz, seen));
    float daylight = mix(0.8, 1.0, exp(-depth_in_rock / 0.2)) *
                     mix(1.0, 0.72 + 0.28 * openness(point, normal), is_wall);

    // Dark rims, on a wall seen edge-on and around a cut, part each pore from those behind it.
    float from_rim = mix(-clearance / rim_width, -dot(normal, direction) / rim_cosine, is_wall);
    daylight *= mix(0.5, 1.0, smoothstep(0.0, 1.0, from_rim));

    // The fluid stands still on a wall, so a wall has the colour of the flow a voxel away from it.
    vec3 colour = mix(colour_at(point - is_wall * normal), vec3(0.6, 0.66, 0.73), glass);
    colour = shade(colour, mat3(view) * normal, mat3(view) * -direction, mix(daylight, 1.0, glass));
    float alpha = mix(1.0, 0.16 + 0.36 * pow(1.0 - abs(dot(normal, direction)), 2.0), glass);
    result = vec4(min(colour, 1.0), 1.0) * alpha;

    vec4 clip = projection * view * vec4(seen, 1.0);
    gl_FragDepth = max(0.5 + 0.5 * clip.z / clip.w, 0.0);
}
