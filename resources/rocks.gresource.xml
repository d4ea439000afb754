<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kiteflow/Kiteflow/rocks">
    <file>bentheimer.json</file>
    <file>berea.json</file>
    <file>berea-calibrated.json</file>
    <file>doddington.json</file>
    <file>estaillades.json</file>
    <file>ketton.json</file>
    <file>ketton-calibrated.json</file>
    <file>ketton-scan.json</file>
  </gresource>
</gresources>
