<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kiteflow/Kiteflow">
    <file preprocess="xml-stripblanks">ui/check-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/ensemble-form.ui</file>
    <file preprocess="xml-stripblanks">ui/ensemble-page.ui</file>
    <file preprocess="xml-stripblanks">ui/realise-group.ui</file>
    <file preprocess="xml-stripblanks">ui/runs-view.ui</file>
    <file preprocess="xml-stripblanks">ui/sizes-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/statistics-group.ui</file>
  </gresource>
</gresources>
