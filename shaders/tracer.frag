// A white bead with a dark rim, hidden behind whatever the finished picture has in front of it.

uniform highp sampler2D depths;
uniform float diameter;

out vec4 result;

void main()
{
    float from_rim = (0.5 - length(gl_PointCoord - 0.5)) * diameter;
    float visible = step(gl_FragCoord.z, texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r);
    vec3 colour = mix(vec3(0.15), vec3(1.0), clamp(from_rim - 0.12 * diameter, 0.0, 1.0));
    result = vec4(colour, visible * clamp(from_rim, 0.0, 1.0));
}
