<?xml version="1.0" encoding="UTF-8"?>
<sky xmlns:dc="http://purl.org/dc/elements/1.1/" xml:lang="en">
  <dc:title>Beyond the planets</dc:title>
  <dc:description>The 88 constellations, and the 110 objects of the Messier catalogue.</dc:description>
  <constellations>
    <constellation xml:id="And">
      <name>Andromeda</name>
      <figure>the chained princess</figure>
      <brightest-star>Alpheratz</brightest-star>
      <p>Its great spiral galaxy, 2.5 million light-years away, can be seen with no telescope.</p>
    </constellation>
    <constellation xml:id="Ant">
      <name>Antlia</name>
      <figure>the air pump</figure>
    </constellation>
    <constellation xml:id="Aps">
      <name>Apus</name>
      <figure>the bird of paradise</figure>
    </constellation>
    <constellation xml:id="Aqr" zodiac="11">
      <name>Aquarius</name>
      <translation xml:lang="ja">みずがめ座</translation>
      <figure>the water carrier</figure>
      <brightest-star>Sadalsuud</brightest-star>
      <p><ref to="neptune">Neptune</ref> was here when it was discovered. The dim star <feature>TRAPPIST-1</feature> has seven rocky planets.</p>
    </constellation>
    <constellation xml:id="Aql">
      <name>Aquila</name>
      <figure>the eagle</figure>
      <brightest-star>Altair</brightest-star>
      <p>Altair spins in about nine hours, fast enough to flatten it.</p>
    </constellation>
    <constellation xml:id="Ara">
      <name>Ara</name>
      <figure>the altar</figure>
    </constellation>
    <constellation xml:id="Ari" zodiac="1">
      <name>Aries</name>
      <translation xml:lang="ja">おひつじ座</translation>
      <figure>the ram</figure>
      <brightest-star>Hamal</brightest-star>
    </constellation>
    <constellation xml:id="Aur">
      <name>Auriga</name>
      <figure>the charioteer</figure>
      <brightest-star>Capella</brightest-star>
    </constellation>
    <constellation xml:id="Boo">
      <name>Boötes</name>
      <figure>the herdsman</figure>
      <brightest-star>Arcturus</brightest-star>
      <p>Orange Arcturus is the brightest star north of the celestial equator.</p>
    </constellation>
    <constellation xml:id="Cae">
      <name>Caelum</name>
      <figure>the chisel</figure>
    </constellation>
    <constellation xml:id="Cam">
      <name>Camelopardalis</name>
      <figure>the giraffe</figure>
    </constellation>
    <constellation xml:id="Cnc" zodiac="4">
      <name>Cancer</name>
      <translation xml:lang="ja">かに座</translation>
      <figure>the crab</figure>
      <brightest-star>Tarf</brightest-star>
    </constellation>
    <constellation xml:id="CVn">
      <name>Canes Venatici</name>
      <figure>the hunting dogs</figure>
      <brightest-star>Cor Caroli</brightest-star>
    </constellation>
    <constellation xml:id="CMa">
      <name>Canis Major</name>
      <figure>the greater dog</figure>
      <brightest-star>Sirius</brightest-star>
      <p>The brightest star of the night is 8.6 light-years away, and has a white dwarf for a companion.</p>
    </constellation>
    <constellation xml:id="CMi">
      <name>Canis Minor</name>
      <figure>the lesser dog</figure>
      <brightest-star>Procyon</brightest-star>
    </constellation>
    <constellation xml:id="Cap" zodiac="10">
      <name>Capricornus</name>
      <translation xml:lang="ja">やぎ座</translation>
      <figure>the sea goat</figure>
      <brightest-star>Deneb Algedi</brightest-star>
    </constellation>
    <constellation xml:id="Car">
      <name>Carina</name>
      <figure>the keel</figure>
      <brightest-star>Canopus</brightest-star>
      <p>Many spacecraft have kept their bearings by locking on to Canopus, which lies far from the <term>ecliptic</term>.</p>
    </constellation>
    <constellation xml:id="Cas">
      <name>Cassiopeia</name>
      <figure>the seated queen</figure>
      <brightest-star>Schedar</brightest-star>
      <p>Five stars make a W. A supernova blazed here in 1572.</p>
    </constellation>
    <constellation xml:id="Cen">
      <name>Centaurus</name>
      <figure>the centaur</figure>
      <brightest-star>Alpha Centauri</brightest-star>
      <p><feature>Proxima Centauri</feature>, at 4.2 light-years, is the nearest star to the <ref to="sun">Sun</ref>.</p>
    </constellation>
    <constellation xml:id="Cep">
      <name>Cepheus</name>
      <figure>the king</figure>
      <brightest-star>Alderamin</brightest-star>
      <p><feature>Delta Cephei</feature> gave its name to the pulsing stars that measure the distances of galaxies.</p>
    </constellation>
    <constellation xml:id="Cet">
      <name>Cetus</name>
      <figure>the sea monster</figure>
      <brightest-star>Diphda</brightest-star>
      <p>The red giant <feature>Mira</feature> fades from sight and returns every eleven months.</p>
    </constellation>
    <constellation xml:id="Cha">
      <name>Chamaeleon</name>
      <figure>the chameleon</figure>
    </constellation>
    <constellation xml:id="Cir">
      <name>Circinus</name>
      <figure>the drawing compass</figure>
    </constellation>
    <constellation xml:id="Col">
      <name>Columba</name>
      <figure>the dove</figure>
      <brightest-star>Phact</brightest-star>
    </constellation>
    <constellation xml:id="Com">
      <name>Coma Berenices</name>
      <figure>Berenice’s hair</figure>
    </constellation>
    <constellation xml:id="CrA">
      <name>Corona Australis</name>
      <figure>the southern crown</figure>
    </constellation>
    <constellation xml:id="CrB">
      <name>Corona Borealis</name>
      <figure>the northern crown</figure>
      <brightest-star>Alphecca</brightest-star>
    </constellation>
    <constellation xml:id="Crv">
      <name>Corvus</name>
      <figure>the crow</figure>
      <brightest-star>Gienah</brightest-star>
    </constellation>
    <constellation xml:id="Crt">
      <name>Crater</name>
      <figure>the cup</figure>
    </constellation>
    <constellation xml:id="Cru">
      <name>Crux</name>
      <figure>the southern cross</figure>
      <brightest-star>Acrux</brightest-star>
      <p>The smallest constellation. Its long axis points toward the south pole of the sky.</p>
    </constellation>
    <constellation xml:id="Cyg">
      <name>Cygnus</name>
      <figure>the swan</figure>
      <brightest-star>Deneb</brightest-star>
      <p>The X-ray source <feature>Cygnus X-1</feature> was the first to be widely accepted as a black hole.</p>
    </constellation>
    <constellation xml:id="Del">
      <name>Delphinus</name>
      <figure>the dolphin</figure>
      <brightest-star>Rotanev</brightest-star>
    </constellation>
    <constellation xml:id="Dor">
      <name>Dorado</name>
      <figure>the dolphinfish</figure>
      <p>It holds most of the <feature>Large Magellanic Cloud</feature>, where a supernova was seen in 1987.</p>
    </constellation>
    <constellation xml:id="Dra">
      <name>Draco</name>
      <figure>the dragon</figure>
      <brightest-star>Eltanin</brightest-star>
      <p><feature>Thuban</feature> was the pole star when the first pyramids of Egypt were built.</p>
    </constellation>
    <constellation xml:id="Equ">
      <name>Equuleus</name>
      <figure>the little horse</figure>
      <brightest-star>Kitalpha</brightest-star>
    </constellation>
    <constellation xml:id="Eri">
      <name>Eridanus</name>
      <figure>the river</figure>
      <brightest-star>Achernar</brightest-star>
    </constellation>
    <constellation xml:id="For">
      <name>Fornax</name>
      <figure>the furnace</figure>
    </constellation>
    <constellation xml:id="Gem" zodiac="3">
      <name>Gemini</name>
      <translation xml:lang="ja">ふたご座</translation>
      <figure>the twins</figure>
      <brightest-star>Pollux</brightest-star>
      <p><ref to="pluto">Pluto</ref> was found here, on photographs taken six nights apart.</p>
    </constellation>
    <constellation xml:id="Gru">
      <name>Grus</name>
      <figure>the crane</figure>
      <brightest-star>Alnair</brightest-star>
    </constellation>
    <constellation xml:id="Her">
      <name>Hercules</name>
      <figure>the hero</figure>
      <brightest-star>Kornephoros</brightest-star>
    </constellation>
    <constellation xml:id="Hor">
      <name>Horologium</name>
      <figure>the pendulum clock</figure>
    </constellation>
    <constellation xml:id="Hya">
      <name>Hydra</name>
      <figure>the water serpent</figure>
      <brightest-star>Alphard</brightest-star>
      <p>The largest constellation stretches over a quarter of the way around the sky.</p>
    </constellation>
    <constellation xml:id="Hyi">
      <name>Hydrus</name>
      <figure>the lesser water snake</figure>
    </constellation>
    <constellation xml:id="Ind">
      <name>Indus</name>
      <figure>the Indian</figure>
    </constellation>
    <constellation xml:id="Lac">
      <name>Lacerta</name>
      <figure>the lizard</figure>
    </constellation>
    <constellation xml:id="Leo" zodiac="5">
      <name>Leo</name>
      <translation xml:lang="ja">しし座</translation>
      <figure>the lion</figure>
      <brightest-star>Regulus</brightest-star>
      <p>Each November the Leonid meteors seem to stream from its head.</p>
    </constellation>
    <constellation xml:id="LMi">
      <name>Leo Minor</name>
      <figure>the lesser lion</figure>
      <brightest-star>Praecipua</brightest-star>
    </constellation>
    <constellation xml:id="Lep">
      <name>Lepus</name>
      <figure>the hare</figure>
      <brightest-star>Arneb</brightest-star>
    </constellation>
    <constellation xml:id="Lib" zodiac="7">
      <name>Libra</name>
      <translation xml:lang="ja">てんびん座</translation>
      <figure>the scales</figure>
      <brightest-star>Zubeneschamali</brightest-star>
    </constellation>
    <constellation xml:id="Lup">
      <name>Lupus</name>
      <figure>the wolf</figure>
      <p>The supernova of 1006, the brightest on record, appeared here.</p>
    </constellation>
    <constellation xml:id="Lyn">
      <name>Lynx</name>
      <figure>the lynx</figure>
    </constellation>
    <constellation xml:id="Lyr">
      <name>Lyra</name>
      <figure>the lyre</figure>
      <brightest-star>Vega</brightest-star>
      <p>The slow wobble of the axis of the <ref to="earth">Earth</ref> will bring the pole near Vega in about 12,000 years.</p>
    </constellation>
    <constellation xml:id="Men">
      <name>Mensa</name>
      <figure>Table Mountain</figure>
    </constellation>
    <constellation xml:id="Mic">
      <name>Microscopium</name>
      <figure>the microscope</figure>
    </constellation>
    <constellation xml:id="Mon">
      <name>Monoceros</name>
      <figure>the unicorn</figure>
    </constellation>
    <constellation xml:id="Mus">
      <name>Musca</name>
      <figure>the fly</figure>
    </constellation>
    <constellation xml:id="Nor">
      <name>Norma</name>
      <figure>the set square</figure>
    </constellation>
    <constellation xml:id="Oct">
      <name>Octans</name>
      <figure>the octant</figure>
      <p>It holds the south pole of the sky, with no bright star to mark it.</p>
    </constellation>
    <constellation xml:id="Oph">
      <name>Ophiuchus</name>
      <figure>the serpent bearer</figure>
      <brightest-star>Rasalhague</brightest-star>
      <p>The Sun passes through it each December, though it is not a sign of the zodiac.</p>
    </constellation>
    <constellation xml:id="Ori">
      <name>Orion</name>
      <figure>the hunter</figure>
      <brightest-star>Rigel</brightest-star>
      <p>In place of the Sun, red <feature>Betelgeuse</feature> would swallow the orbit of <ref to="mars">Mars</ref>.</p>
    </constellation>
    <constellation xml:id="Pav">
      <name>Pavo</name>
      <figure>the peacock</figure>
      <brightest-star>Peacock</brightest-star>
    </constellation>
    <constellation xml:id="Peg">
      <name>Pegasus</name>
      <figure>the winged horse</figure>
      <brightest-star>Enif</brightest-star>
      <p>The first planet of a Sun-like star was found at <feature>51 Pegasi</feature> in 1995.</p>
    </constellation>
    <constellation xml:id="Per">
      <name>Perseus</name>
      <figure>the slayer of Medusa</figure>
      <brightest-star>Mirfak</brightest-star>
      <p><feature>Algol</feature> dims every 2.87 days, when its companion passes in front of it.</p>
    </constellation>
    <constellation xml:id="Phe">
      <name>Phoenix</name>
      <figure>the phoenix</figure>
      <brightest-star>Ankaa</brightest-star>
    </constellation>
    <constellation xml:id="Pic">
      <name>Pictor</name>
      <figure>the painter’s easel</figure>
    </constellation>
    <constellation xml:id="Psc" zodiac="12">
      <name>Pisces</name>
      <translation xml:lang="ja">うお座</translation>
      <figure>the fishes</figure>
      <brightest-star>Alpherg</brightest-star>
      <p>The Sun stands here at the March equinox.</p>
    </constellation>
    <constellation xml:id="PsA">
      <name>Piscis Austrinus</name>
      <figure>the southern fish</figure>
      <brightest-star>Fomalhaut</brightest-star>
      <p>Fomalhaut has a ring of icy debris, like a larger <term>Kuiper belt</term>.</p>
    </constellation>
    <constellation xml:id="Pup">
      <name>Puppis</name>
      <figure>the stern</figure>
      <brightest-star>Naos</brightest-star>
    </constellation>
    <constellation xml:id="Pyx">
      <name>Pyxis</name>
      <figure>the ship’s compass</figure>
    </constellation>
    <constellation xml:id="Ret">
      <name>Reticulum</name>
      <figure>the reticle</figure>
    </constellation>
    <constellation xml:id="Sge">
      <name>Sagitta</name>
      <figure>the arrow</figure>
    </constellation>
    <constellation xml:id="Sgr" zodiac="9">
      <name>Sagittarius</name>
      <translation xml:lang="ja">いて座</translation>
      <figure>the archer</figure>
      <brightest-star>Kaus Australis</brightest-star>
      <p>Behind its dust lies the centre of our galaxy, with a black hole of four million solar masses.</p>
    </constellation>
    <constellation xml:id="Sco" zodiac="8">
      <name>Scorpius</name>
      <translation xml:lang="ja">さそり座</translation>
      <figure>the scorpion</figure>
      <brightest-star>Antares</brightest-star>
      <p>The name of red Antares means a rival of <ref to="mars">Mars</ref>.</p>
    </constellation>
    <constellation xml:id="Scl">
      <name>Sculptor</name>
      <figure>the sculptor</figure>
    </constellation>
    <constellation xml:id="Sct">
      <name>Scutum</name>
      <figure>the shield</figure>
    </constellation>
    <constellation xml:id="Ser">
      <name>Serpens</name>
      <figure>the serpent</figure>
      <brightest-star>Unukalhai</brightest-star>
      <p>The only constellation in two pieces, a head and a tail.</p>
    </constellation>
    <constellation xml:id="Sex">
      <name>Sextans</name>
      <figure>the sextant</figure>
    </constellation>
    <constellation xml:id="Tau" zodiac="2">
      <name>Taurus</name>
      <translation xml:lang="ja">おうし座</translation>
      <figure>the bull</figure>
      <brightest-star>Aldebaran</brightest-star>
      <p>The <feature>Crab Nebula</feature> is the wreck of a star whose explosion was recorded in China in 1054.</p>
    </constellation>
    <constellation xml:id="Tel">
      <name>Telescopium</name>
      <figure>the telescope</figure>
    </constellation>
    <constellation xml:id="Tri">
      <name>Triangulum</name>
      <figure>the triangle</figure>
    </constellation>
    <constellation xml:id="TrA">
      <name>Triangulum Australe</name>
      <figure>the southern triangle</figure>
      <brightest-star>Atria</brightest-star>
    </constellation>
    <constellation xml:id="Tuc">
      <name>Tucana</name>
      <figure>the toucan</figure>
      <p>It holds most of the <feature>Small Magellanic Cloud</feature>.</p>
    </constellation>
    <constellation xml:id="UMa">
      <name>Ursa Major</name>
      <figure>the great bear</figure>
      <brightest-star>Alioth</brightest-star>
      <p>Seven of its stars make the <feature>Plough</feature>, or Big Dipper, and two of those point to Polaris.</p>
    </constellation>
    <constellation xml:id="UMi">
      <name>Ursa Minor</name>
      <figure>the little bear</figure>
      <brightest-star>Polaris</brightest-star>
      <p>Polaris stands within a degree of the north pole of the sky.</p>
    </constellation>
    <constellation xml:id="Vel">
      <name>Vela</name>
      <figure>the sails</figure>
    </constellation>
    <constellation xml:id="Vir" zodiac="6">
      <name>Virgo</name>
      <translation xml:lang="ja">おとめ座</translation>
      <figure>the maiden</figure>
      <brightest-star>Spica</brightest-star>
      <p>The first picture of a black hole, published in 2019, shows the heart of the galaxy <feature>M87</feature>.</p>
    </constellation>
    <constellation xml:id="Vol">
      <name>Volans</name>
      <figure>the flying fish</figure>
    </constellation>
    <constellation xml:id="Vul">
      <name>Vulpecula</name>
      <figure>the little fox</figure>
      <p>The first pulsar was found here in 1967.</p>
    </constellation>
  </constellations>
  <messier>
    <!-- The identity of M102 is disputed; it is taken here to be NGC 5866. -->
    <object number="1" in="Tau">
      <name>M1</name>
      <nickname>Crab Nebula</nickname>
      <kind>supernova remnant</kind>
    </object>
    <object number="2" in="Aqr">
      <name>M2</name>
      <kind>globular cluster</kind>
    </object>
    <object number="3" in="CVn">
      <name>M3</name>
      <kind>globular cluster</kind>
    </object>
    <object number="4" in="Sco">
      <name>M4</name>
      <kind>globular cluster</kind>
    </object>
    <object number="5" in="Ser">
      <name>M5</name>
      <kind>globular cluster</kind>
    </object>
    <object number="6" in="Sco">
      <name>M6</name>
      <nickname>Butterfly Cluster</nickname>
      <kind>open cluster</kind>
    </object>
    <object number="7" in="Sco">
      <name>M7</name>
      <kind>open cluster</kind>
    </object>
    <object number="8" in="Sgr">
      <name>M8</name>
      <nickname>Lagoon Nebula</nickname>
      <kind>nebula</kind>
    </object>
    <object number="9" in="Oph">
      <name>M9</name>
      <kind>globular cluster</kind>
    </object>
    <object number="10" in="Oph">
      <name>M10</name>
      <kind>globular cluster</kind>
    </object>
    <object number="11" in="Sct">
      <name>M11</name>
      <nickname>Wild Duck Cluster</nickname>
      <kind>open cluster</kind>
    </object>
    <object number="12" in="Oph">
      <name>M12</name>
      <kind>globular cluster</kind>
    </object>
    <object number="13" in="Her">
      <name>M13</name>
      <nickname>Hercules Cluster</nickname>
      <kind>globular cluster</kind>
    </object>
    <object number="14" in="Oph">
      <name>M14</name>
      <kind>globular cluster</kind>
    </object>
    <object number="15" in="Peg">
      <name>M15</name>
      <kind>globular cluster</kind>
    </object>
    <object number="16" in="Ser">
      <name>M16</name>
      <nickname>Eagle Nebula</nickname>
      <kind>nebula</kind>
    </object>
    <object number="17" in="Sgr">
      <name>M17</name>
      <nickname>Omega Nebula</nickname>
      <kind>nebula</kind>
    </object>
    <object number="18" in="Sgr">
      <name>M18</name>
      <kind>open cluster</kind>
    </object>
    <object number="19" in="Oph">
      <name>M19</name>
      <kind>globular cluster</kind>
    </object>
    <object number="20" in="Sgr">
      <name>M20</name>
      <nickname>Trifid Nebula</nickname>
      <kind>nebula</kind>
    </object>
    <object number="21" in="Sgr">
      <name>M21</name>
      <kind>open cluster</kind>
    </object>
    <object number="22" in="Sgr">
      <name>M22</name>
      <kind>globular cluster</kind>
    </object>
    <object number="23" in="Sgr">
      <name>M23</name>
      <kind>open cluster</kind>
    </object>
    <object number="24" in="Sgr">
      <name>M24</name>
      <kind>star cloud</kind>
    </object>
    <object number="25" in="Sgr">
      <name>M25</name>
      <kind>open cluster</kind>
    </object>
    <object number="26" in="Sct">
      <name>M26</name>
      <kind>open cluster</kind>
    </object>
    <object number="27" in="Vul">
      <name>M27</name>
      <nickname>Dumbbell Nebula</nickname>
      <kind>planetary nebula</kind>
    </object>
    <object number="28" in="Sgr">
      <name>M28</name>
      <kind>globular cluster</kind>
    </object>
    <object number="29" in="Cyg">
      <name>M29</name>
      <kind>open cluster</kind>
    </object>
    <object number="30" in="Cap">
      <name>M30</name>
      <kind>globular cluster</kind>
    </object>
    <object number="31" in="And">
      <name>M31</name>
      <nickname>Andromeda Galaxy</nickname>
      <kind>galaxy</kind>
    </object>
    <object number="32" in="And">
      <name>M32</name>
      <kind>galaxy</kind>
    </object>
    <object number="33" in="Tri">
      <name>M33</name>
      <nickname>Triangulum Galaxy</nickname>
      <kind>galaxy</kind>
    </object>
    <object number="34" in="Per">
      <name>M34</name>
      <kind>open cluster</kind>
    </object>
    <object number="35" in="Gem">
      <name>M35</name>
      <kind>open cluster</kind>
    </object>
    <object number="36" in="Aur">
      <name>M36</name>
      <kind>open cluster</kind>
    </object>
    <object number="37" in="Aur">
      <name>M37</name>
      <kind>open cluster</kind>
    </object>
    <object number="38" in="Aur">
      <name>M38</name>
      <kind>open cluster</kind>
    </object>
    <object number="39" in="Cyg">
      <name>M39</name>
      <kind>open cluster</kind>
    </object>
    <object number="40" in="UMa">
      <name>M40</name>
      <kind>double star</kind>
    </object>
    <object number="41" in="CMa">
      <name>M41</name>
      <kind>open cluster</kind>
    </object>
    <object number="42" in="Ori">
      <name>M42</name>
      <nickname>Orion Nebula</nickname>
      <kind>nebula</kind>
    </object>
    <object number="43" in="Ori">
      <name>M43</name>
      <kind>nebula</kind>
    </object>
    <object number="44" in="Cnc">
      <name>M44</name>
      <nickname>Beehive Cluster</nickname>
      <kind>open cluster</kind>
    </object>
    <object number="45" in="Tau">
      <name>M45</name>
      <nickname>Pleiades</nickname>
      <kind>open cluster</kind>
    </object>
    <object number="46" in="Pup">
      <name>M46</name>
      <kind>open cluster</kind>
    </object>
    <object number="47" in="Pup">
      <name>M47</name>
      <kind>open cluster</kind>
    </object>
    <object number="48" in="Hya">
      <name>M48</name>
      <kind>open cluster</kind>
    </object>
    <object number="49" in="Vir">
      <name>M49</name>
      <kind>galaxy</kind>
    </object>
    <object number="50" in="Mon">
      <name>M50</name>
      <kind>open cluster</kind>
    </object>
    <object number="51" in="CVn">
      <name>M51</name>
      <nickname>Whirlpool Galaxy</nickname>
      <kind>galaxy</kind>
    </object>
    <object number="52" in="Cas">
      <name>M52</name>
      <kind>open cluster</kind>
    </object>
    <object number="53" in="Com">
      <name>M53</name>
      <kind>globular cluster</kind>
    </object>
    <object number="54" in="Sgr">
      <name>M54</name>
      <kind>globular cluster</kind>
    </object>
    <object number="55" in="Sgr">
      <name>M55</name>
      <kind>globular cluster</kind>
    </object>
    <object number="56" in="Lyr">
      <name>M56</name>
      <kind>globular cluster</kind>
    </object>
    <object number="57" in="Lyr">
      <name>M57</name>
      <nickname>Ring Nebula</nickname>
      <kind>planetary nebula</kind>
    </object>
    <object number="58" in="Vir">
      <name>M58</name>
      <kind>galaxy</kind>
    </object>
    <object number="59" in="Vir">
      <name>M59</name>
      <kind>galaxy</kind>
    </object>
    <object number="60" in="Vir">
      <name>M60</name>
      <kind>galaxy</kind>
    </object>
    <object number="61" in="Vir">
      <name>M61</name>
      <kind>galaxy</kind>
    </object>
    <object number="62" in="Oph">
      <name>M62</name>
      <kind>globular cluster</kind>
    </object>
    <object number="63" in="CVn">
      <name>M63</name>
      <nickname>Sunflower Galaxy</nickname>
      <kind>galaxy</kind>
    </object>
    <object number="64" in="Com">
      <name>M64</name>
      <nickname>Black Eye Galaxy</nickname>
      <kind>galaxy</kind>
    </object>
    <object number="65" in="Leo">
      <name>M65</name>
      <kind>galaxy</kind>
    </object>
    <object number="66" in="Leo">
      <name>M66</name>
      <kind>galaxy</kind>
    </object>
    <object number="67" in="Cnc">
      <name>M67</name>
      <kind>open cluster</kind>
    </object>
    <object number="68" in="Hya">
      <name>M68</name>
      <kind>globular cluster</kind>
    </object>
    <object number="69" in="Sgr">
      <name>M69</name>
      <kind>globular cluster</kind>
    </object>
    <object number="70" in="Sgr">
      <name>M70</name>
      <kind>globular cluster</kind>
    </object>
    <object number="71" in="Sge">
      <name>M71</name>
      <kind>globular cluster</kind>
    </object>
    <object number="72" in="Aqr">
      <name>M72</name>
      <kind>globular cluster</kind>
    </object>
    <object number="73" in="Aqr">
      <name>M73</name>
      <kind>asterism</kind>
    </object>
    <object number="74" in="Psc">
      <name>M74</name>
      <kind>galaxy</kind>
    </object>
    <object number="75" in="Sgr">
      <name>M75</name>
      <kind>globular cluster</kind>
    </object>
    <object number="76" in="Per">
      <name>M76</name>
      <nickname>Little Dumbbell Nebula</nickname>
      <kind>planetary nebula</kind>
    </object>
    <object number="77" in="Cet">
      <name>M77</name>
      <kind>galaxy</kind>
    </object>
    <object number="78" in="Ori">
      <name>M78</name>
      <kind>nebula</kind>
    </object>
    <object number="79" in="Lep">
      <name>M79</name>
      <kind>globular cluster</kind>
    </object>
    <object number="80" in="Sco">
      <name>M80</name>
      <kind>globular cluster</kind>
    </object>
    <object number="81" in="UMa">
      <name>M81</name>
      <kind>galaxy</kind>
    </object>
    <object number="82" in="UMa">
      <name>M82</name>
      <nickname>Cigar Galaxy</nickname>
      <kind>galaxy</kind>
    </object>
    <object number="83" in="Hya">
      <name>M83</name>
      <nickname>Southern Pinwheel Galaxy</nickname>
      <kind>galaxy</kind>
    </object>
    <object number="84" in="Vir">
      <name>M84</name>
      <kind>galaxy</kind>
    </object>
    <object number="85" in="Com">
      <name>M85</name>
      <kind>galaxy</kind>
    </object>
    <object number="86" in="Vir">
      <name>M86</name>
      <kind>galaxy</kind>
    </object>
    <object number="87" in="Vir">
      <name>M87</name>
      <kind>galaxy</kind>
    </object>
    <object number="88" in="Com">
      <name>M88</name>
      <kind>galaxy</kind>
    </object>
    <object number="89" in="Vir">
      <name>M89</name>
      <kind>galaxy</kind>
    </object>
    <object number="90" in="Vir">
      <name>M90</name>
      <kind>galaxy</kind>
    </object>
    <object number="91" in="Com">
      <name>M91</name>
      <kind>galaxy</kind>
    </object>
    <object number="92" in="Her">
      <name>M92</name>
      <kind>globular cluster</kind>
    </object>
    <object number="93" in="Pup">
      <name>M93</name>
      <kind>open cluster</kind>
    </object>
    <object number="94" in="CVn">
      <name>M94</name>
      <kind>galaxy</kind>
    </object>
    <object number="95" in="Leo">
      <name>M95</name>
      <kind>galaxy</kind>
    </object>
    <object number="96" in="Leo">
      <name>M96</name>
      <kind>galaxy</kind>
    </object>
    <object number="97" in="UMa">
      <name>M97</name>
      <nickname>Owl Nebula</nickname>
      <kind>planetary nebula</kind>
    </object>
    <object number="98" in="Com">
      <name>M98</name>
      <kind>galaxy</kind>
    </object>
    <object number="99" in="Com">
      <name>M99</name>
      <kind>galaxy</kind>
    </object>
    <object number="100" in="Com">
      <name>M100</name>
      <kind>galaxy</kind>
    </object>
    <object number="101" in="UMa">
      <name>M101</name>
      <nickname>Pinwheel Galaxy</nickname>
      <kind>galaxy</kind>
    </object>
    <object number="102" in="Dra">
      <name>M102</name>
      <kind>galaxy</kind>
    </object>
    <object number="103" in="Cas">
      <name>M103</name>
      <kind>open cluster</kind>
    </object>
    <object number="104" in="Vir">
      <name>M104</name>
      <nickname>Sombrero Galaxy</nickname>
      <kind>galaxy</kind>
    </object>
    <object number="105" in="Leo">
      <name>M105</name>
      <kind>galaxy</kind>
    </object>
    <object number="106" in="CVn">
      <name>M106</name>
      <kind>galaxy</kind>
    </object>
    <object number="107" in="Oph">
      <name>M107</name>
      <kind>globular cluster</kind>
    </object>
    <object number="108" in="UMa">
      <name>M108</name>
      <kind>galaxy</kind>
    </object>
    <object number="109" in="UMa">
      <name>M109</name>
      <kind>galaxy</kind>
    </object>
    <object number="110" in="And">
      <name>M110</name>
      <kind>galaxy</kind>
    </object>
  </messier>
</sky>
