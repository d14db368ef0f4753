<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!DOCTYPE log [
 <!ELEMENT log (entry | (a, b?)+)*>
 <!ELEMENT entry (#PCDATA | em)*>
 <!ATTLIST entry kind NMTOKENS " low  water " unit (m | ft) #IMPLIED>
 <!NOTATION chart PUBLIC "-//pulldoc//chart">
 <!ENTITY % more "<!ENTITY place 'the <em>outer</em> buoy'>">
 %more;
 <!ENTITY short "a&#38;#60;b">
 <!ENTITY outside SYSTEM "outside.xml">
 <?inside the subset?>
]>
<!-- before the root -->
<log xmlns="urn:log" xmlns:n="urn:note" n:by='watch "B"'>
 <entry n:at="&short;&#9;c
d">At &place;: 3&#x2032; &amp; falling ] ]] &outside;<![CDATA[<calm> ]] ]]></entry>
 <n:é kind="x" xmlns=""><empty/>潮𝄞</n:é >
 <?mark page 2?>
</log>
