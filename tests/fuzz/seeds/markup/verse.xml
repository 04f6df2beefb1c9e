<?xml version="1.0"?>
<!DOCTYPE TEI [<!ENTITY r "rāmo <hi>vanaṃ</hi>"><!ENTITY far SYSTEM "far.xml">]>
<TEI><teiHeader><title>Kathā</title></teiHeader><text><div n="1">
<lg xml:id="K_1"><l>&r; gacch<note>a &amp; b</note>ati |</l><l>s&#299;t&amacr; ca<lb break="no"/>
<pb/>
lati &far; ||</l></lg>
<p n="2"><app><rdg>tatra</rdg><lem>atra</lem></app> <![CDATA[vasati <]]><!-- c -->
<foreign xml:lang="en">here</foreign> tac-<lb/>chrutvā</p></div></text></TEI>
