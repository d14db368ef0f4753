<smashdoc><document><ordered-sections>
<directory type="content"/><directory type="images"/><directory type="weblinks"/><directory type="footnotes"/>
<directory type="sidenotes"/><directory type="indexes"/><directory type="bibliography" target-id="b"/>
<paragraph id="h" stylename="heading_1" numbering-value="1"><latest><p>Top <a href="u">é</a><sidenote>s</sidenote></p></latest></paragraph>
<paragraph numbering-value="(a)" level="1"><xref href="h" data-content-enabled="1" data-num-enabled="1"/><index data-id="m"/>
<citation-link data-id="c"/><mention user="u"/><footnote href="n"/></paragraph>
<image id="i" num-enabled="1"><latest><caption>Gate</caption><source>a.png</source></latest></image>
<table num-enabled="1"><tr><td cell-type="currency_euro"><p>1</p></td></tr></table>
</ordered-sections><attached-sections><paragraph id="n">note <xref href="i" data-content-enabled="1"/></paragraph></attached-sections></document>
<indexes><index-node title="Terms"><index-node id="m" title="mortar"><index-node title="a" target-reference-id="m"/></index-node></index-node></indexes>
<bibliographies><bibliography id="b"><citation id="c"><meta-information value="Walls"/></citation></bibliography></bibliographies></smashdoc>
