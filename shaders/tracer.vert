// A tracer is a point, brought forward so that it rides on its tube and not inside it.

layout(location = 0) in vec3 position;

uniform mat4 view;
uniform mat4 projection;
uniform float diameter; // pixels

void main()
{
    vec4 seen = view * vec4(position, 1.0);
    vec4 forward = projection * (seen + vec4(0.0, 0.0, 0.03, 0.0));
    gl_Position = projection * seen;
    gl_Position.z = forward.z / forward.w * gl_Position.w;
    gl_PointSize = diameter;
}
