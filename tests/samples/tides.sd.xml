<?xml version='1.0' encoding='utf-8'?>
<smashdoc version="2.25.0">
 <document>
  <ordered-sections>
   <paragraph id="h" stylename="quick_heading_1"><latest><p>Reading the tides</p></latest></paragraph>
   <paragraph id="p" stylename="quick_text_0">
    <latest><p>The causeway is <b>dry </b>for about <i>six hours</i>.<footnote href="n"/> Ask the <a href="man:tides">harbour office</a> first.</p></latest>
    <history><version type="VERSION" idx="0" author="1" created_date="1"><p>The causeway is wet.</p></version></history>
   </paragraph>
   <paragraph stylename="quick_text_2_numbered" numbering-value="1."><latest><p>Find low water.</p></latest></paragraph>
   <paragraph stylename="bullet_1" indent="1"><latest><p>Use today’s table.</p></latest></paragraph>
   <paragraph stylename="bullet_1" indent="1"><latest><p>Add an hour in summer.</p></latest></paragraph>
   <paragraph stylename="quick_text_2_numbered" numbering-value="2."><latest><p>Set out before it.</p></latest></paragraph>
   <table id="t"><latest>
    <column_width><item>40%</item><item>60%</item></column_width>
    <tr><td colspan="2"><p>Safe crossing</p></td></tr>
    <tr><td><p>Monday</p></td><td><p>09:10 to 15:05</p></td></tr>
   </latest></table>
  </ordered-sections>
  <attached-sections>
   <paragraph id="n" stylename="null"><latest><p>Less at spring tides.</p></latest></paragraph>
  </attached-sections>
 </document>
</smashdoc>
