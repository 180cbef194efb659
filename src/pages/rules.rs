//! Where pages keep their content, their sections and their titles, as XPath. `docs/search.md` says the same in words.

/// The first of these that a document has is its content. A caller's own comes after the first, in place of the rest.
pub const CONTENT: [&str; 6] = [
    "//*[@data-xsift-body]",
    "/html//main|/html//*[@role='main']",
    "/html//article[not(preceding::article or following::article)]",
    "/html//*[@id='content' or @id='main' or @id='main-content']",
    "/html/body",
    "/*",
];

pub const IGNORED: &str = "//*[@data-xsift-ignore]\
    |/html//*[contains(' script style noscript nav footer button select svg ',concat(' ',name(),' '))\
      or @hidden!='until-found' or @aria-hidden='true' or @role='navigation' or @role='search' or @role='contentinfo']\
    |/html//*[self::header or self::aside or @role='banner']\
      [not(ancestor::main or ancestor::article or ancestor::section or ancestor::*[@role='main'] or .//h1)]\
    |/html//*[starts-with(@class,'nav') or @class='toc' or @id='toc' or contains(@class,'breadcrumb')\
      or starts-with(@class,'toctree-wrapper')][not(.//h1)]\
    |/html//a[.='¶' or .='#' or .='§' or .='🔗'][contains(@href,'#')]";

/// HTML's headings and defined terms; then the divisions of DocBook, DITA, TEI and JATS.
pub const SECTIONS: &str = "/html//*[contains(' h1 h2 h3 h4 h5 h6 ',concat(' ',name(),' '))]|/html//dt[@id]\
    |/*[not(self::html)]//*[contains(' section sect1 sect2 sect3 sect4 sect5 simplesect chapter appendix preface refentry \
      refsect1 refsect2 refsect3 refsection glossentry topic concept task reference example div div1 div2 div3 div4 \
      sec abstract app ',concat(' ',local-name(),' '))]";

/// An HTML section is its own heading.
pub const TITLES: &str = "/*[not(self::html)]//*[contains(' title head article-title refname glossterm ',concat(' ',local-name(),' '))]\
    [not(parent::*:journal-meta or parent::*:figure or parent::*:table)]";

/// What names a record that has no title.
pub const RECORD_TITLES: &str = "/*/*//*:name[1]";

/// The first that a page has is its title.
pub const PAGE_TITLES: [&str; 2] = ["/html//h1", "/html/head/title"];

pub const WEIGHTS: &str = "//@data-xsift-weight";
pub const META: &str = "//@data-xsift-meta";
pub const FILTERS: &str = "//@data-xsift-filter";
pub const LANGUAGES: &str = "/*/@lang|/*/@xml:lang";
/// The ids that have `$word`, which is folded.
pub const IDS: &str = "//@*:id[contains(lower-case(.),$word)]";

/// The HTML elements that do not part words.
pub const INLINE: &str = " a abbr b bdi bdo big cite code data del dfn em font i ins kbd mark q rb ruby s samp small span \
    strike strong time tt u var wbr ";
