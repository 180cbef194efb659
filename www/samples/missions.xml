<?xml version="1.0" encoding="UTF-8"?>
<missions xmlns:dc="http://purl.org/dc/elements/1.1/" xml:lang="en">
  <dc:title>Missions to other worlds</dc:title>
  <dc:description>A selection of spacecraft, in order of launch, with their main visits.</dc:description>
  <!-- Launch dates are in UTC. A visit names an id in planets.xml, and the year it began. -->
  <mission xml:id="sputnik-1">
    <name>Sputnik 1</name>
    <translation xml:lang="ru">Спутник-1</translation>
    <operator>USSR</operator>
    <launch year="1957">1957-10-04</launch>
    <visit body="earth" kind="orbit" year="1957"/>
    <p>The first artificial satellite, a polished sphere whose radio beeped for three weeks.</p>
  </mission>
  <mission xml:id="explorer-1">
    <name>Explorer 1</name>
    <operator>US Army</operator>
    <operator>JPL</operator>
    <launch year="1958">1958-02-01</launch>
    <visit body="earth" kind="orbit" year="1958"/>
    <p>Its Geiger counter revealed belts of radiation trapped in the <term>magnetosphere</term>.</p>
  </mission>
  <mission xml:id="luna-2">
    <name>Luna 2</name>
    <translation xml:lang="ru">Луна-2</translation>
    <operator>USSR</operator>
    <launch year="1959">1959-09-12</launch>
    <visit body="moon" kind="impact" year="1959"/>
    <p>The first spacecraft to reach the surface of another world.</p>
  </mission>
  <mission xml:id="luna-3">
    <name>Luna 3</name>
    <translation xml:lang="ru">Луна-3</translation>
    <operator>USSR</operator>
    <launch year="1959">1959-10-04</launch>
    <visit body="moon" kind="flyby" year="1959"/>
    <p>It photographed the far side of the <ref to="moon">Moon</ref>, developed the film on board and scanned it for radio.</p>
  </mission>
  <mission xml:id="vostok-1" crewed="yes">
    <name>Vostok 1</name>
    <translation xml:lang="ru">Восток-1</translation>
    <operator>USSR</operator>
    <launch year="1961">1961-04-12</launch>
    <visit body="earth" kind="orbit" year="1961"/>
    <p>The first crewed flight made one orbit, in under two hours.</p>
  </mission>
  <mission xml:id="mariner-2">
    <name>Mariner 2</name>
    <operator>NASA</operator>
    <launch year="1962">1962-08-27</launch>
    <visit body="venus" kind="flyby" year="1962"/>
    <p>The first successful visit to another planet found <ref to="venus">Venus</ref> to be very hot.</p>
  </mission>
  <mission xml:id="mariner-4">
    <name>Mariner 4</name>
    <operator>NASA</operator>
    <launch year="1964">1964-11-28</launch>
    <visit body="mars" kind="flyby" year="1965"/>
    <p>The first close pictures of <ref to="mars">Mars</ref> showed craters, and no canals.</p>
  </mission>
  <mission xml:id="luna-9">
    <name>Luna 9</name>
    <translation xml:lang="ru">Луна-9</translation>
    <operator>USSR</operator>
    <launch year="1966">1966-01-31</launch>
    <visit body="moon" kind="landing" year="1966"/>
    <p>The first soft landing on the Moon proved that the ground would bear a spacecraft.</p>
  </mission>
  <mission xml:id="apollo-8" crewed="yes">
    <name>Apollo 8</name>
    <operator>NASA</operator>
    <launch year="1968">1968-12-21</launch>
    <visit body="moon" kind="orbit" year="1968"/>
    <p>The first crew to orbit the Moon brought back the photograph <cite>Earthrise</cite>.</p>
  </mission>
  <mission xml:id="apollo-11" crewed="yes">
    <name>Apollo 11</name>
    <operator>NASA</operator>
    <launch year="1969">1969-07-16</launch>
    <visit body="moon" kind="landing" year="1969"/>
    <p>The first crewed landing, in <feature>Mare Tranquillitatis</feature>, returned about 21.5 kg of rock and soil.</p>
  </mission>
  <mission xml:id="venera-7">
    <name>Venera 7</name>
    <translation xml:lang="ru">Венера-7</translation>
    <operator>USSR</operator>
    <launch year="1970">1970-08-17</launch>
    <visit body="venus" kind="landing" year="1970"/>
    <p>The first signal from the surface of another planet was a faint reading of the temperature.</p>
  </mission>
  <mission xml:id="luna-17">
    <name>Luna 17</name>
    <translation xml:lang="ru">Луна-17</translation>
    <operator>USSR</operator>
    <launch year="1970">1970-11-10</launch>
    <visit body="moon" kind="rover" year="1970"/>
    <p>It delivered Lunokhod 1, which drivers on Earth steered for about 10 km.</p>
  </mission>
  <mission xml:id="mariner-9">
    <name>Mariner 9</name>
    <operator>NASA</operator>
    <launch year="1971">1971-05-30</launch>
    <visit body="mars" kind="orbit" year="1971"/>
    <p>The first orbiter of another planet waited out a dust storm, then mapped giant volcanoes and canyons.</p>
  </mission>
  <mission xml:id="pioneer-10">
    <name>Pioneer 10</name>
    <operator>NASA</operator>
    <launch year="1972">1972-03-03</launch>
    <visit body="jupiter" kind="flyby" year="1973"/>
    <p>The first spacecraft to cross the asteroid belt.</p>
  </mission>
  <mission xml:id="apollo-17" crewed="yes">
    <name>Apollo 17</name>
    <operator>NASA</operator>
    <launch year="1972">1972-12-07</launch>
    <visit body="moon" kind="landing" year="1972"/>
    <p>The last Apollo crew found orange beads of volcanic glass in the <feature>Taurus–Littrow</feature> valley.</p>
  </mission>
  <mission xml:id="pioneer-11">
    <name>Pioneer 11</name>
    <operator>NASA</operator>
    <launch year="1973">1973-04-06</launch>
    <visit body="jupiter" kind="flyby" year="1974"/>
    <visit body="saturn" kind="flyby" year="1979"/>
    <p>The first visitor to <ref to="saturn">Saturn</ref> discovered its thin F ring.</p>
  </mission>
  <mission xml:id="mariner-10">
    <name>Mariner 10</name>
    <operator>NASA</operator>
    <launch year="1973">1973-11-03</launch>
    <visit body="venus" kind="flyby" year="1974"/>
    <visit body="mercury" kind="flyby" year="1974"/>
    <p>A <term>gravity assist</term> at Venus set up three passes of <ref to="mercury">Mercury</ref>.</p>
  </mission>
  <mission xml:id="venera-9">
    <name>Venera 9</name>
    <translation xml:lang="ru">Венера-9</translation>
    <operator>USSR</operator>
    <launch year="1975">1975-06-08</launch>
    <visit body="venus" kind="landing" year="1975"/>
    <p>It sent the first picture from the surface of another planet: a slope of sharp rocks.</p>
  </mission>
  <mission xml:id="viking-1">
    <name>Viking 1</name>
    <operator>NASA</operator>
    <launch year="1975">1975-08-20</launch>
    <visit body="mars" kind="landing" year="1976"/>
    <p>Its lander tested the soil of <feature>Chryse Planitia</feature> for life, and worked for six years.</p>
  </mission>
  <mission xml:id="voyager-2">
    <name>Voyager 2</name>
    <operator>NASA</operator>
    <launch year="1977">1977-08-20</launch>
    <visit body="jupiter" kind="flyby" year="1979"/>
    <visit body="saturn" kind="flyby" year="1981"/>
    <visit body="uranus" kind="flyby" year="1986"/>
    <visit body="neptune" kind="flyby" year="1989"/>
    <visit body="triton" kind="flyby" year="1989"/>
    <p>Still the only spacecraft to have visited <ref to="uranus">Uranus</ref> or <ref to="neptune">Neptune</ref>.</p>
  </mission>
  <mission xml:id="voyager-1">
    <name>Voyager 1</name>
    <operator>NASA</operator>
    <launch year="1977">1977-09-05</launch>
    <visit body="jupiter" kind="flyby" year="1979"/>
    <visit body="io" kind="flyby" year="1979"/>
    <visit body="saturn" kind="flyby" year="1980"/>
    <visit body="titan" kind="flyby" year="1980"/>
    <p>It saw volcanoes erupt on <ref to="io">Io</ref>, took the <cite>Pale Blue Dot</cite> picture, and crossed the <term>heliopause</term> in 2012.</p>
  </mission>
  <mission xml:id="magellan">
    <name>Magellan</name>
    <operator>NASA</operator>
    <launch year="1989">1989-05-04</launch>
    <visit body="venus" kind="orbit" year="1990"/>
    <p>Its radar mapped 98% of Venus through the clouds.</p>
  </mission>
  <mission xml:id="galileo">
    <name>Galileo</name>
    <operator>NASA</operator>
    <launch year="1989">1989-10-18</launch>
    <visit body="venus" kind="flyby" year="1990"/>
    <visit body="jupiter" kind="orbit" year="1995"/>
    <visit body="europa" kind="flyby" year="1996"/>
    <visit body="ganymede" kind="flyby" year="1996"/>
    <visit body="callisto" kind="flyby" year="1996"/>
    <visit body="io" kind="flyby" year="1999"/>
    <p>It dropped a probe into Jupiter, and found magnetic signs of an ocean inside <ref to="europa">Europa</ref>.</p>
  </mission>
  <mission xml:id="ulysses">
    <name>Ulysses</name>
    <operator>ESA</operator>
    <operator>NASA</operator>
    <launch year="1990">1990-10-06</launch>
    <visit body="jupiter" kind="flyby" year="1992"/>
    <visit body="sun" kind="orbit" year="1994"/>
    <p>Jupiter’s gravity threw it out of the <term>ecliptic</term> and over the poles of the Sun.</p>
  </mission>
  <mission xml:id="mars-pathfinder">
    <name>Mars Pathfinder</name>
    <operator>NASA</operator>
    <launch year="1996">1996-12-04</launch>
    <visit body="mars" kind="rover" year="1997"/>
    <p>It bounced down on airbags and released Sojourner, the first rover to drive on Mars.</p>
  </mission>
  <mission xml:id="cassini-huygens">
    <name>Cassini–Huygens</name>
    <operator>NASA</operator>
    <operator>ESA</operator>
    <operator>ASI</operator>
    <launch year="1997">1997-10-15</launch>
    <visit body="venus" kind="flyby" year="1998"/>
    <visit body="jupiter" kind="flyby" year="2000"/>
    <visit body="phoebe" kind="flyby" year="2004"/>
    <visit body="saturn" kind="orbit" year="2004"/>
    <visit body="titan" kind="landing" year="2005"/>
    <visit body="enceladus" kind="flyby" year="2005"/>
    <visit body="iapetus" kind="flyby" year="2007"/>
    <p>In thirteen years at Saturn it found the geysers of <ref to="enceladus">Enceladus</ref> and the seas of <ref to="titan">Titan</ref>, where Huygens made the most distant landing so far.</p>
  </mission>
  <mission xml:id="mars-express">
    <name>Mars Express</name>
    <operator>ESA</operator>
    <launch year="2003">2003-06-02</launch>
    <visit body="mars" kind="orbit" year="2003"/>
    <visit body="phobos" kind="flyby" year="2004"/>
    <p>Europe’s first planetary mission sounded the polar ice with radar.</p>
  </mission>
  <mission xml:id="spirit">
    <name>Spirit</name>
    <operator>NASA</operator>
    <launch year="2003">2003-06-10</launch>
    <visit body="mars" kind="rover" year="2004"/>
    <p>A jammed wheel scraped up silica in the crater <feature>Gusev</feature>, a sign of ancient hot water.</p>
  </mission>
  <mission xml:id="opportunity">
    <name>Opportunity</name>
    <operator>NASA</operator>
    <launch year="2003">2003-07-08</launch>
    <visit body="mars" kind="rover" year="2004"/>
    <p>Built for 90 Martian days, it drove 45 km in fourteen years, until a dust storm hid the Sun.</p>
  </mission>
  <mission xml:id="messenger">
    <name>MESSENGER</name>
    <operator>NASA</operator>
    <launch year="2004">2004-08-03</launch>
    <visit body="venus" kind="flyby" year="2006"/>
    <visit body="mercury" kind="orbit" year="2011"/>
    <p>The first orbiter of Mercury confirmed water ice at the poles.</p>
  </mission>
  <mission xml:id="venus-express">
    <name>Venus Express</name>
    <operator>ESA</operator>
    <launch year="2005">2005-11-09</launch>
    <visit body="venus" kind="orbit" year="2006"/>
    <p>It watched a shifting vortex over the south pole for eight years.</p>
  </mission>
  <mission xml:id="new-horizons">
    <name>New Horizons</name>
    <operator>NASA</operator>
    <launch year="2006">2006-01-19</launch>
    <visit body="jupiter" kind="flyby" year="2007"/>
    <visit body="pluto" kind="flyby" year="2015"/>
    <visit body="charon" kind="flyby" year="2015"/>
    <p>After nine years in flight it showed <ref to="pluto">Pluto</ref> to be an active world, and went on into the <term>Kuiper belt</term>.</p>
  </mission>
  <mission xml:id="kaguya">
    <name>Kaguya</name>
    <translation xml:lang="ja">かぐや</translation>
    <operator>JAXA</operator>
    <launch year="2007">2007-09-14</launch>
    <visit body="moon" kind="orbit" year="2007"/>
    <p>It mapped the gravity of the far side, and filmed the Earth rising in high definition.</p>
  </mission>
  <mission xml:id="dawn">
    <name>Dawn</name>
    <operator>NASA</operator>
    <launch year="2007">2007-09-27</launch>
    <visit body="mars" kind="flyby" year="2009"/>
    <visit body="ceres" kind="orbit" year="2015"/>
    <p>Ion engines fed with xenon let it orbit the asteroid Vesta, leave, and orbit <ref to="ceres">Ceres</ref>.</p>
  </mission>
  <mission xml:id="chandrayaan-1">
    <name>Chandrayaan-1</name>
    <translation xml:lang="hi">चंद्रयान-1</translation>
    <operator>ISRO</operator>
    <launch year="2008">2008-10-22</launch>
    <visit body="moon" kind="orbit" year="2008"/>
    <p>It found the signature of water in the lunar soil.</p>
  </mission>
  <mission xml:id="akatsuki">
    <name>Akatsuki</name>
    <translation xml:lang="ja">あかつき</translation>
    <operator>JAXA</operator>
    <launch year="2010">2010-05-20</launch>
    <visit body="venus" kind="orbit" year="2015"/>
    <p>Its main engine failed on arrival. Five years later it reached orbit on its small thrusters.</p>
  </mission>
  <mission xml:id="juno">
    <name>Juno</name>
    <operator>NASA</operator>
    <launch year="2011">2011-08-05</launch>
    <visit body="jupiter" kind="orbit" year="2016"/>
    <visit body="ganymede" kind="flyby" year="2021"/>
    <visit body="europa" kind="flyby" year="2022"/>
    <visit body="io" kind="flyby" year="2023"/>
    <p>It found a cluster of cyclones at each pole of Jupiter, and signs of a diffuse core.</p>
  </mission>
  <mission xml:id="curiosity">
    <name>Curiosity</name>
    <operator>NASA</operator>
    <launch year="2011">2011-11-26</launch>
    <visit body="mars" kind="rover" year="2012"/>
    <p>Lowered by a rocket crane into the crater <feature>Gale</feature>, it found the mud of a lake that could have supported life.</p>
  </mission>
  <mission xml:id="mangalyaan">
    <name>Mangalyaan</name>
    <translation xml:lang="hi">मंगलयान</translation>
    <operator>ISRO</operator>
    <launch year="2013">2013-11-05</launch>
    <visit body="mars" kind="orbit" year="2014"/>
    <p>India reached the orbit of Mars at its first attempt.</p>
  </mission>
  <mission xml:id="insight">
    <name>InSight</name>
    <operator>NASA</operator>
    <launch year="2018">2018-05-05</launch>
    <visit body="mars" kind="landing" year="2018"/>
    <p>Its seismometer recorded more than 1,300 quakes and measured the planet’s core.</p>
  </mission>
  <mission xml:id="parker-solar-probe">
    <name>Parker Solar Probe</name>
    <operator>NASA</operator>
    <launch year="2018">2018-08-12</launch>
    <visit body="venus" kind="flyby" year="2018"/>
    <visit body="sun" kind="orbit" year="2018"/>
    <p>Behind a carbon shield, it became the first spacecraft to fly through the <term>corona</term>.</p>
  </mission>
  <mission xml:id="change-4">
    <name>Chang’e 4</name>
    <translation xml:lang="zh">嫦娥四号</translation>
    <operator>CNSA</operator>
    <launch year="2018">2018-12-07</launch>
    <visit body="moon" kind="rover" year="2019"/>
    <p>The first soft landing on the far side spoke to Earth through a relay satellite.</p>
  </mission>
  <mission xml:id="hope">
    <name>Hope</name>
    <translation xml:lang="ar">مسبار الأمل</translation>
    <operator>UAESA</operator>
    <launch year="2020">2020-07-19</launch>
    <visit body="mars" kind="orbit" year="2021"/>
    <visit body="deimos" kind="flyby" year="2023"/>
    <p>A high orbit lets it follow the Martian weather at every hour of the day.</p>
  </mission>
  <mission xml:id="tianwen-1">
    <name>Tianwen-1</name>
    <translation xml:lang="zh">天问一号</translation>
    <operator>CNSA</operator>
    <launch year="2020">2020-07-23</launch>
    <visit body="mars" kind="orbit" year="2021"/>
    <visit body="mars" kind="rover" year="2021"/>
    <p>An orbiter, a lander and the rover Zhurong, which explored <feature>Utopia Planitia</feature>.</p>
  </mission>
  <mission xml:id="perseverance">
    <name>Perseverance</name>
    <operator>NASA</operator>
    <launch year="2020">2020-07-30</launch>
    <visit body="mars" kind="rover" year="2021"/>
    <p>It seals rock cores from a river delta in the crater <feature>Jezero</feature>. Its helicopter, Ingenuity, flew 72 times.</p>
  </mission>
  <mission xml:id="danuri">
    <name>Danuri</name>
    <translation xml:lang="ko">다누리</translation>
    <operator>KARI</operator>
    <launch year="2022">2022-08-04</launch>
    <visit body="moon" kind="orbit" year="2022"/>
    <p>South Korea’s first lunar orbiter carries a camera that sees into shadowed craters.</p>
  </mission>
  <mission xml:id="chandrayaan-3">
    <name>Chandrayaan-3</name>
    <translation xml:lang="hi">चंद्रयान-3</translation>
    <operator>ISRO</operator>
    <launch year="2023">2023-07-14</launch>
    <visit body="moon" kind="rover" year="2023"/>
    <p>It landed at 69° south, and its rover detected sulfur in the soil.</p>
  </mission>
  <mission xml:id="change-6">
    <name>Chang’e 6</name>
    <translation xml:lang="zh">嫦娥六号</translation>
    <operator>CNSA</operator>
    <launch year="2024">2024-05-03</launch>
    <visit body="moon" kind="landing" year="2024"/>
    <p>It brought back the first samples from the far side, nearly 2 kg of them.</p>
  </mission>
</missions>
