// Invented pages on which parsers tend to differ. A page is text, or a Buffer in some encoding.

const DOCTYPE = '<!DOCTYPE html><meta charset="utf-8">';
const bytes = (text) => Buffer.from(text, 'latin1');

const bodies = {
  table: '<table id=t><tr><td>a<td id=x>b<tr><th>c</table><table><col><caption>d<tfoot><td>e',
  fostered: '<table>a<b>b<tr>c<td>d</td>e</tr><input type=hidden><input><form><p>f</table>g',
  misnested: '<b>1<p>2<i>3</b>4</i>5</p><a href=x>6<div>7<a href=y>8</div>9<nobr>a<nobr>b',
  reopened: '<p><b class=x><b class=x><b class=x><b class=x><u>a<p>b</p></p></br>c',
  lists: '<ul><li>a<li>b<ol><li>c</ul><dl><dt>d<dd>e<dt>f</dl><h1>g<h2>h</h1><ruby>i<rt>j<rp>k',
  select: '<select><option>a<optgroup label=g><option selected>b<hr><div>c</div></select>d',
  raw: `<title>a<b>&amp;</title><style>p>a{content:"<"}</style><textarea>\n<p>&lt;</textarea>
    <script type=text/plain><!--<script></script>--> ]]></script><pre>\n\nb</pre><xmp><i></xmp>
    <noscript><p>c</p></noscript><iframe><p>d</iframe><plaintext></plaintext><p>`,
  templates: `<template id=x><tr><td>a<template><p>b</template></template><p>c
    <div><template shadowrootmode=open><p>d</template><template shadowrootmode=open></template>e</div>
    <ul><template shadowrootmode=open><li>f</template></ul>`,
  foreign: `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
    VIEWBOX="0 0 1 1" xml:lang=en><lineargradient id=x /><a xlink:href=#x xlink:odd=y><title>a</title></a>
    <![CDATA[<b>]]><sodipodi:view inkscape:label=z /><foreignObject><p>b<svg><g/></svg></p></foreignObject>
    </svg><math definitionurl=u><mi>x<b>c</b></mi><annotation-xml encoding=text/html><p>d</p></annotation-xml>
    <mo><mglyph/></mo><p>e<a xlink:href=plain>f</a>`,
  names: `<p @click=a :b=c v-on:d.e=f 1g [h] (i)=j "k" l'm n'"o =p <q é=r U000040click=s xml:lang=en
    A=1 a=2>t<o:p>u</o:p><o:p/>v</o:p><a'b"c>w</a'b"c><x@y></x@y><text>x</text><my-element>y`,
  declarations: `<html xmlns="http://www.w3.org/1999/xhtml" xmlns:o="urn:o" lang=en><body a=1>
    <p xmlns="urn:other" xmlns:xml=x>a<o:p o:q=r>b</o:p><html lang=de dir=rtl><body a=2 b=3>`,
  comments: '<!-- a -- b --><!---><!-----><!--c---><p><!d><![CDATA[e]]></ f></html><!--g\x01',
  characters: `<p title="\x01\f&#13;\t\n\uFFFF">\0a\x08\v\f\x1f\x7f\u0085\uFFFE\uFFFF\uFEFF，&#0;&#1;&#128;
    &#xD800;&#x110000;&#13;\r\n\r&notit;&amp&nosuch;&NotEqualTilde;😀<a href="?a&copy=1&lt">]]>`,
  ids: '<p id=x>a<p id=x>b<p id="y z">c<p ID=Y>d<p id="">e',
  frames: '<frameset><frame><noframes><p>a</noframes></frameset>b',
  long: `<p>${'é\r\n&eacute;\uFEFF<b>😀</b>'.repeat(40)}${'a\r\n€\uFEFF&amp;'.repeat(30_000)}`,
};

export const PAGES = {
  ...Object.fromEntries(Object.entries(bodies).map(([name, body]) => [name, DOCTYPE + body])),
  empty: '',
  quirks: '<!--a--><p>b<table><td>c</table>',
  latin: bytes('<meta charset=iso-8859-1><p>caf\xe9 \x80\x93'),
  pragma: bytes(
    '<meta http-equiv=content-type content="text/html;charset=sjis"><p>\x93\xfa\x96\x7b',
  ),
  late: bytes(`<head><!--${' '.repeat(1500)}--><meta charset=koi8-r></head><p>\xc4\xc1`),
  misfit: bytes('<meta charset=utf-8><p>a\xffb\xe2\x82'),
  untrue: '<meta charset=utf-16><p>é',
  marked: '\uFEFF<meta charset=koi8-r><p>é',
  wide: Buffer.from('\uFEFF<p>é😀', 'utf16le'),
};

const TAGS =
  `a b i nobr p div li table tr td caption colgroup svg math mi desc button form h1 template
  br body`.split(/\s+/);

/** Tags in no order at all, the same for each `seed`. */
export function soup(seed) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % bound;
  };
  const piece = (_, at) => {
    const tag = TAGS[below(TAGS.length)];
    return [`<${tag}>`, `<${tag} n=${at}>`, `</${tag}>`, `t${at} `][below(4)];
  };
  return DOCTYPE + Array.from({ length: 40 }, piece).join('');
}
