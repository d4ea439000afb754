<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kiteflow/Kiteflow">
    <file>learn.css</file>
    <file preprocess="xml-stripblanks">ui/example-chooser.ui</file>
    <file preprocess="xml-stripblanks">ui/learn-page.ui</file>
    <file preprocess="xml-stripblanks">ui/matrix-panel.ui</file>
  </gresource>
</gresources>
