<!--
  A canal town, and a hard set. Streets and canals never end, bends and forks keep their distance,
  and every house fronts on a street or a canal. Choices that are each legal can enclose a gap
  that no tile fits, so a solver that only restarts rarely finishes a large map.
  Every variant has its own picture, "NAME K.png", lit from the top left.
-->
<set unique="True">
  <tiles>
    <!-- Gardens -->
    <tile name="lawn" symmetry="X" weight="0.5"/>
    <tile name="tree" symmetry="X" weight="1.5"/>
    <tile name="tulips" symmetry="I" weight="0.3"/>
    <!-- Streets, which have no dead ends -->
    <tile name="street" symmetry="I" weight="3"/>
    <tile name="street_bend" symmetry="L" weight="0.1"/>
    <tile name="street_fork" symmetry="T" weight="0.4"/>
    <tile name="fountain" symmetry="X" weight="0.2"/>
    <!-- Canals, which have no dead ends either and no crossings -->
    <tile name="canal" symmetry="I" weight="4"/>
    <tile name="barge" symmetry="I" weight="0.6"/>
    <tile name="canal_bend" symmetry="L" weight="0.25"/>
    <tile name="canal_fork" symmetry="T" weight="0.1"/>
    <tile name="lock" symmetry="T" weight="0.08"/>
    <tile name="bridge" symmetry="I" weight="2"/>
    <!-- Buildings, whose fronts face a straight street or canal -->
    <tile name="terrace" symmetry="T" weight="16"/>
    <tile name="gable" symmetry="F" weight="7"/>
    <tile name="corner" symmetry="L" weight="8"/>
    <tile name="villa" symmetry="T" weight="0.3"/>
  </tiles>
  <!-- Each rule also holds turned and mirrored, so only one of each such family is listed. -->
  <neighbors>
    <!-- lawn -->
    <neighbor left="lawn" right="lawn"/>
    <neighbor left="lawn" right="tree"/>
    <neighbor left="lawn" right="tulips"/>
    <neighbor left="lawn" right="tulips 1"/>
    <neighbor left="lawn" right="street 1"/>
    <neighbor left="lawn" right="street_bend"/>
    <neighbor left="lawn" right="street_fork 1"/>
    <neighbor left="lawn" right="canal 1"/>
    <neighbor left="lawn" right="barge 1"/>
    <neighbor left="lawn" right="canal_bend"/>
    <neighbor left="lawn" right="canal_fork 1"/>
    <neighbor left="lawn" right="lock"/>
    <neighbor left="lawn" right="terrace 1"/>
    <neighbor left="lawn" right="gable"/>
    <neighbor left="lawn" right="gable 1"/>
    <neighbor left="lawn" right="villa"/>
    <neighbor left="lawn" right="villa 1"/>
    <!-- tree -->
    <neighbor left="tree" right="tree"/>
    <neighbor left="tree" right="tulips"/>
    <neighbor left="tree" right="tulips 1"/>
    <neighbor left="tree" right="street 1"/>
    <neighbor left="tree" right="street_bend"/>
    <neighbor left="tree" right="street_fork 1"/>
    <neighbor left="tree" right="canal 1"/>
    <neighbor left="tree" right="barge 1"/>
    <neighbor left="tree" right="canal_bend"/>
    <neighbor left="tree" right="canal_fork 1"/>
    <neighbor left="tree" right="lock"/>
    <neighbor left="tree" right="terrace 1"/>
    <neighbor left="tree" right="gable"/>
    <neighbor left="tree" right="gable 1"/>
    <neighbor left="tree" right="villa"/>
    <neighbor left="tree" right="villa 1"/>
    <!-- tulips -->
    <neighbor left="tulips" right="tulips"/>
    <neighbor left="tulips" right="tulips 1"/>
    <neighbor left="tulips" right="street 1"/>
    <neighbor left="tulips" right="street_bend"/>
    <neighbor left="tulips" right="street_fork 1"/>
    <neighbor left="tulips" right="canal 1"/>
    <neighbor left="tulips" right="barge 1"/>
    <neighbor left="tulips" right="canal_bend"/>
    <neighbor left="tulips" right="canal_fork 1"/>
    <neighbor left="tulips" right="lock"/>
    <neighbor left="tulips" right="terrace 1"/>
    <neighbor left="tulips" right="gable"/>
    <neighbor left="tulips" right="gable 1"/>
    <neighbor left="tulips" right="villa"/>
    <neighbor left="tulips" right="villa 1"/>
    <neighbor left="tulips 1" right="tulips 1"/>
    <neighbor left="tulips 1" right="street 1"/>
    <neighbor left="tulips 1" right="street_bend"/>
    <neighbor left="tulips 1" right="street_fork 1"/>
    <neighbor left="tulips 1" right="canal 1"/>
    <neighbor left="tulips 1" right="barge 1"/>
    <neighbor left="tulips 1" right="canal_bend"/>
    <neighbor left="tulips 1" right="canal_fork 1"/>
    <neighbor left="tulips 1" right="lock"/>
    <neighbor left="tulips 1" right="terrace 1"/>
    <neighbor left="tulips 1" right="gable"/>
    <neighbor left="tulips 1" right="gable 1"/>
    <neighbor left="tulips 1" right="villa"/>
    <neighbor left="tulips 1" right="villa 1"/>
    <!-- street -->
    <neighbor left="street" right="street"/>
    <neighbor left="street" right="street_bend 1"/>
    <neighbor left="street" right="street_fork"/>
    <neighbor left="street" right="street_fork 3"/>
    <neighbor left="street" right="fountain"/>
    <neighbor left="street" right="bridge 1"/>
    <neighbor left="street 1" right="street_bend"/>
    <neighbor left="street 1" right="canal 1"/>
    <neighbor left="street 1" right="barge 1"/>
    <neighbor left="street 1" right="canal_bend"/>
    <neighbor left="street 1" right="canal_fork 1"/>
    <neighbor left="street 1" right="lock"/>
    <neighbor left="street 1" right="terrace 1"/>
    <neighbor left="street 1" right="terrace 3"/>
    <neighbor left="street 1" right="gable"/>
    <neighbor left="street 1" right="gable 1"/>
    <neighbor left="street 1" right="gable 3"/>
    <neighbor left="street 1" right="corner"/>
    <neighbor left="street 1" right="villa"/>
    <neighbor left="street 1" right="villa 1"/>
    <neighbor left="street 1" right="villa 3"/>
    <!-- street_bend -->
    <neighbor left="street_bend" right="bridge 1"/>
    <neighbor left="street_bend 1" right="street_bend"/>
    <neighbor left="street_bend 1" right="street_bend 3"/>
    <neighbor left="street_bend 1" right="street_fork 1"/>
    <neighbor left="street_bend 1" right="canal 1"/>
    <neighbor left="street_bend 1" right="barge 1"/>
    <neighbor left="street_bend 1" right="canal_bend"/>
    <neighbor left="street_bend 1" right="canal_bend 3"/>
    <neighbor left="street_bend 1" right="canal_fork 1"/>
    <neighbor left="street_bend 1" right="lock"/>
    <neighbor left="street_bend 1" right="lock 2"/>
    <neighbor left="street_bend 1" right="terrace 1"/>
    <neighbor left="street_bend 1" right="gable"/>
    <neighbor left="street_bend 1" right="gable 1"/>
    <neighbor left="street_bend 1" right="gable 6"/>
    <neighbor left="street_bend 1" right="gable 7"/>
    <neighbor left="street_bend 1" right="villa"/>
    <neighbor left="street_bend 1" right="villa 1"/>
    <neighbor left="street_bend 1" right="villa 2"/>
    <!-- street_fork -->
    <neighbor left="street_fork" right="bridge 1"/>
    <neighbor left="street_fork 1" right="bridge 1"/>
    <neighbor left="street_fork 3" right="canal 1"/>
    <neighbor left="street_fork 3" right="barge 1"/>
    <neighbor left="street_fork 3" right="canal_bend"/>
    <neighbor left="street_fork 3" right="canal_fork 1"/>
    <neighbor left="street_fork 3" right="lock"/>
    <neighbor left="street_fork 3" right="terrace 1"/>
    <neighbor left="street_fork 3" right="terrace 3"/>
    <neighbor left="street_fork 3" right="gable"/>
    <neighbor left="street_fork 3" right="gable 1"/>
    <neighbor left="street_fork 3" right="gable 3"/>
    <neighbor left="street_fork 3" right="corner"/>
    <neighbor left="street_fork 3" right="villa"/>
    <neighbor left="street_fork 3" right="villa 1"/>
    <neighbor left="street_fork 3" right="villa 3"/>
    <!-- fountain -->
    <neighbor left="fountain" right="bridge 1"/>
    <!-- canal -->
    <neighbor left="canal" right="canal"/>
    <neighbor left="canal" right="barge"/>
    <neighbor left="canal" right="canal_bend 1"/>
    <neighbor left="canal" right="canal_fork"/>
    <neighbor left="canal" right="canal_fork 3"/>
    <neighbor left="canal" right="lock 1"/>
    <neighbor left="canal" right="lock 3"/>
    <neighbor left="canal" right="bridge"/>
    <neighbor left="canal 1" right="canal_bend"/>
    <neighbor left="canal 1" right="lock"/>
    <neighbor left="canal 1" right="terrace 1"/>
    <neighbor left="canal 1" right="terrace 3"/>
    <neighbor left="canal 1" right="gable"/>
    <neighbor left="canal 1" right="gable 1"/>
    <neighbor left="canal 1" right="gable 3"/>
    <neighbor left="canal 1" right="corner"/>
    <neighbor left="canal 1" right="villa"/>
    <neighbor left="canal 1" right="villa 1"/>
    <neighbor left="canal 1" right="villa 3"/>
    <!-- barge -->
    <neighbor left="barge" right="bridge"/>
    <neighbor left="barge 1" right="canal_bend"/>
    <neighbor left="barge 1" right="lock"/>
    <neighbor left="barge 1" right="terrace 1"/>
    <neighbor left="barge 1" right="terrace 3"/>
    <neighbor left="barge 1" right="gable"/>
    <neighbor left="barge 1" right="gable 1"/>
    <neighbor left="barge 1" right="gable 3"/>
    <neighbor left="barge 1" right="corner"/>
    <neighbor left="barge 1" right="villa"/>
    <neighbor left="barge 1" right="villa 1"/>
    <neighbor left="barge 1" right="villa 3"/>
    <!-- canal_bend -->
    <neighbor left="canal_bend" right="bridge"/>
    <neighbor left="canal_bend 1" right="canal_bend"/>
    <neighbor left="canal_bend 1" right="canal_bend 3"/>
    <neighbor left="canal_bend 1" right="canal_fork 1"/>
    <neighbor left="canal_bend 1" right="lock"/>
    <neighbor left="canal_bend 1" right="lock 2"/>
    <neighbor left="canal_bend 1" right="terrace 1"/>
    <neighbor left="canal_bend 1" right="gable"/>
    <neighbor left="canal_bend 1" right="gable 1"/>
    <neighbor left="canal_bend 1" right="gable 6"/>
    <neighbor left="canal_bend 1" right="gable 7"/>
    <neighbor left="canal_bend 1" right="villa"/>
    <neighbor left="canal_bend 1" right="villa 1"/>
    <neighbor left="canal_bend 1" right="villa 2"/>
    <!-- canal_fork -->
    <neighbor left="canal_fork" right="bridge"/>
    <neighbor left="canal_fork 1" right="bridge"/>
    <neighbor left="canal_fork 3" right="lock"/>
    <neighbor left="canal_fork 3" right="terrace 1"/>
    <neighbor left="canal_fork 3" right="terrace 3"/>
    <neighbor left="canal_fork 3" right="gable"/>
    <neighbor left="canal_fork 3" right="gable 1"/>
    <neighbor left="canal_fork 3" right="gable 3"/>
    <neighbor left="canal_fork 3" right="corner"/>
    <neighbor left="canal_fork 3" right="villa"/>
    <neighbor left="canal_fork 3" right="villa 1"/>
    <neighbor left="canal_fork 3" right="villa 3"/>
    <!-- lock -->
    <neighbor left="lock" right="lock"/>
    <neighbor left="lock" right="lock 2"/>
    <neighbor left="lock" right="terrace 1"/>
    <neighbor left="lock" right="gable"/>
    <neighbor left="lock" right="gable 1"/>
    <neighbor left="lock" right="gable 6"/>
    <neighbor left="lock" right="gable 7"/>
    <neighbor left="lock" right="villa"/>
    <neighbor left="lock" right="villa 1"/>
    <neighbor left="lock" right="villa 2"/>
    <!-- terrace -->
    <neighbor left="terrace" right="terrace"/>
    <neighbor left="terrace" right="terrace 2"/>
    <neighbor left="terrace" right="gable 2"/>
    <neighbor left="terrace" right="gable 4"/>
    <neighbor left="terrace" right="corner 1"/>
    <neighbor left="terrace" right="corner 2"/>
    <neighbor left="terrace 3" right="terrace 1"/>
    <neighbor left="terrace 3" right="gable"/>
    <neighbor left="terrace 3" right="gable 1"/>
    <neighbor left="terrace 3" right="villa"/>
    <neighbor left="terrace 3" right="villa 1"/>
    <!-- gable -->
    <neighbor left="gable" right="gable 2"/>
    <neighbor left="gable" right="gable 4"/>
    <neighbor left="gable" right="corner 1"/>
    <neighbor left="gable" right="corner 2"/>
    <neighbor left="gable 2" right="gable"/>
    <neighbor left="gable 2" right="gable 1"/>
    <neighbor left="gable 2" right="gable 6"/>
    <neighbor left="gable 2" right="gable 7"/>
    <neighbor left="gable 2" right="villa"/>
    <neighbor left="gable 2" right="villa 1"/>
    <neighbor left="gable 2" right="villa 2"/>
    <neighbor left="gable 3" right="gable 1"/>
    <neighbor left="gable 3" right="gable 7"/>
    <neighbor left="gable 3" right="villa"/>
    <neighbor left="gable 3" right="villa 1"/>
    <neighbor left="gable 3" right="villa 2"/>
    <!-- corner -->
    <neighbor left="corner" right="corner 1"/>
    <neighbor left="corner" right="corner 2"/>
    <!-- villa -->
    <neighbor left="villa" right="villa"/>
    <neighbor left="villa" right="villa 1"/>
    <neighbor left="villa" right="villa 2"/>
    <neighbor left="villa 3" right="villa 1"/>
  </neighbors>
  <subsets>
    <!-- The same town without water -->
    <subset name="dry">
      <tile name="lawn"/>
      <tile name="tree"/>
      <tile name="tulips"/>
      <tile name="street"/>
      <tile name="street_bend"/>
      <tile name="street_fork"/>
      <tile name="fountain"/>
      <tile name="terrace"/>
      <tile name="gable"/>
      <tile name="corner"/>
      <tile name="villa"/>
    </subset>
  </subsets>
</set>
