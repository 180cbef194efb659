<!DOCTYPE d [<!ELEMENT d (#PCDATA|e)*><!ELEMENT e ((a,b?)|c+)><!NOTATION n PUBLIC "p" "s"><?p ]>?><!-- ]> -->
<!ATTLIST e i ID #IMPLIED t (x|y) "x" xmlns:q CDATA #FIXED "urn:q" o NOTATION (n) #REQUIRED>
<!ENTITY % p "<!ENTITY n 'no&#38;#117;n'>">%p;<!ENTITY m "<e i=' v '>&n;<!--c--></e>"><!ENTITY u SYSTEM "u" NDATA n>]><d k="&n;">&m;&m;</d>
