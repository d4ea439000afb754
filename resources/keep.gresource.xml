<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kiteflow/Kiteflow">
    <file preprocess="xml-stripblanks">ui/picture-dialog.ui</file>
  </gresource>
</gresources>
