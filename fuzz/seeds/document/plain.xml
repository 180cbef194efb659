<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<!-- c --><?pi data?><a xmlns="urn:a" xmlns:p='urn:p' p:k="1 &lt;&#9;2" xml:id="x">t&amp;é<![CDATA[<y>]]]>]]<p:b xmlns=""/>&#xD83D;&#xDE00;&nbsp;<c>新 w</c>ord</a>
