<!--
  Copper pipes on steel plates: a small, easy set. A side of a tile has a pipe or has none.
  Each tile has one picture, which is turned to make its variants.
-->
<set>
  <tiles>
    <tile name="plate" symmetry="X" weight="1.5"/>
    <tile name="straight" symmetry="I" weight="1.5"/>
    <tile name="bend" symmetry="L" weight="0.8"/>
    <tile name="tee" symmetry="T" weight="0.2"/>
    <tile name="bridge" symmetry="I" weight="0.5"/>
    <tile name="twin" symmetry="\" weight="0.3"/>
    <tile name="valve" symmetry="X" weight="0.3"/>
  </tiles>
  <!-- Each rule also holds turned and mirrored, so only one of each such family is listed. -->
  <neighbors>
    <!-- plate -->
    <neighbor left="plate" right="plate"/>
    <neighbor left="plate" right="straight 1"/>
    <neighbor left="plate" right="bend"/>
    <neighbor left="plate" right="tee 1"/>
    <!-- straight -->
    <neighbor left="straight" right="straight"/>
    <neighbor left="straight" right="bend 1"/>
    <neighbor left="straight" right="tee"/>
    <neighbor left="straight" right="tee 3"/>
    <neighbor left="straight" right="bridge"/>
    <neighbor left="straight" right="bridge 1"/>
    <neighbor left="straight" right="twin"/>
    <neighbor left="straight" right="valve"/>
    <neighbor left="straight 1" right="straight 1"/>
    <neighbor left="straight 1" right="bend"/>
    <neighbor left="straight 1" right="tee 1"/>
    <!-- bend -->
    <neighbor left="bend" right="bend 1"/>
    <neighbor left="bend" right="bend 2"/>
    <neighbor left="bend" right="tee"/>
    <neighbor left="bend" right="tee 2"/>
    <neighbor left="bend" right="tee 3"/>
    <neighbor left="bend" right="bridge"/>
    <neighbor left="bend" right="bridge 1"/>
    <neighbor left="bend" right="twin"/>
    <neighbor left="bend" right="twin 1"/>
    <neighbor left="bend" right="valve"/>
    <neighbor left="bend 1" right="bend"/>
    <neighbor left="bend 1" right="bend 3"/>
    <neighbor left="bend 1" right="tee 1"/>
    <!-- tee -->
    <neighbor left="tee" right="tee"/>
    <neighbor left="tee" right="tee 2"/>
    <neighbor left="tee" right="tee 3"/>
    <neighbor left="tee" right="bridge"/>
    <neighbor left="tee" right="bridge 1"/>
    <neighbor left="tee" right="twin"/>
    <neighbor left="tee" right="twin 1"/>
    <neighbor left="tee" right="valve"/>
    <neighbor left="tee 1" right="tee 3"/>
    <neighbor left="tee 1" right="bridge"/>
    <neighbor left="tee 1" right="bridge 1"/>
    <neighbor left="tee 1" right="twin"/>
    <neighbor left="tee 1" right="valve"/>
    <neighbor left="tee 3" right="tee 1"/>
    <!-- bridge -->
    <neighbor left="bridge" right="bridge"/>
    <neighbor left="bridge" right="bridge 1"/>
    <neighbor left="bridge" right="twin"/>
    <neighbor left="bridge" right="valve"/>
    <neighbor left="bridge 1" right="bridge 1"/>
    <neighbor left="bridge 1" right="twin"/>
    <neighbor left="bridge 1" right="valve"/>
    <!-- twin -->
    <neighbor left="twin" right="twin"/>
    <neighbor left="twin" right="twin 1"/>
    <neighbor left="twin" right="valve"/>
  </neighbors>
  <subsets>
    <!-- No junctions, so every pipe is a loop or leaves the map -->
    <subset name="loops">
      <tile name="plate"/>
      <tile name="straight"/>
      <tile name="bend"/>
      <tile name="bridge"/>
      <tile name="twin"/>
    </subset>
    <!-- A pipe on every side of every tile -->
    <subset name="weave">
      <tile name="bridge"/>
      <tile name="twin"/>
      <tile name="valve"/>
    </subset>
    <!-- Straight runs and junctions -->
    <subset name="mains">
      <tile name="plate"/>
      <tile name="straight"/>
      <tile name="tee"/>
      <tile name="valve"/>
    </subset>
  </subsets>
</set>
