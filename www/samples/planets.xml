<?xml version="1.0" encoding="UTF-8"?>
<?guide order="distance from the Sun"?>
<solar-system xmlns:dc="http://purl.org/dc/elements/1.1/" xml:lang="en">
  <dc:title>A field guide to the solar system</dc:title>
  <dc:description>The Sun, the planets, three dwarf planets and their best-known moons.</dc:description>
  <!-- Radii and distances are means, and rounded. A period is one orbit, in Earth days. -->
  <star xml:id="sun">
    <name>Sun</name>
    <translation xml:lang="ja">太陽</translation>
    <translation xml:lang="ru">Солнце</translation>
    <translation xml:lang="el">Ήλιος</translation>
    <translation xml:lang="ar">الشمس</translation>
    <radius unit="km">695700</radius>
    <composition>
      <rich-in element="H"/>
      <rich-in element="He"/>
    </composition>
    <p>The Sun holds more than 99.8% of the mass of the solar system. Its core fuses hydrogen into helium at about 15 million kelvins.</p>
    <p>The <term>corona</term> is far hotter than the surface beneath it, and streams outward as the <term>solar wind</term>. Sunspots come and go in a cycle of about eleven years.</p>
  </star>
  <planet xml:id="mercury">
    <name>Mercury</name>
    <translation xml:lang="ja">水星</translation>
    <translation xml:lang="ru">Меркурий</translation>
    <translation xml:lang="el">Ερμής</translation>
    <translation xml:lang="ar">عطارد</translation>
    <radius unit="km">2440</radius>
    <orbit au="0.387" days="88"/>
    <composition>
      <rich-in element="Fe"/>
      <rich-in element="O"/>
      <rich-in element="Si"/>
    </composition>
    <p>The smallest planet is mostly an iron core. It turns three times for every two orbits, so one solar day lasts two of its years.</p>
    <p>The <feature>Caloris Basin</feature> is about 1,550 km wide. Despite the heat, water ice survives in polar craters that sunlight never reaches.</p>
  </planet>
  <planet xml:id="venus">
    <name>Venus</name>
    <translation xml:lang="ja">金星</translation>
    <translation xml:lang="ru">Венера</translation>
    <translation xml:lang="el">Αφροδίτη</translation>
    <translation xml:lang="ar">الزهرة</translation>
    <radius unit="km">6052</radius>
    <orbit au="0.723" days="225"/>
    <composition>
      <rich-in element="Fe"/>
      <rich-in element="O"/>
      <rich-in element="Si"/>
      <rich-in element="C"/>
    </composition>
    <p>A thick atmosphere of <formula>CO<sub>2</sub></formula> keeps the ground near 465 °C, hotter than <ref to="mercury">Mercury</ref>, under clouds of sulfuric acid, <formula>H<sub>2</sub>SO<sub>4</sub></formula>.</p>
    <p>Its rotation is <term>retrograde</term> and takes 243 days. Volcanic plains cover most of the surface, and <feature>Maxwell Montes</feature> rise 11 km above them.</p>
  </planet>
  <planet xml:id="earth">
    <name>Earth</name>
    <translation xml:lang="ja">地球</translation>
    <translation xml:lang="ru">Земля</translation>
    <translation xml:lang="el">Γη</translation>
    <translation xml:lang="ar">الأرض</translation>
    <radius unit="km">6371</radius>
    <orbit au="1.000" days="365"/>
    <composition>
      <rich-in element="Fe"/>
      <rich-in element="O"/>
      <rich-in element="Si"/>
      <rich-in element="Mg"/>
      <rich-in element="N"/>
    </composition>
    <p>The densest planet, and the only one known to have life. An ocean of liquid <formula>H<sub>2</sub>O</formula> covers 71% of it, under air that is mostly <formula>N<sub>2</sub></formula> and <formula>O<sub>2</sub></formula>.</p>
    <p>Moving plates renew the crust, and currents in the molten outer core sustain a <term>magnetosphere</term>.</p>
    <moon xml:id="moon">
      <name>Moon</name>
      <radius unit="km">1737</radius>
      <orbit days="27.32"/>
      <p>It probably formed from the debris of a giant impact. Dark plains of old lava, such as <feature>Mare Tranquillitatis</feature>, cover much of the near side.</p>
    </moon>
  </planet>
  <planet xml:id="mars">
    <name>Mars</name>
    <translation xml:lang="ja">火星</translation>
    <translation xml:lang="ru">Марс</translation>
    <translation xml:lang="el">Άρης</translation>
    <translation xml:lang="ar">المريخ</translation>
    <radius unit="km">3390</radius>
    <orbit au="1.524" days="687"/>
    <composition>
      <rich-in element="Fe"/>
      <rich-in element="O"/>
      <rich-in element="Si"/>
      <rich-in element="Mg"/>
    </composition>
    <p>Iron oxide dust makes Mars red. Dry valleys and deltas show that water once flowed there, but today the thin air of <formula>CO<sub>2</sub></formula> leaves it frozen at the poles and underground.</p>
    <p>The volcano <feature>Olympus Mons</feature> stands about 22 km high, and the canyons of <feature>Valles Marineris</feature> run for 4,000 km. A dust storm can wrap the whole planet.</p>
    <moon xml:id="phobos" discovered="1877">
      <name>Phobos</name>
      <radius unit="km">11</radius>
      <orbit days="0.319"/>
      <p>It circles faster than Mars turns, so it rises in the west. The crater <feature>Stickney</feature> is 9 km wide.</p>
    </moon>
    <moon xml:id="deimos" discovered="1877">
      <name>Deimos</name>
      <radius unit="km">6</radius>
      <orbit days="1.263"/>
      <p>Loose dust has filled its craters and left it looking smooth.</p>
    </moon>
  </planet>
  <dwarf-planet xml:id="ceres">
    <name>Ceres</name>
    <translation xml:lang="ja">ケレス</translation>
    <translation xml:lang="ru">Церера</translation>
    <translation xml:lang="el">Δήμητρα</translation>
    <translation xml:lang="ar">سيريس</translation>
    <radius unit="km">470</radius>
    <orbit au="2.77" days="1680"/>
    <composition>
      <rich-in element="O"/>
      <rich-in element="Si"/>
      <rich-in element="H"/>
      <rich-in element="C"/>
    </composition>
    <p>The largest body in the asteroid belt was found in 1801 and counted as a planet for half a century.</p>
    <p>The bright spots in the crater <feature>Occator</feature> are salts, left where brine reached the surface.</p>
  </dwarf-planet>
  <planet xml:id="jupiter">
    <name>Jupiter</name>
    <translation xml:lang="ja">木星</translation>
    <translation xml:lang="ru">Юпитер</translation>
    <translation xml:lang="el">Δίας</translation>
    <translation xml:lang="ar">المشتري</translation>
    <radius unit="km">69911</radius>
    <orbit au="5.20" days="4333"/>
    <composition>
      <rich-in element="H"/>
      <rich-in element="He"/>
    </composition>
    <p>Jupiter has more than twice the mass of the other planets together, and turns in just under ten hours. Its white clouds are ammonia ice, <formula>NH<sub>3</sub></formula>.</p>
    <p>The <feature>Great Red Spot</feature> is a storm wider than <ref to="earth">Earth</ref>. Deep inside, pressure turns hydrogen into a liquid metal that drives the strongest magnetic field of any planet.</p>
    <moon xml:id="io" discovered="1610">
      <name>Io</name>
      <radius unit="km">1822</radius>
      <orbit days="1.769"/>
      <p><term>Tidal heating</term> feeds hundreds of active volcanoes, and sulfur paints the ground yellow. <feature>Loki Patera</feature> is a lava lake 200 km across.</p>
    </moon>
    <moon xml:id="europa" discovered="1610">
      <name>Europa</name>
      <radius unit="km">1561</radius>
      <orbit days="3.551"/>
      <p>A cracked shell of ice very likely hides a salty ocean with more water than all the seas of <ref to="earth">Earth</ref>.</p>
    </moon>
    <moon xml:id="ganymede" discovered="1610">
      <name>Ganymede</name>
      <radius unit="km">2634</radius>
      <orbit days="7.155"/>
      <p>The largest moon is wider than <ref to="mercury">Mercury</ref>, makes its own magnetic field, and seems to have a buried ocean.</p>
    </moon>
    <moon xml:id="callisto" discovered="1610">
      <name>Callisto</name>
      <radius unit="km">2410</radius>
      <orbit days="16.69"/>
      <p>Its ancient surface is crowded with craters. The rings of the <feature>Valhalla</feature> basin spread over 3,800 km.</p>
    </moon>
    <moon xml:id="amalthea" discovered="1892">
      <name>Amalthea</name>
      <radius unit="km">84</radius>
      <orbit days="0.498"/>
      <p>A red, porous heap of rubble that sheds dust into one of Jupiter’s faint rings.</p>
    </moon>
  </planet>
  <planet xml:id="saturn">
    <name>Saturn</name>
    <translation xml:lang="ja">土星</translation>
    <translation xml:lang="ru">Сатурн</translation>
    <translation xml:lang="el">Κρόνος</translation>
    <translation xml:lang="ar">زحل</translation>
    <radius unit="km">58232</radius>
    <orbit au="9.58" days="10759"/>
    <composition>
      <rich-in element="H"/>
      <rich-in element="He"/>
    </composition>
    <p>The only planet less dense than water. Its rings are countless pieces of nearly pure ice, in a sheet that is often only tens of metres thick.</p>
    <p>The <feature>Cassini Division</feature> parts the two brightest rings. A jet stream draws a hexagon around the north pole.</p>
    <moon xml:id="mimas" discovered="1789">
      <name>Mimas</name>
      <radius unit="km">198</radius>
      <orbit days="0.942"/>
      <p>The crater <feature>Herschel</feature> is a third as wide as the moon itself.</p>
    </moon>
    <moon xml:id="enceladus" discovered="1789">
      <name>Enceladus</name>
      <radius unit="km">252</radius>
      <orbit days="1.370"/>
      <p>Geysers near the south pole spray an underground ocean into space, where it becomes Saturn’s E ring.</p>
    </moon>
    <moon xml:id="tethys" discovered="1684">
      <name>Tethys</name>
      <radius unit="km">531</radius>
      <orbit days="1.888"/>
      <p>Almost all water ice. The canyon <feature>Ithaca Chasma</feature> runs three quarters of the way around it.</p>
    </moon>
    <moon xml:id="dione" discovered="1684">
      <name>Dione</name>
      <radius unit="km">561</radius>
      <orbit days="2.737"/>
      <p>Its bright wisps turned out to be cliffs of ice.</p>
    </moon>
    <moon xml:id="rhea" discovered="1672">
      <name>Rhea</name>
      <radius unit="km">764</radius>
      <orbit days="4.518"/>
      <p>Saturn’s second largest moon has a trace of <formula>O<sub>2</sub></formula> and <formula>CO<sub>2</sub></formula> around it.</p>
    </moon>
    <moon xml:id="titan" discovered="1655">
      <name>Titan</name>
      <radius unit="km">2575</radius>
      <orbit days="15.95"/>
      <p>The only moon with a thick atmosphere. Methane rain feeds rivers and seas, of which <feature>Kraken Mare</feature> is the largest.</p>
    </moon>
    <moon xml:id="hyperion" discovered="1848">
      <name>Hyperion</name>
      <radius unit="km">135</radius>
      <orbit days="21.28"/>
      <p>It looks like a sponge, and tumbles chaotically.</p>
    </moon>
    <moon xml:id="iapetus" discovered="1671">
      <name>Iapetus</name>
      <radius unit="km">735</radius>
      <orbit days="79.32"/>
      <p>One side is as dark as coal and the other as bright as snow. A high ridge follows the equator.</p>
    </moon>
    <moon xml:id="phoebe" discovered="1899">
      <name>Phoebe</name>
      <radius unit="km">107</radius>
      <orbit days="550.3"/>
      <p>A captured body on a <term>retrograde</term> orbit, and the first moon found by photography.</p>
    </moon>
  </planet>
  <planet xml:id="uranus">
    <name>Uranus</name>
    <translation xml:lang="ja">天王星</translation>
    <translation xml:lang="ru">Уран</translation>
    <translation xml:lang="el">Ουρανός</translation>
    <translation xml:lang="ar">أورانوس</translation>
    <radius unit="km">25362</radius>
    <orbit au="19.2" days="30687"/>
    <composition>
      <rich-in element="H"/>
      <rich-in element="He"/>
      <rich-in element="O"/>
      <rich-in element="C"/>
    </composition>
    <p>Found in 1781, Uranus was the first planet discovered with a telescope. Methane, <formula>CH<sub>4</sub></formula>, absorbs red light and leaves it pale cyan.</p>
    <p>Its axis is tilted by 98°, so each pole has 42 years of daylight and then 42 of night. Its narrow rings were found in 1977, during an <term>occultation</term>.</p>
    <moon xml:id="miranda" discovered="1948">
      <name>Miranda</name>
      <radius unit="km">236</radius>
      <orbit days="1.413"/>
      <p>A patchwork of old and young ground, with the great cliff <feature>Verona Rupes</feature>.</p>
    </moon>
    <moon xml:id="ariel" discovered="1851">
      <name>Ariel</name>
      <radius unit="km">579</radius>
      <orbit days="2.520"/>
      <p>The brightest moon of Uranus is cut by long rift valleys.</p>
    </moon>
    <moon xml:id="umbriel" discovered="1851">
      <name>Umbriel</name>
      <radius unit="km">585</radius>
      <orbit days="4.144"/>
      <p>A dark moon with one bright ring, on the floor of the crater <feature>Wunda</feature>.</p>
    </moon>
    <moon xml:id="titania" discovered="1787">
      <name>Titania</name>
      <radius unit="km">789</radius>
      <orbit days="8.706"/>
      <p>The largest moon of Uranus, named for the fairy queen in <cite>A Midsummer Night’s Dream</cite>.</p>
    </moon>
    <moon xml:id="oberon" discovered="1787">
      <name>Oberon</name>
      <radius unit="km">761</radius>
      <orbit days="13.46"/>
      <p>Old and heavily cratered, with dark patches on some crater floors.</p>
    </moon>
  </planet>
  <planet xml:id="neptune">
    <name>Neptune</name>
    <translation xml:lang="ja">海王星</translation>
    <translation xml:lang="ru">Нептун</translation>
    <translation xml:lang="el">Ποσειδώνας</translation>
    <translation xml:lang="ar">نبتون</translation>
    <radius unit="km">24622</radius>
    <orbit au="30.1" days="60190"/>
    <composition>
      <rich-in element="H"/>
      <rich-in element="He"/>
      <rich-in element="O"/>
      <rich-in element="C"/>
    </composition>
    <p>Neptune was predicted from its pull on <ref to="uranus">Uranus</ref>, and seen in 1846 within a degree of the computed place.</p>
    <p>Its winds reach 2,000 km/h. The <feature>Great Dark Spot</feature>, a storm photographed in 1989, had vanished five years later.</p>
    <moon xml:id="proteus" discovered="1989">
      <name>Proteus</name>
      <radius unit="km">210</radius>
      <orbit days="1.122"/>
      <p>It is so dark and so close to Neptune that it went unseen until a spacecraft passed.</p>
    </moon>
    <moon xml:id="triton" discovered="1846">
      <name>Triton</name>
      <radius unit="km">1353</radius>
      <orbit days="5.877"/>
      <p>The only large moon with a <term>retrograde</term> orbit was probably captured from the <term>Kuiper belt</term>. Plumes rise from its nitrogen ice.</p>
    </moon>
  </planet>
  <dwarf-planet xml:id="pluto">
    <name>Pluto</name>
    <translation xml:lang="ja">冥王星</translation>
    <translation xml:lang="ru">Плутон</translation>
    <translation xml:lang="el">Πλούτωνας</translation>
    <translation xml:lang="ar">بلوتو</translation>
    <radius unit="km">1188</radius>
    <orbit au="39.5" days="90560"/>
    <composition>
      <rich-in element="O"/>
      <rich-in element="Si"/>
      <rich-in element="H"/>
      <rich-in element="N"/>
    </composition>
    <p>Pluto was found in 1930 and classed as a dwarf planet in 2006. A <term>resonance</term> keeps it clear of <ref to="neptune">Neptune</ref>: it makes two orbits for Neptune’s three.</p>
    <p><feature>Sputnik Planitia</feature>, the western half of its bright heart, is a plain of nitrogen ice with no crater in sight, edged by mountains of water ice.</p>
    <moon xml:id="charon" discovered="1978">
      <name>Charon</name>
      <radius unit="km">606</radius>
      <orbit days="6.387"/>
      <p>Half as wide as Pluto. The two always show each other the same face.</p>
    </moon>
  </dwarf-planet>
  <dwarf-planet xml:id="eris">
    <name>Eris</name>
    <translation xml:lang="ja">エリス</translation>
    <translation xml:lang="ru">Эрида</translation>
    <translation xml:lang="el">Έρις</translation>
    <translation xml:lang="ar">إريس</translation>
    <radius unit="km">1163</radius>
    <orbit au="67.9" days="204000"/>
    <composition>
      <rich-in element="O"/>
      <rich-in element="Si"/>
      <rich-in element="N"/>
    </composition>
    <p>Eris is slightly smaller than <ref to="pluto">Pluto</ref> but about a quarter more massive. Its discovery, announced in 2005, forced astronomers to define a planet.</p>
    <p>Frost gives it an <term>albedo</term> among the highest known.</p>
  </dwarf-planet>
</solar-system>
