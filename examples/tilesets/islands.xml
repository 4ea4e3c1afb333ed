<!--
  Terrain seen from above. Each corner of a tile has one of six heights (deep water, shallows,
  sand, grass, forest, rock), and neighbours agree on the corners they share. Every variant has
  its own picture, "NAME K.png", so that things stand upright and light falls from the top left.
-->
<set unique="True">
  <tiles>
    <!-- Open ground, from the lowest to the highest -->
    <tile name="deep" symmetry="X" weight="19"/>
    <tile name="swell" symmetry="X" weight="4.5"/>
    <tile name="shallows" symmetry="X" weight="0.78"/>
    <tile name="sand" symmetry="X" weight="0.12"/>
    <tile name="grass" symmetry="X" weight="31"/>
    <tile name="meadow" symmetry="X" weight="12"/>
    <tile name="forest" symmetry="X" weight="5.4"/>
    <tile name="pines" symmetry="X" weight="3.8"/>
    <tile name="peak" symmetry="X" weight="1"/>
    <!-- Borders between two heights: straight, convex (out) and concave (in) -->
    <tile name="shelf" symmetry="T" weight="0.96"/>
    <tile name="shelf_wavy" symmetry="T" weight="0.96"/>
    <tile name="shelf_out" symmetry="L" weight="1.1"/>
    <tile name="shelf_in" symmetry="L" weight="2"/>
    <tile name="shore" symmetry="T" weight="2.4"/>
    <tile name="shore_wavy" symmetry="T" weight="2.4"/>
    <tile name="shore_out" symmetry="L" weight="1.5"/>
    <tile name="shore_in" symmetry="L" weight="0.96"/>
    <tile name="bank" symmetry="T" weight="0.78"/>
    <tile name="bank_wavy" symmetry="T" weight="0.78"/>
    <tile name="bank_out" symmetry="L" weight="1"/>
    <tile name="bank_in" symmetry="L" weight="0.3"/>
    <tile name="wood" symmetry="T" weight="3"/>
    <tile name="wood_out" symmetry="L" weight="0.55"/>
    <tile name="wood_in" symmetry="L" weight="0.71"/>
    <tile name="crag" symmetry="T" weight="0.7"/>
    <tile name="crag_out" symmetry="L" weight="0.7"/>
    <tile name="crag_in" symmetry="L" weight="0.25"/>
    <!-- Slopes that cross two borders in one tile -->
    <tile name="steep_shore" symmetry="L" weight="0.76"/>
    <tile name="steep_bank" symmetry="L" weight="0.86"/>
    <tile name="steep_wood" symmetry="L" weight="0.51"/>
    <!-- Paths, and the places where they end -->
    <tile name="path" symmetry="I" weight="0.4"/>
    <tile name="path_bend" symmetry="L" weight="0.12"/>
    <tile name="path_fork" symmetry="T" weight="0.22"/>
    <tile name="house" symmetry="T" weight="0.5"/>
    <tile name="steps" symmetry="T" weight="0.16"/>
    <tile name="jetty" symmetry="T" weight="0.68"/>
    <!-- Details -->
    <tile name="ship" symmetry="X" weight="0.25"/>
    <tile name="rocks" symmetry="X" weight="0.15"/>
    <tile name="palm" symmetry="X" weight="0.16"/>
    <tile name="lighthouse" symmetry="X" weight="0.015"/>
    <tile name="oak" symmetry="X" weight="3"/>
    <tile name="sheep" symmetry="X" weight="0.6"/>
    <tile name="field" symmetry="I" weight="1.6"/>
  </tiles>
  <!-- Each rule also holds turned and mirrored, so only one of each such family is listed. -->
  <neighbors>
    <!-- deep -->
    <neighbor left="deep" right="deep"/>
    <neighbor left="deep" right="swell"/>
    <neighbor left="deep" right="shelf 3"/>
    <neighbor left="deep" right="shelf_wavy 3"/>
    <neighbor left="deep" right="shelf_out"/>
    <neighbor left="deep" right="ship"/>
    <!-- swell -->
    <neighbor left="swell" right="swell"/>
    <neighbor left="swell" right="shelf 3"/>
    <neighbor left="swell" right="shelf_wavy 3"/>
    <neighbor left="swell" right="shelf_out"/>
    <neighbor left="swell" right="ship"/>
    <!-- shallows -->
    <neighbor left="shallows" right="shallows"/>
    <neighbor left="shallows" right="shelf 1"/>
    <neighbor left="shallows" right="shelf_wavy 1"/>
    <neighbor left="shallows" right="shelf_in 1"/>
    <neighbor left="shallows" right="shore 3"/>
    <neighbor left="shallows" right="shore_wavy 3"/>
    <neighbor left="shallows" right="shore_out"/>
    <neighbor left="shallows" right="jetty 3"/>
    <neighbor left="shallows" right="rocks"/>
    <!-- sand -->
    <neighbor left="sand" right="sand"/>
    <neighbor left="sand" right="shore 1"/>
    <neighbor left="sand" right="shore_wavy 1"/>
    <neighbor left="sand" right="shore_in 1"/>
    <neighbor left="sand" right="bank 3"/>
    <neighbor left="sand" right="bank_wavy 3"/>
    <neighbor left="sand" right="bank_out"/>
    <neighbor left="sand" right="palm"/>
    <neighbor left="sand" right="lighthouse"/>
    <!-- grass -->
    <neighbor left="grass" right="grass"/>
    <neighbor left="grass" right="meadow"/>
    <neighbor left="grass" right="bank 1"/>
    <neighbor left="grass" right="bank_wavy 1"/>
    <neighbor left="grass" right="bank_in 1"/>
    <neighbor left="grass" right="wood 3"/>
    <neighbor left="grass" right="wood_out"/>
    <neighbor left="grass" right="path"/>
    <neighbor left="grass" right="path_bend"/>
    <neighbor left="grass" right="path_fork 1"/>
    <neighbor left="grass" right="house"/>
    <neighbor left="grass" right="house 1"/>
    <neighbor left="grass" right="oak"/>
    <neighbor left="grass" right="sheep"/>
    <neighbor left="grass" right="field"/>
    <neighbor left="grass" right="field 1"/>
    <!-- meadow -->
    <neighbor left="meadow" right="meadow"/>
    <neighbor left="meadow" right="bank 1"/>
    <neighbor left="meadow" right="bank_wavy 1"/>
    <neighbor left="meadow" right="bank_in 1"/>
    <neighbor left="meadow" right="wood 3"/>
    <neighbor left="meadow" right="wood_out"/>
    <neighbor left="meadow" right="path"/>
    <neighbor left="meadow" right="path_bend"/>
    <neighbor left="meadow" right="path_fork 1"/>
    <neighbor left="meadow" right="house"/>
    <neighbor left="meadow" right="house 1"/>
    <neighbor left="meadow" right="oak"/>
    <neighbor left="meadow" right="sheep"/>
    <!-- forest -->
    <neighbor left="forest" right="forest"/>
    <neighbor left="forest" right="pines"/>
    <neighbor left="forest" right="wood 1"/>
    <neighbor left="forest" right="wood_in 1"/>
    <neighbor left="forest" right="crag 3"/>
    <neighbor left="forest" right="crag_out"/>
    <!-- pines -->
    <neighbor left="pines" right="pines"/>
    <neighbor left="pines" right="wood 1"/>
    <neighbor left="pines" right="wood_in 1"/>
    <neighbor left="pines" right="crag 3"/>
    <neighbor left="pines" right="crag_out"/>
    <!-- peak -->
    <neighbor left="peak" right="peak"/>
    <neighbor left="peak" right="crag 1"/>
    <neighbor left="peak" right="crag_in 1"/>
    <!-- shelf -->
    <neighbor left="shelf" right="shelf_wavy"/>
    <neighbor left="shelf" right="shelf_out 1"/>
    <neighbor left="shelf" right="shelf_in"/>
    <neighbor left="shelf" right="steep_shore"/>
    <neighbor left="shelf 3" right="shore 3"/>
    <neighbor left="shelf 3" right="shore_wavy 3"/>
    <neighbor left="shelf 3" right="shore_out"/>
    <neighbor left="shelf 3" right="jetty 3"/>
    <neighbor left="shelf 3" right="rocks"/>
    <!-- shelf_wavy -->
    <neighbor left="shelf_wavy" right="shelf_out 1"/>
    <neighbor left="shelf_wavy" right="shelf_in"/>
    <neighbor left="shelf_wavy" right="steep_shore"/>
    <neighbor left="shelf_wavy 3" right="shore 3"/>
    <neighbor left="shelf_wavy 3" right="shore_wavy 3"/>
    <neighbor left="shelf_wavy 3" right="shore_out"/>
    <neighbor left="shelf_wavy 3" right="jetty 3"/>
    <neighbor left="shelf_wavy 3" right="rocks"/>
    <!-- shelf_out -->
    <neighbor left="shelf_out" right="shelf_in"/>
    <neighbor left="shelf_out" right="steep_shore"/>
    <neighbor left="shelf_out 1" right="shelf_out 3"/>
    <!-- shelf_in -->
    <neighbor left="shelf_in" right="shelf_in 2"/>
    <neighbor left="shelf_in" right="shore 3"/>
    <neighbor left="shelf_in" right="shore_wavy 3"/>
    <neighbor left="shelf_in" right="shore_out"/>
    <neighbor left="shelf_in" right="shore_out 3"/>
    <neighbor left="shelf_in" right="jetty 3"/>
    <neighbor left="shelf_in" right="rocks"/>
    <!-- shore -->
    <neighbor left="shore" right="shore_wavy"/>
    <neighbor left="shore" right="shore_out 1"/>
    <neighbor left="shore" right="shore_in"/>
    <neighbor left="shore" right="steep_shore 1"/>
    <neighbor left="shore" right="steep_bank"/>
    <neighbor left="shore" right="jetty"/>
    <neighbor left="shore 1" right="rocks"/>
    <neighbor left="shore 3" right="bank 3"/>
    <neighbor left="shore 3" right="bank_wavy 3"/>
    <neighbor left="shore 3" right="bank_out"/>
    <neighbor left="shore 3" right="palm"/>
    <neighbor left="shore 3" right="lighthouse"/>
    <!-- shore_wavy -->
    <neighbor left="shore_wavy" right="shore_out 1"/>
    <neighbor left="shore_wavy" right="shore_in"/>
    <neighbor left="shore_wavy" right="steep_shore 1"/>
    <neighbor left="shore_wavy" right="steep_bank"/>
    <neighbor left="shore_wavy" right="jetty"/>
    <neighbor left="shore_wavy 1" right="rocks"/>
    <neighbor left="shore_wavy 3" right="bank 3"/>
    <neighbor left="shore_wavy 3" right="bank_wavy 3"/>
    <neighbor left="shore_wavy 3" right="bank_out"/>
    <neighbor left="shore_wavy 3" right="palm"/>
    <neighbor left="shore_wavy 3" right="lighthouse"/>
    <!-- shore_out -->
    <neighbor left="shore_out" right="shore_in"/>
    <neighbor left="shore_out" right="steep_bank"/>
    <neighbor left="shore_out" right="jetty"/>
    <neighbor left="shore_out 1" right="shore_out 3"/>
    <neighbor left="shore_out 1" right="rocks"/>
    <!-- shore_in -->
    <neighbor left="shore_in" right="shore_in 2"/>
    <neighbor left="shore_in" right="bank 3"/>
    <neighbor left="shore_in" right="bank_wavy 3"/>
    <neighbor left="shore_in" right="bank_out"/>
    <neighbor left="shore_in" right="bank_out 3"/>
    <neighbor left="shore_in" right="palm"/>
    <neighbor left="shore_in" right="lighthouse"/>
    <neighbor left="shore_in 1" right="steep_shore 1"/>
    <neighbor left="shore_in 1" right="jetty"/>
    <!-- bank -->
    <neighbor left="bank" right="bank_wavy"/>
    <neighbor left="bank" right="bank_out 1"/>
    <neighbor left="bank" right="bank_in"/>
    <neighbor left="bank" right="steep_bank 1"/>
    <neighbor left="bank" right="steep_wood"/>
    <neighbor left="bank" right="steps"/>
    <neighbor left="bank 1" right="palm"/>
    <neighbor left="bank 1" right="lighthouse"/>
    <neighbor left="bank 3" right="wood 3"/>
    <neighbor left="bank 3" right="wood_out"/>
    <neighbor left="bank 3" right="path"/>
    <neighbor left="bank 3" right="path_bend"/>
    <neighbor left="bank 3" right="path_fork 1"/>
    <neighbor left="bank 3" right="house"/>
    <neighbor left="bank 3" right="house 1"/>
    <!-- bank_wavy -->
    <neighbor left="bank_wavy" right="bank_out 1"/>
    <neighbor left="bank_wavy" right="bank_in"/>
    <neighbor left="bank_wavy" right="steep_bank 1"/>
    <neighbor left="bank_wavy" right="steep_wood"/>
    <neighbor left="bank_wavy" right="steps"/>
    <neighbor left="bank_wavy 1" right="palm"/>
    <neighbor left="bank_wavy 1" right="lighthouse"/>
    <neighbor left="bank_wavy 3" right="wood 3"/>
    <neighbor left="bank_wavy 3" right="wood_out"/>
    <neighbor left="bank_wavy 3" right="path"/>
    <neighbor left="bank_wavy 3" right="path_bend"/>
    <neighbor left="bank_wavy 3" right="path_fork 1"/>
    <neighbor left="bank_wavy 3" right="house"/>
    <neighbor left="bank_wavy 3" right="house 1"/>
    <!-- bank_out -->
    <neighbor left="bank_out" right="bank_in"/>
    <neighbor left="bank_out" right="steep_wood"/>
    <neighbor left="bank_out" right="steps"/>
    <neighbor left="bank_out 1" right="bank_out 3"/>
    <neighbor left="bank_out 1" right="palm"/>
    <neighbor left="bank_out 1" right="lighthouse"/>
    <!-- bank_in -->
    <neighbor left="bank_in" right="bank_in 2"/>
    <neighbor left="bank_in" right="wood 3"/>
    <neighbor left="bank_in" right="wood_out"/>
    <neighbor left="bank_in" right="wood_out 3"/>
    <neighbor left="bank_in" right="path"/>
    <neighbor left="bank_in" right="path_bend"/>
    <neighbor left="bank_in" right="path_bend 3"/>
    <neighbor left="bank_in" right="path_fork 1"/>
    <neighbor left="bank_in" right="house"/>
    <neighbor left="bank_in" right="house 1"/>
    <neighbor left="bank_in" right="house 2"/>
    <neighbor left="bank_in 1" right="steep_bank 1"/>
    <neighbor left="bank_in 1" right="steps"/>
    <!-- wood -->
    <neighbor left="wood" right="wood_out 1"/>
    <neighbor left="wood" right="wood_in"/>
    <neighbor left="wood" right="steep_wood 1"/>
    <neighbor left="wood 1" right="wood 3"/>
    <neighbor left="wood 1" right="wood_out"/>
    <neighbor left="wood 1" right="path"/>
    <neighbor left="wood 1" right="path_bend"/>
    <neighbor left="wood 1" right="path_fork 1"/>
    <neighbor left="wood 1" right="house"/>
    <neighbor left="wood 1" right="house 1"/>
    <neighbor left="wood 1" right="oak"/>
    <neighbor left="wood 3" right="wood_in 1"/>
    <neighbor left="wood 3" right="crag 3"/>
    <neighbor left="wood 3" right="crag_out"/>
    <!-- wood_out -->
    <neighbor left="wood_out" right="wood_out 1"/>
    <neighbor left="wood_out" right="wood_in"/>
    <neighbor left="wood_out" right="steep_wood 1"/>
    <neighbor left="wood_out 1" right="wood_out"/>
    <neighbor left="wood_out 1" right="wood_out 3"/>
    <neighbor left="wood_out 1" right="path"/>
    <neighbor left="wood_out 1" right="path_bend"/>
    <neighbor left="wood_out 1" right="path_bend 3"/>
    <neighbor left="wood_out 1" right="path_fork 1"/>
    <neighbor left="wood_out 1" right="house"/>
    <neighbor left="wood_out 1" right="house 1"/>
    <neighbor left="wood_out 1" right="house 2"/>
    <neighbor left="wood_out 1" right="oak"/>
    <!-- wood_in -->
    <neighbor left="wood_in" right="wood_in 1"/>
    <neighbor left="wood_in" right="wood_in 2"/>
    <neighbor left="wood_in" right="crag 3"/>
    <neighbor left="wood_in" right="crag_out"/>
    <neighbor left="wood_in" right="crag_out 3"/>
    <neighbor left="wood_in 1" right="wood_in"/>
    <neighbor left="wood_in 1" right="steep_wood 1"/>
    <!-- crag -->
    <neighbor left="crag" right="crag_out 1"/>
    <neighbor left="crag" right="crag_in"/>
    <neighbor left="crag 1" right="crag 3"/>
    <neighbor left="crag 1" right="crag_out"/>
    <neighbor left="crag 3" right="crag_in 1"/>
    <!-- crag_out -->
    <neighbor left="crag_out" right="crag_out 1"/>
    <neighbor left="crag_out" right="crag_in"/>
    <neighbor left="crag_out 1" right="crag_out"/>
    <neighbor left="crag_out 1" right="crag_out 3"/>
    <!-- crag_in -->
    <neighbor left="crag_in" right="crag_in 1"/>
    <neighbor left="crag_in" right="crag_in 2"/>
    <neighbor left="crag_in 1" right="crag_in"/>
    <!-- steep_shore -->
    <neighbor left="steep_shore" right="steep_bank"/>
    <neighbor left="steep_shore" right="jetty"/>
    <!-- steep_bank -->
    <neighbor left="steep_bank" right="steep_wood"/>
    <neighbor left="steep_bank" right="steps"/>
    <neighbor left="steep_bank 1" right="jetty"/>
    <!-- steep_wood -->
    <neighbor left="steep_wood 1" right="steps"/>
    <!-- path -->
    <neighbor left="path" right="path"/>
    <neighbor left="path" right="path_bend"/>
    <neighbor left="path" right="path_fork 1"/>
    <neighbor left="path" right="house"/>
    <neighbor left="path" right="house 1"/>
    <neighbor left="path" right="oak"/>
    <neighbor left="path" right="field"/>
    <neighbor left="path" right="field 1"/>
    <neighbor left="path 1" right="path 1"/>
    <neighbor left="path 1" right="path_bend 1"/>
    <neighbor left="path 1" right="path_fork"/>
    <neighbor left="path 1" right="path_fork 3"/>
    <neighbor left="path 1" right="house 3"/>
    <neighbor left="path 1" right="steps 1"/>
    <!-- path_bend -->
    <neighbor left="path_bend" right="path_fork"/>
    <neighbor left="path_bend" right="path_fork 2"/>
    <neighbor left="path_bend" right="path_fork 3"/>
    <neighbor left="path_bend" right="house 3"/>
    <neighbor left="path_bend" right="steps 1"/>
    <neighbor left="path_bend 1" right="path_fork 1"/>
    <neighbor left="path_bend 1" right="house"/>
    <neighbor left="path_bend 1" right="house 1"/>
    <neighbor left="path_bend 1" right="house 2"/>
    <!-- path_fork -->
    <neighbor left="path_fork" right="house 3"/>
    <neighbor left="path_fork" right="steps 1"/>
    <neighbor left="path_fork 1" right="house 3"/>
    <neighbor left="path_fork 1" right="steps 1"/>
    <neighbor left="path_fork 3" right="house"/>
    <neighbor left="path_fork 3" right="house 1"/>
    <!-- house -->
    <neighbor left="house" right="house"/>
    <neighbor left="house" right="house 1"/>
    <neighbor left="house" right="house 2"/>
    <neighbor left="house" right="oak"/>
    <neighbor left="house" right="field"/>
    <neighbor left="house" right="field 1"/>
    <neighbor left="house 1" right="steps 1"/>
    <neighbor left="house 3" right="house 1"/>
    <neighbor left="house 3" right="oak"/>
    <neighbor left="house 3" right="field"/>
    <neighbor left="house 3" right="field 1"/>
    <!-- steps -->
    <neighbor left="steps 1" right="jetty 1"/>
    <!-- jetty -->
    <neighbor left="jetty 1" right="rocks"/>
    <!-- palm -->
    <neighbor left="palm" right="palm"/>
    <neighbor left="palm" right="lighthouse"/>
    <!-- field -->
    <neighbor left="field" right="field"/>
    <neighbor left="field" right="field 1"/>
    <neighbor left="field 1" right="field 1"/>
  </neighbors>
  <subsets>
    <!-- Sea and sandbanks only -->
    <subset name="atolls">
      <tile name="deep"/>
      <tile name="swell"/>
      <tile name="shallows"/>
      <tile name="sand"/>
      <tile name="shelf"/>
      <tile name="shelf_wavy"/>
      <tile name="shelf_out"/>
      <tile name="shelf_in"/>
      <tile name="shore"/>
      <tile name="shore_wavy"/>
      <tile name="shore_out"/>
      <tile name="shore_in"/>
      <tile name="steep_shore"/>
      <tile name="ship"/>
      <tile name="rocks"/>
      <tile name="palm"/>
      <tile name="lighthouse"/>
    </subset>
    <!-- No sea: villages, woods and mountains -->
    <subset name="inland">
      <tile name="grass"/>
      <tile name="meadow"/>
      <tile name="forest"/>
      <tile name="pines"/>
      <tile name="peak"/>
      <tile name="wood"/>
      <tile name="wood_out"/>
      <tile name="wood_in"/>
      <tile name="crag"/>
      <tile name="crag_out"/>
      <tile name="crag_in"/>
      <tile name="path"/>
      <tile name="path_bend"/>
      <tile name="path_fork"/>
      <tile name="house"/>
      <tile name="oak"/>
      <tile name="sheep"/>
      <tile name="field"/>
    </subset>
  </subsets>
</set>
