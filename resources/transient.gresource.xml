<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kiteflow/Kiteflow">
    <file preprocess="xml-stripblanks">ui/player.ui</file>
    <file preprocess="xml-stripblanks">ui/side-editor.ui</file>
    <file preprocess="xml-stripblanks">ui/transient-group.ui</file>
  </gresource>
</gresources>
