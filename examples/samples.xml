<!--
  The bundled jobs. An overlapping job reads samples/NAME.png; a simpletiled job reads
  tilesets/NAME.xml and the pictures in tilesets/NAME/.
-->
<samples>
  <!-- Overlapping model. Sizes are in pixels. -->
  <overlapping name="archipelago" N="3" symmetry="8" periodic="True" size="64" seed="1"/>
  <overlapping name="dungeon" N="3" symmetry="2" periodic="True" size="64" seed="2"/>
  <overlapping name="orchard" N="3" symmetry="1" periodic="True" ground="True" width="64" height="32" seed="3"/>
  <overlapping name="village" N="3" symmetry="1" periodic="False" size="80" seed="4"/>

  <!-- Tiled model. Sizes are in tiles of 16 x 16 pixels. -->
  <simpletiled name="islands" width="60" height="36" periodic="False" seed="5"/>
  <simpletiled name="islands" subset="atolls" size="32" periodic="False" seed="6"/>
  <simpletiled name="islands" subset="inland" size="32" periodic="False" seed="7"/>
  <simpletiled name="pipes" size="24" periodic="True" seed="8"/>
  <simpletiled name="pipes" subset="loops" size="12" periodic="False" seed="9"/>
  <simpletiled name="pipes" subset="weave" size="16" periodic="True" seed="10"/>
  <simpletiled name="pipes" subset="mains" size="24" periodic="False" seed="11"/>
  <simpletiled name="canals" size="32" periodic="False" seed="12"/>
  <simpletiled name="canals" subset="dry" size="24" periodic="False" seed="13"/>
</samples>
