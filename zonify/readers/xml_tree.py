"""Parse a small XML document, without namespaces or entities."""

from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from zonify.findings.model import Finding
from zonify.readers.files import File
from zonify.readers.osm import refuse_entities
from zonify.readers.text import decode


def parse_xml(file: File, encoding: str | None = None) -> tuple[Element, tuple[Finding, ...]]:
    """The findings say if its code page was guessed."""
    text, findings = decode(file, encoding)
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.StartElementHandler = lambda tag, fields: builder.start(tag.split(":")[-1], fields)
    parser.EndElementHandler = lambda tag: builder.end(tag.split(":")[-1])
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entities
    parser.Parse(text.lstrip(), True)
    return builder.close(), findings
