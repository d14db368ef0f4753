<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!DOCTYPE log PUBLIC "-//pulldoc//log" 'log.dtd'>
<!-- before the root -->
<log xmlns="urn:log" xmlns:n="urn:note" n:by='watch "B"'>
 <entry kind="low water" n:at="a&lt;b&#9;c
d">At the <em>outer</em> buoy: 3&#x2032; &amp; falling ] ]] &outside;<![CDATA[<calm> ]] ]]></entry>
 <entry unit="m"><em>1.2</em><!-- a - b --></entry>
 <n:é kind="x" xmlns=""><empty/>潮𝄞</n:é >
 <?mark page 2?>
</log>
