<?xml version="1.0" encoding="UTF-8"?>
<elements xmlns:dc="http://purl.org/dc/elements/1.1/" xml:lang="en">
  <dc:title>What the worlds are made of</dc:title>
  <dc:description>The chemical elements from hydrogen to plutonium.</dc:description>
  <!-- An element with no standard atomic weight has no weight here. -->
  <period number="1">
    <element symbol="H" number="1">
      <name>Hydrogen</name>
      <translation xml:lang="zh">氢</translation>
      <weight>1.008</weight>
      <p>About three quarters of the ordinary matter in the universe, by mass, and most of <ref to="jupiter">Jupiter</ref>.</p>
    </element>
    <element symbol="He" number="2">
      <name>Helium</name>
      <translation xml:lang="zh">氦</translation>
      <weight>4.003</weight>
      <named-after body="sun"/>
      <p>It was seen in the spectrum of the <ref to="sun">Sun</ref> in 1868, long before it was isolated on Earth.</p>
    </element>
  </period>
  <period number="2">
    <element symbol="Li" number="3">
      <name>Lithium</name>
      <translation xml:lang="zh">锂</translation>
      <weight>6.94</weight>
    </element>
    <element symbol="Be" number="4">
      <name>Beryllium</name>
      <translation xml:lang="zh">铍</translation>
      <weight>9.012</weight>
    </element>
    <element symbol="B" number="5">
      <name>Boron</name>
      <translation xml:lang="zh">硼</translation>
      <weight>10.81</weight>
    </element>
    <element symbol="C" number="6">
      <name>Carbon</name>
      <translation xml:lang="zh">碳</translation>
      <weight>12.01</weight>
      <p>Every known living thing is built on it. As <formula>CO<sub>2</sub></formula> it makes up most of the air of <ref to="venus">Venus</ref> and <ref to="mars">Mars</ref>.</p>
    </element>
    <element symbol="N" number="7">
      <name>Nitrogen</name>
      <translation xml:lang="zh">氮</translation>
      <weight>14.01</weight>
      <p>The main gas in the air of <ref to="earth">Earth</ref> and <ref to="titan">Titan</ref>, and an ice on <ref to="pluto">Pluto</ref>.</p>
    </element>
    <element symbol="O" number="8">
      <name>Oxygen</name>
      <translation xml:lang="zh">氧</translation>
      <weight>16.00</weight>
      <p>The most abundant element in the Earth’s crust. Liquid oxygen burns the fuel of most large rockets.</p>
    </element>
    <element symbol="F" number="9">
      <name>Fluorine</name>
      <translation xml:lang="zh">氟</translation>
      <weight>19.00</weight>
    </element>
    <element symbol="Ne" number="10">
      <name>Neon</name>
      <translation xml:lang="zh">氖</translation>
      <weight>20.18</weight>
    </element>
  </period>
  <period number="3">
    <element symbol="Na" number="11">
      <name>Sodium</name>
      <translation xml:lang="zh">钠</translation>
      <weight>22.99</weight>
      <p>Sunlight pushes sodium atoms away from <ref to="mercury">Mercury</ref> in a faint yellow tail.</p>
    </element>
    <element symbol="Mg" number="12">
      <name>Magnesium</name>
      <translation xml:lang="zh">镁</translation>
      <weight>24.31</weight>
    </element>
    <element symbol="Al" number="13">
      <name>Aluminium</name>
      <translation xml:lang="zh">铝</translation>
      <weight>26.98</weight>
    </element>
    <element symbol="Si" number="14">
      <name>Silicon</name>
      <translation xml:lang="zh">硅</translation>
      <weight>28.09</weight>
      <p>With oxygen it forms silicates, the rock of the inner planets.</p>
    </element>
    <element symbol="P" number="15">
      <name>Phosphorus</name>
      <translation xml:lang="zh">磷</translation>
      <weight>30.97</weight>
    </element>
    <element symbol="S" number="16">
      <name>Sulfur</name>
      <translation xml:lang="zh">硫</translation>
      <weight>32.06</weight>
      <p>The volcanoes of <ref to="io">Io</ref> throw out sulfur and <formula>SO<sub>2</sub></formula>.</p>
    </element>
    <element symbol="Cl" number="17">
      <name>Chlorine</name>
      <translation xml:lang="zh">氯</translation>
      <weight>35.45</weight>
    </element>
    <element symbol="Ar" number="18">
      <name>Argon</name>
      <translation xml:lang="zh">氩</translation>
      <weight>39.95</weight>
    </element>
  </period>
  <period number="4">
    <element symbol="K" number="19">
      <name>Potassium</name>
      <translation xml:lang="zh">钾</translation>
      <weight>39.10</weight>
    </element>
    <element symbol="Ca" number="20">
      <name>Calcium</name>
      <translation xml:lang="zh">钙</translation>
      <weight>40.08</weight>
    </element>
    <element symbol="Sc" number="21">
      <name>Scandium</name>
      <translation xml:lang="zh">钪</translation>
      <weight>44.96</weight>
    </element>
    <element symbol="Ti" number="22">
      <name>Titanium</name>
      <translation xml:lang="zh">钛</translation>
      <weight>47.87</weight>
      <p>Some lunar lavas are rich in it, as the mineral ilmenite, <formula>FeTiO<sub>3</sub></formula>.</p>
    </element>
    <element symbol="V" number="23">
      <name>Vanadium</name>
      <translation xml:lang="zh">钒</translation>
      <weight>50.94</weight>
    </element>
    <element symbol="Cr" number="24">
      <name>Chromium</name>
      <translation xml:lang="zh">铬</translation>
      <weight>52.00</weight>
    </element>
    <element symbol="Mn" number="25">
      <name>Manganese</name>
      <translation xml:lang="zh">锰</translation>
      <weight>54.94</weight>
    </element>
    <element symbol="Fe" number="26">
      <name>Iron</name>
      <translation xml:lang="zh">铁</translation>
      <weight>55.85</weight>
      <p>The cores of the rocky planets are mostly iron, as are some meteorites.</p>
    </element>
    <element symbol="Co" number="27">
      <name>Cobalt</name>
      <translation xml:lang="zh">钴</translation>
      <weight>58.93</weight>
    </element>
    <element symbol="Ni" number="28">
      <name>Nickel</name>
      <translation xml:lang="zh">镍</translation>
      <weight>58.69</weight>
    </element>
    <element symbol="Cu" number="29">
      <name>Copper</name>
      <translation xml:lang="zh">铜</translation>
      <weight>63.55</weight>
    </element>
    <element symbol="Zn" number="30">
      <name>Zinc</name>
      <translation xml:lang="zh">锌</translation>
      <weight>65.38</weight>
    </element>
    <element symbol="Ga" number="31">
      <name>Gallium</name>
      <translation xml:lang="zh">镓</translation>
      <weight>69.72</weight>
    </element>
    <element symbol="Ge" number="32">
      <name>Germanium</name>
      <translation xml:lang="zh">锗</translation>
      <weight>72.63</weight>
    </element>
    <element symbol="As" number="33">
      <name>Arsenic</name>
      <translation xml:lang="zh">砷</translation>
      <weight>74.92</weight>
    </element>
    <element symbol="Se" number="34">
      <name>Selenium</name>
      <translation xml:lang="zh">硒</translation>
      <weight>78.97</weight>
      <named-after body="moon"/>
    </element>
    <element symbol="Br" number="35">
      <name>Bromine</name>
      <translation xml:lang="zh">溴</translation>
      <weight>79.90</weight>
    </element>
    <element symbol="Kr" number="36">
      <name>Krypton</name>
      <translation xml:lang="zh">氪</translation>
      <weight>83.80</weight>
    </element>
  </period>
  <period number="5">
    <element symbol="Rb" number="37">
      <name>Rubidium</name>
      <translation xml:lang="zh">铷</translation>
      <weight>85.47</weight>
    </element>
    <element symbol="Sr" number="38">
      <name>Strontium</name>
      <translation xml:lang="zh">锶</translation>
      <weight>87.62</weight>
    </element>
    <element symbol="Y" number="39">
      <name>Yttrium</name>
      <translation xml:lang="zh">钇</translation>
      <weight>88.91</weight>
    </element>
    <element symbol="Zr" number="40">
      <name>Zirconium</name>
      <translation xml:lang="zh">锆</translation>
      <weight>91.22</weight>
    </element>
    <element symbol="Nb" number="41">
      <name>Niobium</name>
      <translation xml:lang="zh">铌</translation>
      <weight>92.91</weight>
    </element>
    <element symbol="Mo" number="42">
      <name>Molybdenum</name>
      <translation xml:lang="zh">钼</translation>
      <weight>95.95</weight>
    </element>
    <element symbol="Tc" number="43">
      <name>Technetium</name>
      <translation xml:lang="zh">锝</translation>
    </element>
    <element symbol="Ru" number="44">
      <name>Ruthenium</name>
      <translation xml:lang="zh">钌</translation>
      <weight>101.1</weight>
    </element>
    <element symbol="Rh" number="45">
      <name>Rhodium</name>
      <translation xml:lang="zh">铑</translation>
      <weight>102.9</weight>
    </element>
    <element symbol="Pd" number="46">
      <name>Palladium</name>
      <translation xml:lang="zh">钯</translation>
      <weight>106.4</weight>
    </element>
    <element symbol="Ag" number="47">
      <name>Silver</name>
      <translation xml:lang="zh">银</translation>
      <weight>107.9</weight>
    </element>
    <element symbol="Cd" number="48">
      <name>Cadmium</name>
      <translation xml:lang="zh">镉</translation>
      <weight>112.4</weight>
    </element>
    <element symbol="In" number="49">
      <name>Indium</name>
      <translation xml:lang="zh">铟</translation>
      <weight>114.8</weight>
    </element>
    <element symbol="Sn" number="50">
      <name>Tin</name>
      <translation xml:lang="zh">锡</translation>
      <weight>118.7</weight>
    </element>
    <element symbol="Sb" number="51">
      <name>Antimony</name>
      <translation xml:lang="zh">锑</translation>
      <weight>121.8</weight>
    </element>
    <element symbol="Te" number="52">
      <name>Tellurium</name>
      <translation xml:lang="zh">碲</translation>
      <weight>127.6</weight>
      <named-after body="earth"/>
    </element>
    <element symbol="I" number="53">
      <name>Iodine</name>
      <translation xml:lang="zh">碘</translation>
      <weight>126.9</weight>
    </element>
    <element symbol="Xe" number="54">
      <name>Xenon</name>
      <translation xml:lang="zh">氙</translation>
      <weight>131.3</weight>
      <p>The usual propellant of ion engines: heavy, inert and easy to ionise.</p>
    </element>
  </period>
  <period number="6">
    <element symbol="Cs" number="55">
      <name>Caesium</name>
      <translation xml:lang="zh">铯</translation>
      <weight>132.9</weight>
    </element>
    <element symbol="Ba" number="56">
      <name>Barium</name>
      <translation xml:lang="zh">钡</translation>
      <weight>137.3</weight>
    </element>
    <element symbol="La" number="57">
      <name>Lanthanum</name>
      <translation xml:lang="zh">镧</translation>
      <weight>138.9</weight>
    </element>
    <element symbol="Ce" number="58">
      <name>Cerium</name>
      <translation xml:lang="zh">铈</translation>
      <weight>140.1</weight>
      <named-after body="ceres"/>
    </element>
    <element symbol="Pr" number="59">
      <name>Praseodymium</name>
      <translation xml:lang="zh">镨</translation>
      <weight>140.9</weight>
    </element>
    <element symbol="Nd" number="60">
      <name>Neodymium</name>
      <translation xml:lang="zh">钕</translation>
      <weight>144.2</weight>
    </element>
    <element symbol="Pm" number="61">
      <name>Promethium</name>
      <translation xml:lang="zh">钷</translation>
    </element>
    <element symbol="Sm" number="62">
      <name>Samarium</name>
      <translation xml:lang="zh">钐</translation>
      <weight>150.4</weight>
    </element>
    <element symbol="Eu" number="63">
      <name>Europium</name>
      <translation xml:lang="zh">铕</translation>
      <weight>152.0</weight>
    </element>
    <element symbol="Gd" number="64">
      <name>Gadolinium</name>
      <translation xml:lang="zh">钆</translation>
      <weight>157.2</weight>
    </element>
    <element symbol="Tb" number="65">
      <name>Terbium</name>
      <translation xml:lang="zh">铽</translation>
      <weight>158.9</weight>
    </element>
    <element symbol="Dy" number="66">
      <name>Dysprosium</name>
      <translation xml:lang="zh">镝</translation>
      <weight>162.5</weight>
    </element>
    <element symbol="Ho" number="67">
      <name>Holmium</name>
      <translation xml:lang="zh">钬</translation>
      <weight>164.9</weight>
    </element>
    <element symbol="Er" number="68">
      <name>Erbium</name>
      <translation xml:lang="zh">铒</translation>
      <weight>167.3</weight>
    </element>
    <element symbol="Tm" number="69">
      <name>Thulium</name>
      <translation xml:lang="zh">铥</translation>
      <weight>168.9</weight>
    </element>
    <element symbol="Yb" number="70">
      <name>Ytterbium</name>
      <translation xml:lang="zh">镱</translation>
      <weight>173.0</weight>
    </element>
    <element symbol="Lu" number="71">
      <name>Lutetium</name>
      <translation xml:lang="zh">镥</translation>
      <weight>175.0</weight>
    </element>
    <element symbol="Hf" number="72">
      <name>Hafnium</name>
      <translation xml:lang="zh">铪</translation>
      <weight>178.5</weight>
    </element>
    <element symbol="Ta" number="73">
      <name>Tantalum</name>
      <translation xml:lang="zh">钽</translation>
      <weight>180.9</weight>
    </element>
    <element symbol="W" number="74">
      <name>Tungsten</name>
      <translation xml:lang="zh">钨</translation>
      <weight>183.8</weight>
    </element>
    <element symbol="Re" number="75">
      <name>Rhenium</name>
      <translation xml:lang="zh">铼</translation>
      <weight>186.2</weight>
    </element>
    <element symbol="Os" number="76">
      <name>Osmium</name>
      <translation xml:lang="zh">锇</translation>
      <weight>190.2</weight>
    </element>
    <element symbol="Ir" number="77">
      <name>Iridium</name>
      <translation xml:lang="zh">铱</translation>
      <weight>192.2</weight>
      <p>A thin layer of clay, rich in iridium, marks the impact that ended the age of the dinosaurs.</p>
    </element>
    <element symbol="Pt" number="78">
      <name>Platinum</name>
      <translation xml:lang="zh">铂</translation>
      <weight>195.1</weight>
    </element>
    <element symbol="Au" number="79">
      <name>Gold</name>
      <translation xml:lang="zh">金</translation>
      <weight>197.0</weight>
      <p>A thin coat of gold makes a mirror reflect infrared light well.</p>
    </element>
    <element symbol="Hg" number="80">
      <name>Mercury</name>
      <translation xml:lang="zh">汞</translation>
      <weight>200.6</weight>
      <named-after body="mercury"/>
    </element>
    <element symbol="Tl" number="81">
      <name>Thallium</name>
      <translation xml:lang="zh">铊</translation>
      <weight>204.4</weight>
    </element>
    <element symbol="Pb" number="82">
      <name>Lead</name>
      <translation xml:lang="zh">铅</translation>
      <weight>207.2</weight>
    </element>
    <element symbol="Bi" number="83">
      <name>Bismuth</name>
      <translation xml:lang="zh">铋</translation>
      <weight>209.0</weight>
    </element>
    <element symbol="Po" number="84">
      <name>Polonium</name>
      <translation xml:lang="zh">钋</translation>
    </element>
    <element symbol="At" number="85">
      <name>Astatine</name>
      <translation xml:lang="zh">砹</translation>
    </element>
    <element symbol="Rn" number="86">
      <name>Radon</name>
      <translation xml:lang="zh">氡</translation>
    </element>
  </period>
  <period number="7">
    <element symbol="Fr" number="87">
      <name>Francium</name>
      <translation xml:lang="zh">钫</translation>
    </element>
    <element symbol="Ra" number="88">
      <name>Radium</name>
      <translation xml:lang="zh">镭</translation>
    </element>
    <element symbol="Ac" number="89">
      <name>Actinium</name>
      <translation xml:lang="zh">锕</translation>
    </element>
    <element symbol="Th" number="90">
      <name>Thorium</name>
      <translation xml:lang="zh">钍</translation>
      <weight>232.0</weight>
    </element>
    <element symbol="Pa" number="91">
      <name>Protactinium</name>
      <translation xml:lang="zh">镤</translation>
      <weight>231.0</weight>
    </element>
    <element symbol="U" number="92">
      <name>Uranium</name>
      <translation xml:lang="zh">铀</translation>
      <weight>238.0</weight>
      <named-after body="uranus"/>
      <p>The steady decay of uranium to lead dates the oldest meteorites to nearly 4.57 billion years.</p>
    </element>
    <element symbol="Np" number="93">
      <name>Neptunium</name>
      <translation xml:lang="zh">镎</translation>
      <named-after body="neptune"/>
    </element>
    <element symbol="Pu" number="94">
      <name>Plutonium</name>
      <translation xml:lang="zh">钚</translation>
      <named-after body="pluto"/>
      <p>The heat of plutonium-238 powers spacecraft that travel too far for solar panels.</p>
    </element>
  </period>
</elements>
