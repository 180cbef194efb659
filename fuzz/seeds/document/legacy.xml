<?xml version='1.0' encoding='ISO-8859-1'?>
<a b="é">€
</a>