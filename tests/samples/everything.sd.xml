<?xml version='1.0' encoding='utf-8'?>
<smashdoc version="2.25.0">
 <meta><language value="en_GB"/><title>Everything</title><subtitle>Tests</subtitle><description>Each element once</description><footer>footer</footer><creator>writer</creator><filename>f</filename><tags/><origin_ids/></meta>
 <document>
  <ordered-sections>
   <paragraph id="h" stylename="uberschrift_2" numbering-value="1.1"><latest><p>Heading</p></latest></paragraph>
   <paragraph id="p" alignment="center">
    <latest><p>Say new things</p><redline><p>Say <del user="editor">old</del><ins user="editor">new</ins> things</p></redline></latest>
    <history>
     <version type="VERSION" idx="0" author="editor" created_date="1" original="1"><p><insacc>a</insacc><delacc>b</delacc><new-style><b>c</b></new-style></p></version>
     <version type="LABEL_REWIND" idx="1" from_version="0"/><version type="PD_STYLE" idx="2" prev_style="a" new_style="b"/>
    </history>
   </paragraph>
   <paragraph><b>b</b> <i>i</i> <u>u</u> <s>s</s> <sc>sc</sc> <sd-sc>sd</sd-sc> <kbd>k</kbd> x<sub>1</sub><sup>2</sup> <inl stylename="own">inl</inl> <inline>inline</inline><br/>
    <font size="9pt">font</font><mention user="1"/><index data-id="i"/><citation-link/> <a href=' HYPERLINK \l "h" '>link</a> <xref href="h" data-num-enabled="1"/></paragraph>
   <paragraph>One<footnote href="n"/> sentence<sidenote>sidenote</sidenote> in<footnote data-content="old footnote"/> one piece.</paragraph>
   <paragraph><inline-checkbox data-state="1" id="c"/><inline-image src="dots.png"><caption>inline caption</caption></inline-image><inline-file name="notes.txt" fileTitle="Notes"/>
    <inline-formula data-tex="a^2"><caption/><math xmlns="http://www.w3.org/1998/Math/MathML"><msup><mi>a</mi><mn>2</mn></msup></math></inline-formula></paragraph>
   <image id="f" width="50%"><latest><caption>picture caption</caption><source>dots.png</source></latest></image>
   <formula id="m"><latest><caption>formula caption</caption><math xmlns="http://www.w3.org/1998/Math/MathML"><mi>b</mi></math><tex>b_1</tex></latest></formula>
   <table id="t" table-type="data_table"><latest><caption>table caption</caption><column_width><item>50%</item><item>50%</item></column_width>
    <tr min-height="6mm"><th><p>key</p></th><th><p>value</p></th></tr><tr><td i_r="1" i_c="0"><p>a|b</p></td><td>bare</td></tr></latest></table>
   <pagebreak/><directory type="content"/><division-separator id="d" key="k" oncePerDoc="1"/>
   <heading enumeration="0">Old heading</heading>
   <ol indent="0"><li>one</li><ul indent="1"><li>inner</li></ul><li>two</li></ol>
   <ul-li indent="0">flat</ul-li><ol-li indent="1">flat inner</ol-li>
  </ordered-sections>
  <attached-sections><paragraph id="n" stylename="null"><latest><p>footnote</p></latest></paragraph></attached-sections>
 </document>
 <comments>
  <comment>
   <metadata><field name="main_comment">comment</field></metadata><section_id>p</section_id><conversation_type_key>comment</conversation_type_key>
   <creator_id>reader</creator_id><referenced_text>Say <mark>new</mark></referenced_text><resolved>1</resolved><created_date>2</created_date>
   <scope><_cls>ConversationScopeSelected</_cls><users><user_id>1</user_id></users><includeAdmins>0</includeAdmins></scope>
   <messages>
    <message><actor_id>1</actor_id><metadata><field name="main_comment">draft</field></metadata><_cls>ConversationMessage.CreationMessage</_cls></message>
    <message><content>answer</content><_cls>ConversationMessage.UserAnswer</_cls></message>
    <message><new_value>1</new_value><_cls>ConversationMessage.ResolutionMessage</_cls></message>
    <message><_cls>ConversationMessage.DueDateChangeMessage</_cls><new_value>None</new_value></message>
    <message><_cls>ConversationMessage.AssigneesChangeMessage</_cls><old_value><user_id>1</user_id></old_value></message>
    <message><_cls>ConversationMessage.InvitationMessage</_cls><invitee_ids><user_id>2</user_id></invitee_ids></message>
   </messages>
  </comment>
 </comments>
 <indexes><index-node id="i" title="Terms" sorting-key="t"/></indexes>
 <section-tags><section-tag section-id="p" tag-type-key="priority"><tag-field key="priority" value="2"/></section-tag></section-tags>
 <bibliographies><bibliography name="b" style_key="ieee" id="b"><citations><citation id="c" citation-type="book"><meta-information key="title" value="Tides"/></citation></citations></bibliography></bibliographies>
 <division-separators><division-separator key="k"><translatedName><item lang="en_EN">Part</item></translatedName></division-separator></division-separators>
</smashdoc>
