<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kiteflow/Kiteflow">
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.kiteflow.Kiteflow.svg">data/icons/org.kiteflow.Kiteflow.svg</file>
    <file>icons/scalable/actions/kf-channel-symbolic.svg</file>
    <file>icons/scalable/actions/kf-clip-symbolic.svg</file>
    <file>icons/scalable/actions/kf-crack-symbolic.svg</file>
    <file>icons/scalable/actions/kf-ensemble-symbolic.svg</file>
    <file>icons/scalable/actions/kf-eraser-symbolic.svg</file>
    <file>icons/scalable/actions/kf-fracture-symbolic.svg</file>
    <file>icons/scalable/actions/kf-grain-symbolic.svg</file>
    <file>icons/scalable/actions/kf-learn-symbolic.svg</file>
    <file>icons/scalable/actions/kf-look-symbolic.svg</file>
    <file>icons/scalable/actions/kf-paths-symbolic.svg</file>
    <file>icons/scalable/actions/kf-pore-symbolic.svg</file>
    <file>icons/scalable/actions/kf-report-symbolic.svg</file>
    <file>icons/scalable/actions/kf-sides-symbolic.svg</file>
    <file>icons/scalable/actions/kf-slices-symbolic.svg</file>
    <file>icons/scalable/actions/kf-voids-only-symbolic.svg</file>
    <file preprocess="xml-stripblanks">ui/bottleneck-group.ui</file>
    <file preprocess="xml-stripblanks">ui/check-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/colour-group.ui</file>
    <file preprocess="xml-stripblanks">ui/conduction-group.ui</file>
    <file preprocess="xml-stripblanks">ui/compare-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/compare-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/cut-group.ui</file>
    <file preprocess="xml-stripblanks">ui/ensemble-form.ui</file>
    <file preprocess="xml-stripblanks">ui/ensemble-list.ui</file>
    <file preprocess="xml-stripblanks">ui/ensemble-page.ui</file>
    <file preprocess="xml-stripblanks">ui/ensemble-row.ui</file>
    <file preprocess="xml-stripblanks">ui/example-chooser.ui</file>
    <file preprocess="xml-stripblanks">ui/flow-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/flow-switch.ui</file>
    <file preprocess="xml-stripblanks">ui/gallery-card.ui</file>
    <file preprocess="xml-stripblanks">ui/gallery.ui</file>
    <file preprocess="xml-stripblanks">ui/help-overlay.ui</file>
    <file preprocess="xml-stripblanks">ui/hidden-notice.ui</file>
    <file preprocess="xml-stripblanks">ui/inspector.ui</file>
    <file preprocess="xml-stripblanks">ui/learn-page.ui</file>
    <file preprocess="xml-stripblanks">ui/manual.ui</file>
    <file preprocess="xml-stripblanks">ui/matrix-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/mercury-view.ui</file>
    <file preprocess="xml-stripblanks">ui/new-sample-button.ui</file>
    <file preprocess="xml-stripblanks">ui/new-sample-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/number-row.ui</file>
    <file preprocess="xml-stripblanks">ui/opened-bar.ui</file>
    <file preprocess="xml-stripblanks">ui/picture-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/plane-row.ui</file>
    <file preprocess="xml-stripblanks">ui/experiment-chooser.ui</file>
    <file preprocess="xml-stripblanks">ui/experiment-group.ui</file>
    <file preprocess="xml-stripblanks">ui/experiment-player.ui</file>
    <file preprocess="xml-stripblanks">ui/player.ui</file>
    <file preprocess="xml-stripblanks">ui/plot-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/profile-group.ui</file>
    <file preprocess="xml-stripblanks">ui/realise-group.ui</file>
    <file preprocess="xml-stripblanks">ui/recipe-form.ui</file>
    <file preprocess="xml-stripblanks">ui/report-card.ui</file>
    <file preprocess="xml-stripblanks">ui/report-page.ui</file>
    <file preprocess="xml-stripblanks">ui/runs-view.ui</file>
    <file preprocess="xml-stripblanks">ui/sample-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/scan-button.ui</file>
    <file preprocess="xml-stripblanks">ui/scan-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/scan-form.ui</file>
    <file preprocess="xml-stripblanks">ui/scan-group.ui</file>
    <file preprocess="xml-stripblanks">ui/section-view.ui</file>
    <file preprocess="xml-stripblanks">ui/select-group.ui</file>
    <file preprocess="xml-stripblanks">ui/side-editor.ui</file>
    <file preprocess="xml-stripblanks">ui/sizes-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/sizes-row.ui</file>
    <file preprocess="xml-stripblanks">ui/start-group.ui</file>
    <file preprocess="xml-stripblanks">ui/statistics-group.ui</file>
    <file preprocess="xml-stripblanks">ui/status-bar.ui</file>
    <file preprocess="xml-stripblanks">ui/stokes-group.ui</file>
    <file preprocess="xml-stripblanks">ui/toolbar.ui</file>
    <file preprocess="xml-stripblanks">ui/transient-group.ui</file>
    <file preprocess="xml-stripblanks">ui/variant-row.ui</file>
    <file preprocess="xml-stripblanks">ui/viewport.ui</file>
    <file preprocess="xml-stripblanks">ui/voids-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/window.ui</file>
    <file compressed="true">data/samples/sandstone-500.tess</file>
    <file compressed="true">data/samples/sandstone-500-fitted.csv</file>
  </gresource>
</gresources>
