<?view all?>
<shop xmlns:p="urn:p" xml:lang="en"><!-- stock -->
<item xml:id="k1" n="3"><name>Sea salt</name> for <b>cook</b>ing, <p:price>2.50</p:price></item>
<item xml:id="k2" n="12" ref="k1"><name>Crème brûlée</name><p:price>7</p:price><item><b/></item></item>
<section xmlns="urn:d"><title>新幹線 &amp; tea 🍵</title><seq>ACGTACGTTAGC</seq></section></shop>
