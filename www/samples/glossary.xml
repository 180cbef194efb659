<?xml version="1.0" encoding="UTF-8"?>
<glossary xmlns="urn:xsift:samples:glossary" xmlns:dc="http://purl.org/dc/elements/1.1/" xml:lang="en">
  <dc:title>Glossary</dc:title>
  <dc:description>Words that the other documents mark as terms.</dc:description>
  <entry>
    <name>albedo</name>
    <p>The share of light that a surface reflects. Fresh ice, as on <ref to="enceladus">Enceladus</ref>, reflects nearly all of it.</p>
  </entry>
  <entry>
    <name>astronomical unit</name>
    <p>Exactly 149,597,870.7 km, about the distance from the Earth to the Sun. Light crosses it in 499 seconds.</p>
  </entry>
  <entry>
    <name>corona</name>
    <p>The Sun’s thin outer atmosphere, seen as a white halo in a total eclipse.</p>
  </entry>
  <entry>
    <name>ecliptic</name>
    <p>The plane of the Earth’s orbit. The other planets keep within about 7° of it.</p>
  </entry>
  <entry>
    <name>gravity assist</name>
    <p>A close pass that borrows some of a planet’s orbital motion to change a spacecraft’s speed and course.</p>
  </entry>
  <entry>
    <name>heliopause</name>
    <p>The boundary where the <term>solar wind</term> gives way to the gas between the stars.</p>
  </entry>
  <entry>
    <name>Kuiper belt</name>
    <p>A ring of icy bodies beyond <ref to="neptune">Neptune</ref>, from about 30 to 50 times the <term>astronomical unit</term>.</p>
  </entry>
  <entry>
    <name>magnetosphere</name>
    <p>The region where a body’s magnetic field holds off the <term>solar wind</term>.</p>
  </entry>
  <entry>
    <name>occultation</name>
    <p>The passing of one body in front of another. A star that blinks can betray a ring or an atmosphere.</p>
  </entry>
  <entry>
    <name>resonance</name>
    <p>A simple ratio between orbital periods, such as the 1:2:4 of <ref to="io">Io</ref>, <ref to="europa">Europa</ref> and <ref to="ganymede">Ganymede</ref>.</p>
  </entry>
  <entry>
    <name>retrograde</name>
    <p>Turning or orbiting against the usual direction.</p>
  </entry>
  <entry>
    <name>solar wind</name>
    <p>Charged particles that leave the <term>corona</term> at hundreds of kilometres a second.</p>
  </entry>
  <entry>
    <name>tidal heating</name>
    <p>Warmth from the repeated flexing of a moon on an eccentric orbit. It can keep an ocean liquid far from the Sun.</p>
  </entry>
</glossary>
