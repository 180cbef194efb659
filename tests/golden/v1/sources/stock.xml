<stock>
<lot n="-20" ref="k0"><name>babababa</name> the tentenlili of babababa<cost>0</cost></lot>
<lot n="-19"><name>vybababa</name> the détenlili of kebababa<b>salt</b>y<cost>9.25</cost></lot>
<lot n="-18"><name>mokebaba</name> the rotenlili of nubababa<i/><i/><cost>18.5</cost></lot>
<lot n="-17" ref="k3"><name>rokebaba</name> the badélili of débababa<!--old--><cost>27.75</cost></lot>
<lot n="-16"><name>stolibaba</name> the kedélili of prakebaba<cost>37</cost></lot>
<lot n="-15"><name>limobaba</name> the lidélili of molibaba<b>salt</b>y<cost>46.25</cost></lot>
<lot n="-14" ref="k1"><name>démobaba</name> the modélili of momobaba<i/><i/><cost>55.5</cost></lot>
<lot n="-13"><name>pranubaba</name> the nudélili of pranubaba<!--old--><cost>64.75</cost></lot>
<lot n="-12"><name>keprababa</name> the pradélili of déprababa<cost>74</cost></lot>
<lot n="-11" ref="k4"><name>tenprababa</name> the stodélili of nuvybaba<b>salt</b>y<cost>83.25</cost></lot>
<lot n="-10"><name>nustobaba</name> the vydélili of kedébaba<i/><i/><cost>92.5</cost></lot>
<lot n="-9"><name>bavybaba</name> the tendélili of babakeba<!--old--><cost>101.75</cost></lot>
<lot n="-8" ref="k2"><name>vyvybaba</name> the dédélili of kelikeba<cost>111</cost></lot>
<lot n="-7"><name>motenbaba</name> the rodélili of nunukeba<b>salt</b>y<cost>120.25</cost></lot>
<lot n="-6"><name>rotenbaba</name> the barolili of déstokeba<i/><i/><cost>4.5</cost></lot>
<lot n="-5" ref="k0"><name>stodébaba</name> the kerolili of pradékeba<!--old--><cost>13.75</cost></lot>
<lot n="-4"><name>lirobaba</name> the lirolili of mokeliba<cost>23</cost></lot>
<lot n="-3"><name>dérobaba</name> the morolili of monuliba<b>salt</b>y<cost>32.25</cost></lot>
<lot n="-2" ref="k3"><name>prabakeba</name> the nurolili of pravyliba<i/><i/><cost>41.5</cost></lot>
<lot n="-1"><name>kekekeba</name> the prarolili of déroliba<!--old--><cost>50.75</cost></lot>
<lot n="0"><name>tenkekeba</name> the storolili of numomoba<cost>60</cost></lot>
<lot n="1" ref="k1"><name>nulikeba</name> the vyrolili of kevymoba<b>salt</b>y<cost>69.25</cost></lot>
<lot n="2"><name>bamokeba</name> the tenrolili of babanuba<i/><i/><cost>78.5</cost></lot>
<lot n="3"><name>vymokeba</name> the dérolili of kenunuba<!--old--><cost>87.75</cost></lot>
<lot n="4" ref="k4"><name>monukeba</name> the rorolili of nutennuba<cost>97</cost></lot>
<lot n="5"><name>ronukeba</name> the babamoli of dékepraba<b>salt</b>y<cost>106.25</cost></lot>
<lot n="6"><name>stoprakeba</name> the kebamoli of prastopraba<i/><i/><cost>115.5</cost></lot>
<lot n="7" ref="k2"><name>listokeba</name> the libamoli of mobastoba<!--old--><cost>124.75</cost></lot>
<lot n="8"><name>déstokeba</name> the mobamoli of moprastoba<cost>9</cost></lot>
<lot n="9"><name>pravykeba</name> the nubamoli of prarostoba<b>salt</b>y<cost>18.25</cost></lot>
<lot n="10" ref="k0"><name>ketenkeba</name> the prabamoli of dénuvyba<i/><i/><cost>27.5</cost></lot>
<lot n="11"><name>tentenkeba</name> the stobamoli of nurovyba<!--old--><cost>36.75</cost></lot>
<lot n="12"><name>nudékeba</name> the vybamoli of kepratenba<cost>46</cost></lot>
<lot n="13" ref="k3"><name>barokeba</name> the tenbamoli of babadéba<b>salt</b>y<cost>55.25</cost></lot>
<lot n="14"><name>vyrokeba</name> the débamoli of kestodéba<i/><i/><cost>64.5</cost></lot>
<lot n="15"><name>mobaliba</name> the robamoli of nukeroba<!--old--><cost>73.75</cost></lot>
<lot n="16" ref="k1"><name>robaliba</name> the bakemoli of dévyroba<cost>83</cost></lot>
<lot n="17"><name>stokeliba</name> the kekemoli of pramobake<b>salt</b>y<cost>92.25</cost></lot>
<lot n="18"><name>lililiba</name> the likemoli of morobake<i/><i/><cost>101.5</cost></lot>
<lot n="19" ref="k4"><name>déliliba</name> the mokemoli of mostokeke<!--old--><cost>110.75</cost></lot>
<lot n="20"><name>pramoliba</name> the nukemoli of pralilike<cost>120</cost></lot>
<lot n="21"><name>kenuliba</name> the prakemoli of dédélike<b>salt</b>y<cost>4.25</cost></lot>
<lot n="22" ref="k2"><name>tennuliba</name> the stokemoli of nustomoke<i/><i/><cost>13.5</cost></lot>
<lot n="23"><name>nupraliba</name> the vykemoli of kemonuke<!--old--><cost>22.75</cost></lot>
<lot n="24"><name>bastoliba</name> the tenkemoli of babaprake<cost>32</cost></lot>
<lot n="25" ref="k0"><name>vystoliba</name> the dékemoli of ketenprake<b>salt</b>y<cost>41.25</cost></lot>
<lot n="26"><name>movyliba</name> the rokemoli of nuprastoke<i/><i/><cost>50.5</cost></lot>
<lot n="27"><name>rovyliba</name> the balimoli of délivyke<!--old--><cost>59.75</cost></lot>
<lot n="28" ref="k3"><name>stotenliba</name> the kelimoli of prabatenke<cost>69</cost></lot>
<lot n="29"><name>lidéliba</name> the lilimoli of modétenke<b>salt</b>y<cost>78.25</cost></lot>
<lot n="30"><name>dédéliba</name> the molimoli of movydéke<i/><i/><cost>87.5</cost></lot>
<lot n="31" ref="k1"><name>praroliba</name> the nulimoli of prapraroke<!--old--><cost>96.75</cost></lot>
<lot n="32"><name>kebamoba</name> the pralimoli of démobali<cost>106</cost></lot>
<lot n="33"><name>tenbamoba</name> the stolimoli of nulikeli<b>salt</b>y<cost>115.25</cost></lot>
<lot n="34" ref="k4"><name>nukemoba</name> the vylimoli of kekelili<i/><i/><cost>124.5</cost></lot>
<lot n="35"><name>balimoba</name> the tenlimoli of babamoli<!--old--><cost>8.75</cost></lot>
<lot n="36"><name>vylimoba</name> the délimoli of keromoli<cost>18</cost></lot>
<lot n="37" ref="k2"><name>momomoba</name> the rolimoli of nudénuli<b>salt</b>y<cost>27.25</cost></lot>
<lot n="38"><name>romomoba</name> the bamomoli of détenprali<i/><i/><cost>36.5</cost></lot>
<lot n="39"><name>stonumoba</name> the kemomoli of pratenstoli<!--old--><cost>45.75</cost></lot>
<lot n="40" ref="k0"><name>lipramoba</name> the limomoli of motenvyli<cost>55</cost></lot>
<lot n="41"><name>dépramoba</name> the momomoli of motentenli<b>salt</b>y<cost>64.25</cost></lot>
<lot n="42"><name>prastomoba</name> the numomoli of pratendéli<i/><i/><cost>73.5</cost></lot>
<lot n="43" ref="k3"><name>kevymoba</name> the pramomoli of détenroli<!--old--><cost>82.75</cost></lot>
<lot n="44"><name>tenvymoba</name> the stomomoli of nudébamo<cost>92</cost></lot>
<lot n="45"><name>nutenmoba</name> the vymomoli of kerokemo<b>salt</b>y<cost>101.25</cost></lot>
<lot n="46" ref="k1"><name>badémoba</name> the tenmomoli of babamomo<i/><i/><cost>110.5</cost></lot>
<lot n="47"><name>vydémoba</name> the démomoli of kekenumo<!--old--><cost>119.75</cost></lot>
<lot n="48"><name>moromoba</name> the romomoli of nulipramo<cost>4</cost></lot>
<lot n="49" ref="k4"><name>roromoba</name> the banumoli of démostomo<b>salt</b>y<cost>13.25</cost></lot>
<lot n="50"><name>stobanuba</name> the kenumoli of prapravymo<i/><i/><cost>22.5</cost></lot>
<lot n="51"><name>likenuba</name> the linumoli of movytenmo<!--old--><cost>31.75</cost></lot>
<lot n="52" ref="k2"><name>dékenuba</name> the monumoli of modédémo<cost>41</cost></lot>
<lot n="53"><name>pralinuba</name> the nunumoli of prababanu<b>salt</b>y<cost>50.25</cost></lot>
<lot n="54"><name>kemonuba</name> the pranumoli of délikenu<i/><i/><cost>59.5</cost></lot>
<lot n="55" ref="k0"><name>tenmonuba</name> the stonumoli of nupralinu<!--old--><cost>68.75</cost></lot>
<lot n="56"><name>nununuba</name> the vynumoli of ketenmonu<cost>78</cost></lot>
<lot n="57"><name>bapranuba</name> the tennumoli of babapranu<b>salt</b>y<cost>87.25</cost></lot>
<lot n="58" ref="k3"><name>vypranuba</name> the dénumoli of kemostonu<i/><i/><cost>96.5</cost></lot>
<lot n="59"><name>mostonuba</name> the ronumoli of nustovynu<!--old--><cost>105.75</cost></lot>
<lot n="60"><name>rostonuba</name> the bapramoli of dédétennu<cost>115</cost></lot>
<lot n="61" ref="k1"><name>stovynuba</name> the kepramoli of pralironu<b>salt</b>y<cost>124.25</cost></lot>
<lot n="62"><name>litennuba</name> the lipramoli of mostobapra<i/><i/><cost>8.5</cost></lot>
<lot n="63"><name>détennuba</name> the mopramoli of morokepra<!--old--><cost>17.75</cost></lot>
<lot n="64" ref="k4"><name>pradénuba</name> the nupramoli of pramomopra<cost>27</cost></lot>
<lot n="65"><name>keronuba</name> the prapramoli of dévynupra<b>salt</b>y<cost>36.25</cost></lot>
<lot n="66"><name>tenronuba</name> the stopramoli of nukestopra<i/><i/><cost>45.5</cost></lot>
<lot n="67" ref="k2"><name>nubapraba</name> the vypramoli of kestovypra<!--old--><cost>54.75</cost></lot>
<lot n="68"><name>bakepraba</name> the tenpramoli of babadépra<cost>64</cost></lot>
<lot n="69"><name>vykepraba</name> the dépramoli of kepraropra<b>salt</b>y<cost>73.25</cost></lot>
<lot n="70" ref="k0"><name>molipraba</name> the ropramoli of nurobasto<i/><i/><cost>82.5</cost></lot>
<lot n="71"><name>rolipraba</name> the bastomoli of dénulisto<!--old--><cost>91.75</cost></lot>
<lot n="72"><name>stomopraba</name> the kestomoli of praromosto<cost>101</cost></lot>
<lot n="73" ref="k3"><name>linupraba</name> the listomoli of mopraprasto<b>salt</b>y<cost>110.25</cost></lot>
<lot n="74"><name>dénupraba</name> the mostomoli of mobavysto<i/><i/><cost>119.5</cost></lot>
<lot n="75"><name>praprapraba</name> the nustomoli of prastotensto<!--old--><cost>3.75</cost></lot>
<lot n="76" ref="k1"><name>kestopraba</name> the prastomoli of dékerosto<cost>13</cost></lot>
<lot n="77"><name>tenstopraba</name> the stostomoli of nutenbavy<b>salt</b>y<cost>22.25</cost></lot>
<lot n="78"><name>nuvypraba</name> the vystomoli of kenulivy<i/><i/><cost>31.5</cost></lot>
<lot n="79" ref="k4"><name>batenpraba</name> the tenstomoli of babanuvy<!--old--><cost>40.75</cost></lot>
<lot n="80"><name>vytenpraba</name> the déstomoli of kevypravy<cost>50</cost></lot>
<lot n="81"><name>modépraba</name> the rostomoli of numovyvy<b>salt</b>y<cost>59.25</cost></lot>
<lot n="82" ref="k2"><name>rodépraba</name> the bavymoli of dérotenvy<i/><i/><cost>68.5</cost></lot>
<lot n="83"><name>storopraba</name> the kevymoli of pravyrovy<!--old--><cost>77.75</cost></lot>
<lot n="84"><name>libastoba</name> the livymoli of monuketen<cost>87</cost></lot>
<lot n="85" ref="k0"><name>débastoba</name> the movymoli of mokemoten<b>salt</b>y<cost>96.25</cost></lot>
<lot n="86"><name>prakestoba</name> the nuvymoli of pradénuten<i/><i/><cost>105.5</cost></lot>
<lot n="87"><name>kelistoba</name> the pravymoli of déstostoten<!--old--><cost>114.75</cost></lot>
<lot n="88" ref="k3"><name>tenlistoba</name> the stovymoli of nunutenten<cost>124</cost></lot>
<lot n="89"><name>numostoba</name> the vyvymoli of keliroten<b>salt</b>y<cost>8.25</cost></lot>
<lot n="90"><name>banustoba</name> the tenvymoli of babakedé<i/><i/><cost>17.5</cost></lot>
<lot n="91" ref="k1"><name>vynustoba</name> the dévymoli of kedélidé<!--old--><cost>26.75</cost></lot>
<lot n="92"><name>moprastoba</name> the rovymoli of nuvynudé<cost>36</cost></lot>
<lot n="93"><name>roprastoba</name> the batenmoli of déprastodé<b>salt</b>y<cost>45.25</cost></lot>
<lot n="94" ref="k4"><name>stostostoba</name> the ketenmoli of pranutendé<i/><i/><cost>54.5</cost></lot>
<lot n="95"><name>livystoba</name> the litenmoli of momorodé<!--old--><cost>63.75</cost></lot>
<lot n="96"><name>dévystoba</name> the motenmoli of molikero<cost>73</cost></lot>
<lot n="97" ref="k2"><name>pratenstoba</name> the nutenmoli of prakemoro<b>salt</b>y<cost>82.25</cost></lot>
<lot n="98"><name>kedéstoba</name> the pratenmoli of débapraro<i/><i/><cost>91.5</cost></lot>
<lot n="99"><name>tendéstoba</name> the stotenmoli of nubavyro<!--old--><cost>100.75</cost></lot>
<lot n="100" ref="k0"><name>nurostoba</name> the vytenmoli of kebadéro<cost>110</cost></lot>
<lot n="101"><name>babavyba</name> the tentenmoli of babababa<b>salt</b>y<cost>119.25</cost></lot>
<lot n="102"><name>vybavyba</name> the détenmoli of kebaliba<i/><i/><cost>3.5</cost></lot>
<lot n="103" ref="k3"><name>mokevyba</name> the rotenmoli of nubanuba<!--old--><cost>12.75</cost></lot>
<lot n="104"><name>rokevyba</name> the badémoli of débastoba<cost>22</cost></lot>
<lot n="105"><name>stolivyba</name> the kedémoli of praketenba<b>salt</b>y<cost>31.25</cost></lot>
<lot n="106" ref="k1"><name>limovyba</name> the lidémoli of moliroba<i/><i/><cost>40.5</cost></lot>
<lot n="107"><name>démovyba</name> the modémoli of momokeke<!--old--><cost>49.75</cost></lot>
<lot n="108"><name>pranuvyba</name> the nudémoli of pranumoke<cost>59</cost></lot>
<lot n="109" ref="k4"><name>kepravyba</name> the pradémoli of dépraprake<b>salt</b>y<cost>68.25</cost></lot>
<lot n="110"><name>tenpravyba</name> the stodémoli of nuvyvyke<i/><i/><cost>77.5</cost></lot>
<lot n="111"><name>nustovyba</name> the vydémoli of kedédéke<!--old--><cost>86.75</cost></lot>
<lot n="112" ref="k2"><name>bavyvyba</name> the tendémoli of babakeli<cost>96</cost></lot>
<lot n="113"><name>vyvyvyba</name> the dédémoli of kelimoli<b>salt</b>y<cost>105.25</cost></lot>
<lot n="114"><name>motenvyba</name> the rodémoli of nunuprali<i/><i/><cost>114.5</cost></lot>
<lot n="115" ref="k0"><name>rotenvyba</name> the baromoli of déstovyli<!--old--><cost>123.75</cost></lot>
<lot n="116"><name>stodévyba</name> the keromoli of pradédéli<cost>8</cost></lot>
<lot n="117"><name>lirovyba</name> the liromoli of mokekemo<b>salt</b>y<cost>17.25</cost></lot>
<lot n="118" ref="k3"><name>dérovyba</name> the moromoli of monumomo<i/><i/><cost>26.5</cost></lot>
<lot n="119"><name>prabatenba</name> the nuromoli of pravypramo<!--old--><cost>35.75</cost></lot>
<lot n="120"><name>keketenba</name> the praromoli of dérovymo<cost>45</cost></lot>
<lot n="121" ref="k1"><name>tenketenba</name> the storomoli of numoromo<b>salt</b>y<cost>54.25</cost></lot>
<lot n="122"><name>nulitenba</name> the vyromoli of kevykenu<i/><i/><cost>63.5</cost></lot>
<lot n="123"><name>bamotenba</name> the tenromoli of babanunu<!--old--><cost>72.75</cost></lot>
<lot n="124" ref="k4"><name>vymotenba</name> the déromoli of kenustonu<cost>82</cost></lot>
<lot n="125"><name>monutenba</name> the roromoli of nutentennu<b>salt</b>y<cost>91.25</cost></lot>
<lot n="126"><name>ronutenba</name> the babanuli of dékebapra<i/><i/><cost>100.5</cost></lot>
<lot n="127" ref="k2"><name>stopratenba</name> the kebanuli of prastolipra<!--old--><cost>109.75</cost></lot>
<lot n="128"><name>listotenba</name> the libanuli of mobaprapra<cost>119</cost></lot>
<lot n="129"><name>déstotenba</name> the mobanuli of mopravypra<b>salt</b>y<cost>3.25</cost></lot>
<lot n="130" ref="k0"><name>pravytenba</name> the nubanuli of prarodépra<i/><i/><cost>12.5</cost></lot>
<lot n="131"><name>ketentenba</name> the prabanuli of dénukesto<!--old--><cost>21.75</cost></lot>
<lot n="132"><name>tententenba</name> the stobanuli of nuromosto<cost>31</cost></lot>
<lot n="133" ref="k3"><name>nudétenba</name> the vybanuli of keprastosto<b>salt</b>y<cost>40.25</cost></lot>
<lot n="134"><name>barotenba</name> the tenbanuli of babadésto<i/><i/><cost>49.5</cost></lot>
<lot n="135"><name>vyrotenba</name> the débanuli of kestobavy<!--old--><cost>58.75</cost></lot>
<lot n="136" ref="k1"><name>mobadéba</name> the robanuli of nukemovy<cost>68</cost></lot>
<lot n="137"><name>robadéba</name> the bakenuli of dévypravy<b>salt</b>y<cost>77.25</cost></lot>
<lot n="138"><name>stokedéba</name> the kekenuli of pramotenvy<i/><i/><cost>86.5</cost></lot>
<lot n="139" ref="k4"><name>lilidéba</name> the likenuli of mororovy<!--old--><cost>95.75</cost></lot>
<lot n="140"><name>délidéba</name> the mokenuli of mostoliten<cost>105</cost></lot>
<lot n="141"><name>pramodéba</name> the nukenuli of pralipraten<b>salt</b>y<cost>114.25</cost></lot>
<lot n="142" ref="k2"><name>kenudéba</name> the prakenuli of dédévyten<i/><i/><cost>123.5</cost></lot>
<lot n="143"><name>tennudéba</name> the stokenuli of nustoroten<!--old--><cost>7.75</cost></lot>
<lot n="144"><name>nupradéba</name> the vykenuli of kemolidé<cost>17</cost></lot>
<lot n="145" ref="k0"><name>bastodéba</name> the tenkenuli of babapradé<b>salt</b>y<cost>26.25</cost></lot>
<lot n="146"><name>vystodéba</name> the dékenuli of ketenvydé<i/><i/><cost>35.5</cost></lot>
<lot n="147"><name>movydéba</name> the rokenuli of nuprarodé<!--old--><cost>44.75</cost></lot>
<lot n="148" ref="k3"><name>rovydéba</name> the balinuli of déliliro<cost>54</cost></lot>
<lot n="149"><name>stotendéba</name> the kelinuli of prabapraro<b>salt</b>y<cost>63.25</cost></lot>
<lot n="150"><name>lidédéba</name> the lilinuli of modévyro<i/><i/><cost>72.5</cost></lot>
<lot n="151" ref="k1"><name>dédédéba</name> the molinuli of movyroro<!--old--><cost>81.75</cost></lot>
<lot n="152"><name>prarodéba</name> the nulinuli of prapraliba<cost>91</cost></lot>
<lot n="153"><name>kebaroba</name> the pralinuli of démopraba<b>salt</b>y<cost>100.25</cost></lot>
<lot n="154" ref="k4"><name>tenbaroba</name> the stolinuli of nulitenba<i/><i/><cost>109.5</cost></lot>
<lot n="155"><name>nukeroba</name> the vylinuli of kekebake<!--old--><cost>118.75</cost></lot>
<lot n="156"><name>baliroba</name> the tenlinuli of babamoke<cost>3</cost></lot>
<lot n="157" ref="k2"><name>vyliroba</name> the délinuli of keroprake<b>salt</b>y<cost>12.25</cost></lot>
<lot n="158"><name>momoroba</name> the rolinuli of nudétenke<i/><i/><cost>21.5</cost></lot>
<lot n="159"><name>romoroba</name> the bamonuli of détenbali<!--old--><cost>30.75</cost></lot>
<lot n="160" ref="k0"><name>stonuroba</name> the kemonuli of pratenmoli<cost>40</cost></lot>
<lot n="161"><name>lipraroba</name> the limonuli of motenstoli<b>salt</b>y<cost>49.25</cost></lot>
<lot n="162"><name>dépraroba</name> the momonuli of motendéli<i/><i/><cost>58.5</cost></lot>
<lot n="163" ref="k3"><name>prastoroba</name> the numonuli of pratenkemo<!--old--><cost>67.75</cost></lot>
<lot n="164"><name>kevyroba</name> the pramonuli of détennumo<cost>77</cost></lot>
<lot n="165"><name>tenvyroba</name> the stomonuli of nudévymo<b>salt</b>y<cost>86.25</cost></lot>
<lot n="166" ref="k1"><name>nutenroba</name> the vymonuli of keroromo<i/><i/><cost>95.5</cost></lot>
<lot n="167"><name>badéroba</name> the tenmonuli of babamonu<!--old--><cost>104.75</cost></lot>
<lot n="168"><name>vydéroba</name> the démonuli of kekestonu<cost>114</cost></lot>
<lot n="169" ref="k4"><name>mororoba</name> the romonuli of nulidénu<b>salt</b>y<cost>123.25</cost></lot>
<lot n="170"><name>rororoba</name> the banunuli of démokepra<i/><i/><cost>7.5</cost></lot>
<lot n="171"><name>stobabake</name> the kenunuli of prapranupra<!--old--><cost>16.75</cost></lot>
<lot n="172" ref="k2"><name>likebake</name> the linunuli of movyvypra<cost>26</cost></lot>
<lot n="173"><name>dékebake</name> the monunuli of modéropra<b>salt</b>y<cost>35.25</cost></lot>
<lot n="174"><name>pralibake</name> the nununuli of prabamosto<i/><i/><cost>44.5</cost></lot>
<lot n="175" ref="k0"><name>kemobake</name> the pranunuli of délistosto<!--old--><cost>53.75</cost></lot>
<lot n="176"><name>tenmobake</name> the stonunuli of nupradésto<cost>63</cost></lot>
<lot n="177"><name>nunubake</name> the vynunuli of ketenkevy<b>salt</b>y<cost>72.25</cost></lot>
<lot n="178" ref="k3"><name>baprabake</name> the tennunuli of babapravy<i/><i/><cost>81.5</cost></lot>
<lot n="179"><name>vyprabake</name> the dénunuli of kemotenvy<!--old--><cost>90.75</cost></lot>
<lot n="180"><name>mostobake</name> the ronunuli of nustobaten<cost>100</cost></lot>
<lot n="181" ref="k1"><name>rostobake</name> the bapranuli of dédémoten<b>salt</b>y<cost>109.25</cost></lot>
<lot n="182"><name>stovybake</name> the kepranuli of pralivyten<i/><i/><cost>118.5</cost></lot>
<lot n="183"><name>litenbake</name> the lipranuli of mostoroten<!--old--><cost>2.75</cost></lot>
<lot n="184" ref="k4"><name>détenbake</name> the mopranuli of morolidé<cost>12</cost></lot>
<lot n="185"><name>pradébake</name> the nupranuli of pramostodé<b>salt</b>y<cost>21.25</cost></lot>
<lot n="186"><name>kerobake</name> the prapranuli of dévydédé<i/><i/><cost>30.5</cost></lot>
<lot n="187" ref="k2"><name>tenrobake</name> the stopranuli of nukeliro<!--old--><cost>39.75</cost></lot>
<lot n="188"><name>nubakeke</name> the vypranuli of kestopraro<cost>49</cost></lot>
<lot n="189"><name>bakekeke</name> the tenpranuli of babadéro<b>salt</b>y<cost>58.25</cost></lot>
<lot n="190" ref="k0"><name>vykekeke</name> the dépranuli of keprakeba<i/><i/><cost>67.5</cost></lot>
<lot n="191"><name>molikeke</name> the ropranuli of nuronuba<!--old--><cost>76.75</cost></lot>
<lot n="192"><name>rolikeke</name> the bastonuli of dénutenba<cost>86</cost></lot>
<lot n="193" ref="k3"><name>stomokeke</name> the kestonuli of prarobake<b>salt</b>y<cost>95.25</cost></lot>
<lot n="194"><name>linukeke</name> the listonuli of mopranuke<i/><i/><cost>104.5</cost></lot>
<lot n="195"><name>dénukeke</name> the mostonuli of mobatenke<!--old--><cost>113.75</cost></lot>
<lot n="196" ref="k1"><name>praprakeke</name> the nustonuli of prastobali<cost>123</cost></lot>
<lot n="197"><name>kestokeke</name> the prastonuli of dékenuli<b>salt</b>y<cost>7.25</cost></lot>
<lot n="198"><name>tenstokeke</name> the stostonuli of nutenvyli<i/><i/><cost>16.5</cost></lot>
<lot n="199" ref="k4"><name>nuvykeke</name> the vystonuli of kenubamo<!--old--><cost>25.75</cost></lot>
<lot n="200"><name>batenkeke</name> the tenstonuli of babanumo<cost>35</cost></lot>
<lot n="201"><name>vytenkeke</name> the déstonuli of kevyvymo<b>salt</b>y<cost>44.25</cost></lot>
<lot n="202" ref="k2"><name>modékeke</name> the rostonuli of numobanu<i/><i/><cost>53.5</cost></lot>
<lot n="203"><name>rodékeke</name> the bavynuli of déromonu<!--old--><cost>62.75</cost></lot>
<lot n="204"><name>storokeke</name> the kevynuli of pravyvynu<cost>72</cost></lot>
<lot n="205" ref="k0"><name>libalike</name> the livynuli of monubapra<b>salt</b>y<cost>81.25</cost></lot>
<lot n="206"><name>débalike</name> the movynuli of mokenupra<i/><i/><cost>90.5</cost></lot>
<lot n="207"><name>prakelike</name> the nuvynuli of pradévypra<!--old--><cost>99.75</cost></lot>
<lot n="208" ref="k3"><name>kelilike</name> the pravynuli of déstobasto<cost>109</cost></lot>
<lot n="209"><name>tenlilike</name> the stovynuli of nununusto<b>salt</b>y<cost>118.25</cost></lot>
<lot n="210"><name>numolike</name> the vyvynuli of kelitensto<i/><i/><cost>2.5</cost></lot>
<lot n="211" ref="k1"><name>banulike</name> the tenvynuli of babakevy<!--old--><cost>11.75</cost></lot>
<lot n="212"><name>vynulike</name> the dévynuli of kedénuvy<cost>21</cost></lot>
<lot n="213"><name>mopralike</name> the rovynuli of nuvytenvy<b>salt</b>y<cost>30.25</cost></lot>
<lot n="214" ref="k4"><name>ropralike</name> the batennuli of dépraketen<i/><i/><cost>39.5</cost></lot>
<lot n="215"><name>stostolike</name> the ketennuli of pranupraten<!--old--><cost>48.75</cost></lot>
<lot n="216"><name>livylike</name> the litennuli of momodéten<cost>58</cost></lot>
<lot n="217" ref="k2"><name>dévylike</name> the motennuli of molilidé<b>salt</b>y<cost>67.25</cost></lot>
<lot n="218"><name>pratenlike</name> the nutennuli of prakestodé<i/><i/><cost>76.5</cost></lot>
<lot n="219"><name>kedélike</name> the pratennuli of débarodé<!--old--><cost>85.75</cost></lot>
<lot n="220" ref="k0"><name>tendélike</name> the stotennuli of nubamoro<cost>95</cost></lot>
<lot n="221"><name>nurolike</name> the vytennuli of kebavyro<b>salt</b>y<cost>104.25</cost></lot>
<lot n="222"><name>babamoke</name> the tentennuli of babababa<i/><i/><cost>113.5</cost></lot>
<lot n="223" ref="k3"><name>vybamoke</name> the détennuli of kebanuba<!--old--><cost>122.75</cost></lot>
<lot n="224"><name>mokemoke</name> the rotennuli of nubatenba<cost>7</cost></lot>
<lot n="225"><name>rokemoke</name> the badénuli of débakeke<b>salt</b>y<cost>16.25</cost></lot>
<lot n="226" ref="k1"><name>stolimoke</name> the kedénuli of prakeprake<i/><i/><cost>25.5</cost></lot>
<lot n="227"><name>limomoke</name> the lidénuli of molidéke<!--old--><cost>34.75</cost></lot>
<lot n="228"><name>démomoke</name> the modénuli of momolili<cost>44</cost></lot>
<lot n="229" ref="k4"><name>pranumoke</name> the nudénuli of pranustoli<b>salt</b>y<cost>53.25</cost></lot>
<lot n="230"><name>kepramoke</name> the pradénuli of dépraroli<i/><i/><cost>62.5</cost></lot>
<lot n="231"><name>tenpramoke</name> the stodénuli of nuvymomo<!--old--><cost>71.75</cost></lot>
<lot n="232" ref="k2"><name>nustomoke</name> the vydénuli of kedévymo<cost>81</cost></lot>
<lot n="233"><name>bavymoke</name> the tendénuli of babakenu<b>salt</b>y<cost>90.25</cost></lot>
<lot n="234"><name>vyvymoke</name> the dédénuli of kelipranu<i/><i/><cost>99.5</cost></lot>
<lot n="235" ref="k0"><name>motenmoke</name> the rodénuli of nunudénu<!--old--><cost>108.75</cost></lot>
<lot n="236"><name>rotenmoke</name> the baronuli of déstolipra<cost>118</cost></lot>
<lot n="237"><name>stodémoke</name> the keronuli of pradéstopra<b>salt</b>y<cost>2.25</cost></lot>
<lot n="238" ref="k3"><name>liromoke</name> the lironuli of mokebasto<i/><i/><cost>11.5</cost></lot>
<lot n="239"><name>déromoke</name> the moronuli of monunusto<!--old--><cost>20.75</cost></lot>
<lot n="240"><name>prabanuke</name> the nuronuli of pravytensto<cost>30</cost></lot>
<lot n="241" ref="k1"><name>kekenuke</name> the praronuli of dérokevy<b>salt</b>y<cost>39.25</cost></lot>
<lot n="242"><name>tenkenuke</name> the storonuli of numostovy<i/><i/><cost>48.5</cost></lot>
<lot n="243"><name>nulinuke</name> the vyronuli of kevyrovy<!--old--><cost>57.75</cost></lot>
<lot n="244" ref="k4"><name>bamonuke</name> the tenronuli of babanuten<cost>67</cost></lot>
<lot n="245"><name>vymonuke</name> the déronuli of kenutenten<b>salt</b>y<cost>76.25</cost></lot>
<lot n="246"><name>monunuke</name> the roronuli of nutenkedé<i/><i/><cost>85.5</cost></lot>
<lot n="247" ref="k2"><name>ronunuke</name> the babaprali of dékestodé<!--old--><cost>94.75</cost></lot>
<lot n="248"><name>stopranuke</name> the kebaprali of prastorodé<cost>104</cost></lot>
<lot n="249"><name>listonuke</name> the libaprali of mobanuro<b>salt</b>y<cost>113.25</cost></lot>
<lot n="250" ref="k0"><name>déstonuke</name> the mobaprali of mopratenro<i/><i/><cost>122.5</cost></lot>
<lot n="251"><name>pravynuke</name> the nubaprali of prarokeba<!--old--><cost>6.75</cost></lot>
<lot n="252"><name>ketennuke</name> the prabaprali of dénustoba<cost>16</cost></lot>
<lot n="253" ref="k3"><name>tentennuke</name> the stobaprali of nuroroba<b>salt</b>y<cost>25.25</cost></lot>
<lot n="254"><name>nudénuke</name> the vybaprali of kepranuke<i/><i/><cost>34.5</cost></lot>
<lot n="255"><name>baronuke</name> the tenbaprali of babadéke<!--old--><cost>43.75</cost></lot>
<lot n="256" ref="k1"><name>vyronuke</name> the débaprali of kestolili<cost>53</cost></lot>
<lot n="257"><name>mobaprake</name> the robaprali of nukevyli<b>salt</b>y<cost>62.25</cost></lot>
<lot n="258"><name>robaprake</name> the bakeprali of dévybamo<i/><i/><cost>71.5</cost></lot>
<lot n="259" ref="k4"><name>stokeprake</name> the kekeprali of pramopramo<!--old--><cost>80.75</cost></lot>
<lot n="260"><name>liliprake</name> the likeprali of morodémo<cost>90</cost></lot>
<lot n="261"><name>déliprake</name> the mokeprali of mostomonu<b>salt</b>y<cost>99.25</cost></lot>
<lot n="262" ref="k2"><name>pramoprake</name> the nukeprali of pralitennu<i/><i/><cost>108.5</cost></lot>
<lot n="263"><name>kenuprake</name> the prakeprali of dédékepra<!--old--><cost>117.75</cost></lot>
<lot n="264"><name>tennuprake</name> the stokeprali of nustostopra<cost>2</cost></lot>
<lot n="265" ref="k0"><name>nupraprake</name> the vykeprali of kemobasto<b>salt</b>y<cost>11.25</cost></lot>
<lot n="266"><name>bastoprake</name> the tenkeprali of babaprasto<i/><i/><cost>20.5</cost></lot>
<lot n="267"><name>vystoprake</name> the dékeprali of ketendésto<!--old--><cost>29.75</cost></lot>
<lot n="268" ref="k3"><name>movyprake</name> the rokeprali of nupramovy<cost>39</cost></lot>
<lot n="269"><name>rovyprake</name> the baliprali of délitenvy<b>salt</b>y<cost>48.25</cost></lot>
<lot n="270"><name>stotenprake</name> the keliprali of prabaliten<i/><i/><cost>57.5</cost></lot>
<lot n="271" ref="k1"><name>lidéprake</name> the liliprali of modéstoten<!--old--><cost>66.75</cost></lot>
<lot n="272"><name>dédéprake</name> the moliprali of movybadé<cost>76</cost></lot>
<lot n="273"><name>praroprake</name> the nuliprali of praprapradé<b>salt</b>y<cost>85.25</cost></lot>
<lot n="274" ref="k4"><name>kebastoke</name> the praliprali of démorodé<i/><i/><cost>94.5</cost></lot>
<lot n="275"><name>tenbastoke</name> the stoliprali of nulinuro<!--old--><cost>103.75</cost></lot>
<lot n="276"><name>nukestoke</name> the vyliprali of kekedéro<cost>113</cost></lot>
<lot n="277" ref="k2"><name>balistoke</name> the tenliprali of babamoba<b>salt</b>y<cost>122.25</cost></lot>
<lot n="278"><name>vylistoke</name> the déliprali of kerovyba<i/><i/><cost>6.5</cost></lot>
<lot n="279"><name>momostoke</name> the roliprali of nudékeke<!--old--><cost>15.75</cost></lot>
</stock>
