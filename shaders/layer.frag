// Lays a picture with its own depths, and perhaps of another size, over the target.

uniform sampler2D picture; // its colours are multiplied by their alpha
uniform highp sampler2D depths;
uniform vec2 target_size;

out vec4 result;

void main()
{
    vec2 place = gl_FragCoord.xy / target_size;
    result = texture(picture, place);

    // The nearest of the four texels that the colour is mixed from.
    ivec2 last = textureSize(depths, 0) - 1;
    vec2 texel = place * vec2(last + 1) - 0.5;
    ivec2 low = max(ivec2(texel + 0.01), 0);
    ivec2 high = min(ivec2(texel + 0.99), last);
    gl_FragDepth = min(min(texelFetch(depths, low, 0).r, texelFetch(depths, high, 0).r),
                       min(texelFetch(depths, ivec2(low.x, high.y), 0).r,
                           texelFetch(depths, ivec2(high.x, low.y), 0).r));
}
