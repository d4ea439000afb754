<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kiteflow/Kiteflow">
    <file preprocess="xml-stripblanks">ui/new-sample-button.ui</file>
    <file preprocess="xml-stripblanks">ui/new-sample-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/recipe-form.ui</file>
    <file preprocess="xml-stripblanks">ui/sizes-row.ui</file>
  </gresource>
</gresources>
