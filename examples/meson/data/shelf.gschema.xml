<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="shelf">
  <schema id="org.example.Shelf" path="/org/example/Shelf/">
    <key name="show-hidden" type="b">
      <default>false</default>
      <summary>Show hidden files</summary>
    </key>
  </schema>
</schemalist>
