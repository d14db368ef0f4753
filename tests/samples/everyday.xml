<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE feed SYSTEM "feed.dtd" [
<!ATTLIST entry kind NMTOKENS "low water" xml:lang CDATA "en">
<!ATTLIST link id ID #IMPLIED xmlns:l CDATA "urn:link">
<!ENTITY e "the buoy"><!ENTITY none "">
]>
<!-- tides -->
<feed xmlns="urn:feed">
 <entry xmlns:a="urn:a" a:when="6 &lt; t &#38; t
  &lt; 7" kind=" ebb  tide "><a:b>&e;&none;&#8242;&#x41; &unread;</a:b ><link id=" k " l:to="&e;"/></entry>
 <entry xmlns:a="urn:b" a:when="]，" when=""><a:b><![CDATA[<p>a ]] b</p>]]><!-- a - b --></a:b><?p d?></entry>
 <entry><ﬁn xmlns=""><an-element-whose-name-is-longer-than-one-vector/></ﬁn>
  <an-element-whose-name-is-longer-than-two-vectors-of-thirty-two-bytes
                                                                    a="b">&amp;]]</an-element-whose-name-is-longer-than-two-vectors-of-thirty-two-bytes>
 </entry>
</feed>
