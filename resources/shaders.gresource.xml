<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kiteflow/Kiteflow">
    <file>shaders/layer.frag</file>
    <file>shaders/occlusion.frag</file>
    <file>shaders/pores.frag</file>
    <file>shaders/screen.vert</file>
    <file>shaders/surface.frag</file>
    <file>shaders/surface.vert</file>
    <file>shaders/tracer.frag</file>
    <file>shaders/tracer.vert</file>
  </gresource>
</gresources>
