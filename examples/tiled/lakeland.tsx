<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.8" name="lakeland" tilewidth="16" tileheight="16" tilecount="49" columns="7">
 <transformations hflip="1" vflip="0" rotate="0" preferuntransformed="0"/>
 <image source="lakeland.png" width="112" height="112"/>
 <tile id="1" probability="0.4"/>
 <tile id="3" probability="0.4"/>
 <tile id="4" type="lily" probability="0.06"/>
 <tile id="7" type="flowers" probability="0.2"/>
 <tile id="8" type="flowers" probability="0.15"/>
 <tile id="9" type="rock" probability="0.08"/>
 <tile id="10" type="bush" probability="0.25"/>
 <tile id="13" probability="0.15"/>
 <tile id="14" probability="0.25"/>
 <tile id="15" probability="0.15"/>
 <tile id="16" probability="0.002"/>
 <tile id="17" probability="0.25"/>
 <tile id="18" probability="0.15"/>
 <tile id="19" probability="0.25"/>
 <tile id="20" probability="0.15"/>
 <tile id="21" probability="0.15"/>
 <tile id="22" probability="0.25"/>
 <tile id="23" probability="0.15"/>
 <tile id="24" probability="0.002"/>
 <tile id="25" probability="0.25"/>
 <tile id="26" probability="0.15"/>
 <tile id="27" probability="0.25"/>
 <tile id="28" probability="0.15"/>
 <tile id="29" probability="0.03"/>
 <tile id="30" probability="0.25"/>
 <tile id="31" probability="0.03"/>
 <tile id="32" probability="0.002"/>
 <tile id="33" probability="0.25"/>
 <tile id="34" probability="0.03"/>
 <tile id="35" probability="0.25"/>
 <tile id="36" probability="0.03"/>
 <tile id="37" probability="0.03"/>
 <tile id="38" probability="0.25"/>
 <tile id="39" probability="0.03"/>
 <tile id="40" probability="0.002"/>
 <tile id="41" probability="0.25"/>
 <tile id="42" probability="0.01"/>
 <tile id="43" probability="0.25"/>
 <tile id="44" probability="0.01"/>
 <wangsets>
  <wangset name="Lakeland" type="corner" tile="5">
   <wangcolor name="Deep" color="#2f6f9f" tile="0" probability="1.0"/>
   <wangcolor name="Water" color="#4597c0" tile="2" probability="1.05"/>
   <wangcolor name="Grass" color="#78b552" tile="5" probability="1"/>
   <wangcolor name="Earth" color="#cfa96e" tile="11" probability="0.8"/>
   <wangcolor name="Wheat" color="#e6c452" tile="12" probability="1.05"/>
   <wangtile tileid="0" wangid="0,1,0,1,0,1,0,1"/>
   <wangtile tileid="1" wangid="0,1,0,1,0,1,0,1"/>
   <wangtile tileid="2" wangid="0,2,0,2,0,2,0,2"/>
   <wangtile tileid="3" wangid="0,2,0,2,0,2,0,2"/>
   <wangtile tileid="4" wangid="0,2,0,2,0,2,0,2"/>
   <wangtile tileid="5" wangid="0,3,0,3,0,3,0,3"/>
   <wangtile tileid="6" wangid="0,3,0,3,0,3,0,3"/>
   <wangtile tileid="7" wangid="0,3,0,3,0,3,0,3"/>
   <wangtile tileid="8" wangid="0,3,0,3,0,3,0,3"/>
   <wangtile tileid="9" wangid="0,3,0,3,0,3,0,3"/>
   <wangtile tileid="10" wangid="0,3,0,3,0,3,0,3"/>
   <wangtile tileid="11" wangid="0,4,0,4,0,4,0,4"/>
   <wangtile tileid="12" wangid="0,5,0,5,0,5,0,5"/>
   <wangtile tileid="13" wangid="0,1,0,1,0,2,0,1"/>
   <wangtile tileid="14" wangid="0,1,0,2,0,2,0,1"/>
   <wangtile tileid="15" wangid="0,1,0,1,0,1,0,2"/>
   <wangtile tileid="16" wangid="0,1,0,2,0,1,0,2"/>
   <wangtile tileid="17" wangid="0,1,0,1,0,2,0,2"/>
   <wangtile tileid="18" wangid="0,1,0,2,0,2,0,2"/>
   <wangtile tileid="19" wangid="0,2,0,1,0,1,0,2"/>
   <wangtile tileid="20" wangid="0,2,0,1,0,2,0,2"/>
   <wangtile tileid="21" wangid="0,2,0,2,0,3,0,2"/>
   <wangtile tileid="22" wangid="0,2,0,3,0,3,0,2"/>
   <wangtile tileid="23" wangid="0,2,0,2,0,2,0,3"/>
   <wangtile tileid="24" wangid="0,2,0,3,0,2,0,3"/>
   <wangtile tileid="25" wangid="0,2,0,2,0,3,0,3"/>
   <wangtile tileid="26" wangid="0,2,0,3,0,3,0,3"/>
   <wangtile tileid="27" wangid="0,3,0,2,0,2,0,3"/>
   <wangtile tileid="28" wangid="0,3,0,2,0,3,0,3"/>
   <wangtile tileid="29" wangid="0,3,0,3,0,4,0,3"/>
   <wangtile tileid="30" wangid="0,3,0,4,0,4,0,3"/>
   <wangtile tileid="31" wangid="0,3,0,3,0,3,0,4"/>
   <wangtile tileid="32" wangid="0,3,0,4,0,3,0,4"/>
   <wangtile tileid="33" wangid="0,3,0,3,0,4,0,4"/>
   <wangtile tileid="34" wangid="0,3,0,4,0,4,0,4"/>
   <wangtile tileid="35" wangid="0,4,0,3,0,3,0,4"/>
   <wangtile tileid="36" wangid="0,4,0,3,0,4,0,4"/>
   <wangtile tileid="37" wangid="0,3,0,3,0,5,0,3"/>
   <wangtile tileid="38" wangid="0,3,0,5,0,5,0,3"/>
   <wangtile tileid="39" wangid="0,3,0,3,0,3,0,5"/>
   <wangtile tileid="40" wangid="0,3,0,5,0,3,0,5"/>
   <wangtile tileid="41" wangid="0,3,0,3,0,5,0,5"/>
   <wangtile tileid="42" wangid="0,3,0,5,0,5,0,5"/>
   <wangtile tileid="43" wangid="0,5,0,3,0,3,0,5"/>
   <wangtile tileid="44" wangid="0,5,0,3,0,5,0,5"/>
  </wangset>
 </wangsets>
</tileset>
