// Darkens what lies in a hollow. Depth is linear across a plane, so opposite samples cancel there,
// and whatever remains of their sum is occlusion.

uniform sampler2D picture;
uniform highp sampler2D depths;
uniform float radius; // pixels
uniform float reach;  // the difference in depth that occludes fully

out vec4 result;

const int n_pairs = 8;
const float golden_angle = 2.399963;

float nearer(ivec2 pixel, float depth)
{
    ivec2 inside = clamp(pixel, ivec2(0), textureSize(depths, 0) - 1);
    return clamp((depth - texelFetch(depths, inside, 0).r) / reach, -1.0, 1.0);
}

void main()
{
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(depths, pixel, 0).r;
    float occlusion = 0.0;
    for (int i = 0; i < n_pairs && depth < 1.0; i++) {
        float angle = golden_angle * float(i);
        ivec2 step = ivec2(vec2(cos(angle), sin(angle)) * radius * float(i + 1) / float(n_pairs));
        occlusion += clamp(nearer(pixel + step, depth) + nearer(pixel - step, depth), 0.0, 1.0);
    }
    float light = 1.0 - 0.62 * occlusion / float(n_pairs);
    result = texelFetch(picture, pixel, 0) * vec4(vec3(light), 1.0);
}
