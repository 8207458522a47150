<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header problemName="small.mps" solutionName="incumbent" objectiveValue="9"
   solutionStatusValue="101" solutionStatusString="integer optimal solution" primalFeasible="1"/>
 <linearConstraints>
  <constraint name="session_count[0]" index="0" slack="0"/>
 </linearConstraints>
 <variables>
  <variable name="held[0,0]" index="0" value="1"/>
  <variable name="held[0,1]" index="1" value="1"/>
  <variable name="held[1,0]" index="2" value="1"/>
  <variable name="talk[0,0]" index="3" value="1"/>
  <variable name="talk[1,0]" index="4" value="1"/>
  <variable name="talk[2,1]" index="5" value="1"/>
  <variable name="talk[3,0]" index="6" value="1"/>
  <variable name="talk[4,0]" index="7" value="1"/>
  <variable name="duty[2,0,0]" index="8" value="1"/>
  <variable name="duty[2,0,1]" index="9" value="1"/>
  <variable name="duty[3,1,0]" index="10" value="1"/>
 </variables>
</CPLEXSolution>
