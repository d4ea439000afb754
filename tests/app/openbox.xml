<?xml version="1.0" encoding="UTF-8"?>
<!-- Gives new windows the focus, and binds nothing that a test uses: a grab would delay input. -->
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <focus>
    <focusNew>yes</focusNew>
  </focus>
  <keyboard/>
  <mouse/>
  <applications>
    <application class="*">
      <focus>yes</focus>
    </application>
  </applications>
</openbox_config>
